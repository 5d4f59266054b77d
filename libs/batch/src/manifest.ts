import { didYouMean } from '@fieldcast/core/internal';
import { dirname, resolve, sep } from 'node:path';
import { quote, UsageError } from '@fieldcast/project';
import { EXPECT, type Expectation, FILE_OPTIONS } from '@fieldcast/io/settings';
import type { ReadOptions, WriteOptions } from '@fieldcast/io/settings';
import { readJsonFile } from '@fieldcast/project';
import { identityOf } from '@fieldcast/io/output';

/** One input and its pair. Paths are absolute. */
export interface ManifestJob {
  readonly input: string;
  readonly from: string;
  readonly to: string;
  readonly output?: string;
  readonly rejects?: string;
  /** The old system's output. This and the next three are for comparing. */
  readonly legacy?: string;
  readonly key?: readonly string[];
  readonly ignore?: readonly string[];
  readonly tolerance?: number;
  readonly options: ReadOptions & WriteOptions;
}

/** A list of files to convert or compare. Paths are absolute. */
export interface Manifest {
  readonly path: string;
  readonly model?: string;
  /** Undefined means the nearest config from the manifest's folder up. */
  readonly config?: string | false;
  readonly jobs: readonly ManifestJob[];
}

const MANIFEST = {
  $schema: EXPECT.text,
  version: ['1', (value) => value === 1],
  model: EXPECT.path,
  config: EXPECT.config,
  jobs: ['a list of at least one job', (value) => Array.isArray(value) && value.length > 0],
} satisfies Record<string, Expectation>;

const JOB = {
  input: EXPECT.path,
  from: EXPECT.type,
  to: EXPECT.type,
  output: EXPECT.path,
  rejects: EXPECT.path,
  legacy: EXPECT.path,
  key: EXPECT.fields,
  ignore: EXPECT.fields,
  tolerance: ['a number from 0', (value) => typeof value === 'number' && value >= 0],
  ...FILE_OPTIONS,
} satisfies Record<string, Expectation>;

/** The read and write options among other settings, in a fixed order. */
export const fileOptionsIn = (settings: object): ReadOptions & WriteOptions =>
  Object.fromEntries(
    Object.keys(FILE_OPTIONS)
      .map((key) => [key, (settings as Record<string, unknown>)[key]] as const)
      .filter(([, value]) => value !== undefined),
  );

export function readManifest(path: string): Manifest {
  const content = readJsonFile(path) as { version?: unknown } | null;
  if (typeof content?.version === 'number' && content.version > 1) {
    throw new UsageError(
      `${path}: this manifest has version ${content.version}, and this Fieldcast reads version 1. Upgrade Fieldcast.`,
    );
  }
  // A manifest written on Windows runs on any system.
  const locate = (name: unknown) =>
    typeof name === 'string' ? resolve(dirname(path), name.replaceAll('\\', sep)) : undefined;
  const { model, config, jobs } = checked(content, MANIFEST, ['jobs'], path);
  const manifest: Manifest = {
    path: resolve(path),
    model: locate(model),
    config: config === false ? false : locate(config),
    jobs: (jobs as unknown[]).map((entry, index) => {
      const job = checked(entry, JOB, ['input', 'from', 'to'], `${path}, job ${index + 1}`);
      const fields = (key: string) => (job[key] === undefined ? undefined : ([job[key]].flat() as string[]));
      return {
        input: locate(job['input']) as string,
        from: job['from'] as string,
        to: job['to'] as string,
        output: locate(job['output']),
        rejects: locate(job['rejects']),
        legacy: locate(job['legacy']),
        key: fields('key'),
        ignore: fields('ignore'),
        tolerance: job['tolerance'] as number | undefined,
        options: fileOptionsIn(job),
      };
    }),
  };
  checkOverwrites(manifest, path);
  return manifest;
}

function checked(value: unknown, form: Record<string, Expectation>, required: string[], where: string) {
  const refuse = (problem: string) => new UsageError(`${where}: ${problem}`);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw refuse(`expected an object with ${required.map(quote).join(', ')}.`);
  }
  const keys = Object.keys(form);
  for (const [key, setting] of Object.entries(value)) {
    if (!keys.includes(key)) {
      throw refuse(
        `unknown key ${quote(key)}.${didYouMean(key, keys) || ` The keys are ${keys.join(', ')}.`}`,
      );
    }
    const [wanted, fits] = form[key] as Expectation;
    if (!fits(setting))
      throw refuse(`"${key}" must be ${wanted}, not ${JSON.stringify(setting).slice(0, 80)}.`);
  }
  const missing = required.find((key) => !(key in value));
  if (missing) throw refuse(`"${missing}" is missing. It must be ${form[missing]?.[0]}.`);
  return value as Record<string, unknown>;
}

function checkOverwrites({ path, model, config, jobs }: Manifest, where: string): void {
  const uses = new Map<string, string>();
  const read = (file: string | false | undefined, use: string) => file && uses.set(identityOf(file), use);
  read(path, 'the manifest');
  read(model, 'the model');
  read(config, 'the config');
  for (const [index, { input, legacy }] of jobs.entries()) {
    read(input, `the input of job ${index + 1}`);
    read(legacy, `the legacy file of job ${index + 1}`);
  }
  for (const [index, job] of jobs.entries()) {
    for (const role of ['output', 'rejects'] as const) {
      const file = job[role];
      if (file === undefined) continue;
      const identity = identityOf(file);
      const use = uses.get(identity);
      if (use)
        throw new UsageError(
          `${where}, job ${index + 1}: "${role}" ${file} is also ${use}. Write to another file.`,
        );
      uses.set(identity, `the ${role} of job ${index + 1}`);
    }
  }
}
