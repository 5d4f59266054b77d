import { mkdirSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { pairOf, warningsOf } from '@fieldcast/io/jobs';
import { fileError, UsageError } from '@fieldcast/project';
import { fingerprint } from '@fieldcast/project';
import { loadProject, type Project } from '@fieldcast/project';
import { checkProjectIsKept } from '@fieldcast/io/output';
import type { Conversion } from './conversion';
import type { Manifest, ManifestJob } from './manifest';
import { stampOf } from './stamp';

/** Turns a manifest's jobs into conversions. */
export class Planner {
  readonly #fingerprints = new Map<string, string>();
  readonly #compiled = new Set<string>();

  private constructor(
    private readonly folder: string,
    readonly project: Project,
    private readonly onWarning: (message: string) => void,
  ) {}

  static async load(
    { path, model, config, jobs }: Manifest,
    onWarning: (message: string) => void,
    serializer?: string,
  ) {
    const lacking = jobs.findIndex(({ output }) => output === undefined);
    if (lacking >= 0)
      throw new UsageError(`${path}, job ${lacking + 1}: "output" is missing. It must be a path.`);
    const jobTypes = [...new Set(jobs.flatMap(({ from, to }) => [from, to]))];
    const cwd = dirname(path);
    return new Planner(
      cwd,
      await loadProject({ model, config, serializer, cwd, jobTypes, onWarning }),
      onWarning,
    );
  }

  /** A file's name in messages and rejects, which does not depend on where the batch is started. */
  nameOf(path: string): string {
    const name = relative(this.folder, path);
    return name.startsWith(`..${sep}`) ? path : name.replaceAll(sep, '/');
  }

  describe({ input, output, rejects, options, ...names }: ManifestJob): Conversion {
    const [from, to] = [this.project.model.type(names.from).name, this.project.model.type(names.to).name];
    const pair = JSON.stringify([from, to]);
    const known = this.#fingerprints.get(pair) ?? fingerprint(this.project, from, to);
    this.#fingerprints.set(pair, known);
    const [inputName, stamp] = [this.nameOf(input), stampOf(input)];
    return {
      input,
      inputName,
      stamp,
      output: output as string,
      rejects,
      from,
      to,
      fingerprint: known,
      options,
    };
  }

  /** Checks that the pair compiles, and makes the folders to write in. */
  prepare({ from, to, fingerprint, output, rejects = output }: Conversion): void {
    checkProjectIsKept(this.project, [output, rejects]);
    if (!this.#compiled.has(fingerprint)) {
      for (const message of warningsOf(pairOf(this.project, from, to))) this.onWarning(message);
      this.#compiled.add(fingerprint);
    }
    for (const path of new Set([output, rejects])) {
      try {
        mkdirSync(dirname(path), { recursive: true });
      } catch (error) {
        throw fileError('write', path, error);
      }
    }
  }
}
