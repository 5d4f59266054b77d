import { type OpenInput, openInput } from '@fieldcast/io/records';
import type { Pair } from '@fieldcast/io/jobs';
import { UsageError } from '@fieldcast/project';
import { availableParallelism } from 'node:os';
import type { PairOptions } from '../options';
import { withLegacyFlags } from '../outcome';
import type { Side } from './batch';
import { FileSide } from './file-side';
import { legacyTranslator } from './legacy-translator';
import { ourTranslator } from './our-translator';
import { ThreadedSide } from './threaded-side';

/** Below these sizes, compiling a byte converter or starting a thread takes longer than it saves. */
const [TUNED_FROM_BYTES, THREAD_FROM_BYTES] = [1 << 17, 16 << 20];

const legacyReadOptions = (options: PairOptions) => ({ null: options.null, ...options.legacyOptions });

export async function openLegacy({ mapper, to }: Pair, options: PairOptions): Promise<OpenInput> {
  try {
    return await openInput(
      options.legacy,
      { ...legacyReadOptions(options), signal: options.signal },
      { mapper, schema: to },
    );
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(withLegacyFlags(error.message)) : error;
  }
}

export function createSides(
  pair: Pair,
  input: OpenInput,
  legacy: OpenInput,
  skipped: readonly string[],
  options: PairOptions,
): [Side, Side] {
  const { shortCuts, threads = availableParallelism() } = options;
  const reaches = ({ size, range }: OpenInput, least: number) =>
    // A packed file holds far more than its size.
    shortCuts ? shortCuts === 'all' : (size ?? Infinity) * (range ? 1 : 4) >= least;
  const type = { mapper: pair.mapper, schema: pair.to, skipped };
  const ours = new FileSide(input, ourTranslator(pair, input.layout, reaches(input, TUNED_FROM_BYTES)));
  const theirs = new FileSide(legacy, legacyTranslator(type, legacy, reaches(legacy, TUNED_FROM_BYTES)));
  // The thread opens the file again, which a pipe does not allow and a workbook makes costly.
  const canReopen = legacy.size !== undefined && legacy.format !== 'xlsx';
  if (threads < 2 || !canReopen || !pair.reference || !reaches(legacy, THREAD_FROM_BYTES))
    return [ours, theirs];
  const assignment = {
    pair: pair.reference(),
    path: legacy.name,
    options: legacyReadOptions(options),
    skipped,
  };
  return [ours, new ThreadedSide(theirs, assignment)];
}
