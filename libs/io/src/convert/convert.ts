import { statSync } from 'node:fs';
import { loadProject } from '@fieldcast/project';
import { Formats } from '../formats/registry';
import type { ConvertSummary, Input } from '../options';
import { ThreadPool } from '../pipeline/pool';
import { convertPair } from '../pipeline/run';
import { checkProjectIsKept } from '../sink/open-output';
import { pastPipe } from '../stats';
import { checkConvertOptions } from './check-options';
import type { ConvertOptions } from './convert-options';
import { compileForFiles, type Pair, pairOf, warningsOf } from './pair';

/** Below this, interpreting all the records is quicker than generating code for them. */
const TINY_BYTES = 4096;

/** From this size, a worker thread that starts beside the compiler saves more time than it takes. */
const LARGE_BYTES = 64 << 20;

/** Of a regular file that is not packed. */
function plainSizeOf(input: Input): number | undefined {
  try {
    const stats =
      typeof input === 'string' && !/\.(gz|zip)$/i.test(input) ? pastPipe(statSync(input)) : undefined;
    return stats?.isFile() ? stats.size : undefined;
  } catch {
    // Opening the input says what is wrong with it.
    return undefined;
  }
}

/** Other threads get only text, and only a pair and formats that they can load for themselves. */
function suitsThreads(options: ConvertOptions): boolean {
  if ('mapper' in options || options.formats?.length) return false;
  const isBinary = (path: unknown) =>
    typeof path === 'string' && new Formats().choose(undefined, path)?.kind === 'binary';
  return !isBinary(options.input) && !isBinary(options.output);
}

async function compilePair(
  options: ConvertOptions,
  isTiny: boolean,
  onWarning: (message: string) => void,
): Promise<Pair> {
  if ('mapper' in options) {
    const { mapper, from, to, overrides } = options;
    return compileForFiles(mapper, from, to, overrides && { ...overrides });
  }
  const { config, model, serializer, from, to } = options;
  const mapper = isTiny ? ({ backend: 'interpreted' } as const) : undefined;
  const project = await loadProject({ config, model, serializer, onWarning, mapper, types: [from, to] });
  checkProjectIsKept(project, [options.output, options.rejects]);
  return pairOf(project, from, to);
}

/**
 * Converts a file or a stream of records from one type to another, in any mix of formats.
 *
 * The input is streamed, so memory does not grow with it. Its format, encoding, delimiter and header are detected
 * where that is safe; whatever was guessed, ignored or skipped is among the summary's `warnings`. An output file
 * appears only when the run succeeds, and until then an earlier one stays whole.
 *
 * @throws DataError at the first bad record, unless `rejects` is given, and for input that cannot be read on.
 * @throws UsageError if an option or the config is wrong, or a file cannot be opened or written.
 * @throws ModelError or CompileError if the model or the pair is wrong.
 *
 * @example
 * // Two types of a model, with the rules and overrides of the nearest config.
 * await convert({ input: 'old.csv', output: 'new.ndjson', model: 'model.json', from: 'Old', to: 'New' });
 *
 * @example
 * // A PostgreSQL dump from a pipe, keeping the records that do not convert.
 * const { written, rejected } = await convert({
 *   input: process.stdin,
 *   dialect: 'postgres',
 *   header: false,
 *   output: 'orders.xlsx',
 *   rejects: 'bad.ndjson',
 *   from: 'LegacyOrder',
 *   to: 'Order',
 * });
 *
 * @example
 * // Schemas and a mapper of your own, which stay on the calling thread.
 * await convert({ input: 'old.csv', output: 'new.csv', mapper: createMapper(), from: Old, to: New });
 */
export async function convert(options: ConvertOptions): Promise<ConvertSummary> {
  checkConvertOptions(options);
  const size = plainSizeOf(options.input);
  const pool = new ThreadPool(options.threads);
  let closing: Promise<void> | undefined;
  try {
    const startsThreads = size !== undefined && size >= LARGE_BYTES && suitsThreads(options);
    if (startsThreads) pool.warmUp();
    const warnings: string[] = [];
    const isTiny = size !== undefined && size < TINY_BYTES;
    const compiled = await compilePair(options, isTiny, (message) => warnings.push(message));
    if (startsThreads) pool.warmUp(compiled.reference?.());
    const { formats = [] } = options;
    // Another thread could not get at formats that only this one was given.
    const pair =
      formats.length === 0
        ? compiled
        : { ...compiled, formats: [...formats, ...(compiled.formats ?? [])], reference: undefined };
    // The threads end while the disk is waited for.
    const onConverted = () => void (closing = pool.close());
    return await convertPair(pair, {
      ...options,
      pool,
      onConverted,
      warnings: [...warnings, ...warningsOf(pair)],
    });
  } finally {
    await (closing ?? pool.close());
  }
}
