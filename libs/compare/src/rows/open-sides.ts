import type { Schema } from '@fieldcast/core';
import type { Format } from '@fieldcast/io/format';
import type { ReadOptions } from '@fieldcast/io/settings';
import type { Project } from '@fieldcast/project';
import { checkHeader, type OpenInput, openInput, type RecordType } from '@fieldcast/io/records';
import { type Pair, targetOf } from '@fieldcast/io/jobs';
import { availableParallelism } from 'node:os';
import type { JobOptions } from '../options';
import type { Side } from './batch';
import { FileSide } from './file-side';
import { legacyTranslator } from './legacy-translator';
import { legacyError } from './legacy-wording';
import { ourTranslator } from './our-translator';
import { ThreadedSide } from './threaded-side';

/** Below these sizes, compiling the byte path or starting a thread takes longer than it saves. */
const [BYTE_PATH_FROM_BYTES, THREAD_FROM_BYTES] = [1 << 17, 16 << 20];

export const legacyReadOptions = (options: JobOptions): ReadOptions => ({
  null: options.null,
  ...options.legacyOptions,
});

export async function openLegacy(type: RecordType, options: JobOptions): Promise<OpenInput> {
  try {
    return await openInput(options.legacy, { ...legacyReadOptions(options), signal: options.signal }, type);
  } catch (error) {
    throw legacyError(error);
  }
}

/** A packed file holds far more than its size. */
const reaches = ({ shortCuts }: JobOptions, { size, range }: OpenInput, least: number) =>
  shortCuts ? shortCuts === 'all' : (size ?? Infinity) * (range ? 1 : 4) >= least;

const settingsFor = (options: JobOptions, file: OpenInput) => ({
  usesBytePath: reaches(options, file, BYTE_PATH_FROM_BYTES),
  optionNames: options.optionNames,
});

/** The records of either file as they are, with no rule applied, and the fields that it has no column for. */
export async function openRows(
  { mapper, formats }: Project,
  options: JobOptions,
  file: 'input' | 'legacy',
  schema: Schema,
): Promise<{ side: Side; absent: string[] }> {
  const type = { mapper, schema, formats: formats as readonly Format[], skipped: [] };
  const input = await (file === 'input'
    ? openInput(options.input, options, type)
    : openLegacy(type, options));
  try {
    if (file === 'input') checkHeader(input, schema.name);
  } catch (error) {
    input.close();
    throw error;
  }
  const side = file === 'input' ? 'ours' : 'legacy';
  const translator = { ...legacyTranslator(type, input, settingsFor(options, input)), side } as const;
  return {
    side: new FileSide(input, translator),
    absent: input.header?.missing.map(({ path }) => path) ?? [],
  };
}

export function createSides(
  pair: Pair,
  input: OpenInput,
  legacy: OpenInput,
  skipped: readonly string[],
  options: JobOptions,
): [Side, Side] {
  const { optionNames, threads = availableParallelism() } = options;
  const type = { ...targetOf(pair), skipped };
  const ours = new FileSide(input, ourTranslator(pair, input.layout, settingsFor(options, input)));
  const theirs = new FileSide(legacy, legacyTranslator(type, legacy, settingsFor(options, legacy)));
  // The thread opens the file again, which a pipe does not allow and a binary format makes costly.
  const canReopen = legacy.size !== undefined && !legacy.rows;
  if (threads < 2 || !canReopen || !pair.reference || !reaches(options, legacy, THREAD_FROM_BYTES))
    return [ours, theirs];
  const assignment = {
    pair: pair.reference(),
    path: legacy.name,
    options: legacyReadOptions(options),
    optionNames,
    skipped,
  };
  return [ours, new ThreadedSide(theirs, assignment)];
}
