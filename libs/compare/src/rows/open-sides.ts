import { type OpenInput, openInput } from '@fieldcast/io/records';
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

const legacyReadOptions = (options: JobOptions) => ({ null: options.null, ...options.legacyOptions });

export async function openLegacy(pair: Pair, options: JobOptions): Promise<OpenInput> {
  try {
    return await openInput(
      options.legacy,
      { ...legacyReadOptions(options), signal: options.signal },
      targetOf(pair),
    );
  } catch (error) {
    throw legacyError(error);
  }
}

export function createSides(
  pair: Pair,
  input: OpenInput,
  legacy: OpenInput,
  skipped: readonly string[],
  options: JobOptions,
): [Side, Side] {
  const { shortCuts, optionNames, threads = availableParallelism() } = options;
  const reaches = ({ size, range }: OpenInput, least: number) =>
    // A packed file holds far more than its size.
    shortCuts ? shortCuts === 'all' : (size ?? Infinity) * (range ? 1 : 4) >= least;
  const type = { ...targetOf(pair), skipped };
  const settings = (file: OpenInput) => ({ usesBytePath: reaches(file, BYTE_PATH_FROM_BYTES), optionNames });
  const ours = new FileSide(input, ourTranslator(pair, input.layout, settings(input)));
  const theirs = new FileSide(legacy, legacyTranslator(type, legacy, settings(legacy)));
  // The thread opens the file again, which a pipe does not allow and a binary format makes costly.
  const canReopen = legacy.size !== undefined && !legacy.rows;
  if (threads < 2 || !canReopen || !pair.reference || !reaches(legacy, THREAD_FROM_BYTES))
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
