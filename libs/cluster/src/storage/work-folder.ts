import { codeOf, fileError, readJsonFile, UsageError } from '@fieldcast/project';
import { fileSink } from '@fieldcast/io/output';
import type { Outcome } from '@fieldcast/batch';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

/**
 * A conversion's model, parts and outcome, beside its output. It is the record of what is done, so Redis may
 * lose anything. Only the submitter makes it, and removing it withdraws the work.
 */
export class WorkFolder {
  readonly path: string;

  /** `allow` sees every path before it is used. */
  constructor(
    private readonly output: string,
    private readonly id: string,
    private readonly allow: (path: string) => string = (path) => path,
  ) {
    const name = basename(output);
    const short = name.length <= 50 ? name : createHash('sha256').update(name).digest('hex');
    this.path = allow(join(dirname(output), `.${short}.fieldcast`, id));
  }

  get model(): string {
    return this.#file('model.json');
  }

  part(index: number): string {
    return this.#file(`${index}.part`);
  }

  get hasParts(): boolean {
    return namesIn(this.path).some((name) => name.endsWith('.part'));
  }

  /** The ids of runs into the same output from another input, mapping or options. */
  get rivals(): string[] {
    return namesIn(dirname(this.path)).filter((name) => name !== this.id && /^[0-9a-f]{32}$/.test(name));
  }

  async create(model: object): Promise<void> {
    try {
      for (const folder of [dirname(this.path), this.path]) if (!existsSync(folder)) mkdirSync(folder);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw fileError('write', this.output, error);
    }
    await writeJson(this.model, model);
  }

  checkWanted(): void {
    if (existsSync(this.model)) return;
    throw new UsageError(
      `${this.path} is missing. Either a later run replaced this one, or that folder is not on storage ` +
        'that every machine has at the same path.',
    );
  }

  readOutcome(): Outcome | undefined {
    const path = this.#file('outcome.json');
    try {
      return readJsonFile(path) as Outcome;
    } catch {
      // Not written yet, or lost in a power cut.
      return undefined;
    }
  }

  writeOutcome(outcome: Outcome): Promise<void> {
    return writeJson(this.#file('outcome.json'), outcome);
  }

  removeOutcome(): Promise<void> {
    return rm(this.#file('outcome.json'), { force: true });
  }

  async remove(): Promise<void> {
    // First, so that a worker that is still busy here stops.
    await rm(this.model, { force: true });
    await rm(this.path, { recursive: true, force: true, maxRetries: 5 });
    await rmdir(dirname(this.path)).catch(() => {});
  }

  #file(name: string): string {
    return this.allow(join(this.path, name));
  }
}

const namesIn = (folder: string) => (existsSync(folder) ? readdirSync(folder) : []);

async function writeJson(path: string, value: object): Promise<void> {
  const sink = fileSink(path);
  try {
    await sink.write(Buffer.from(JSON.stringify(value)));
    await sink.finish();
    await sink.commit();
  } catch (error) {
    sink.abort();
    throw error;
  }
}
