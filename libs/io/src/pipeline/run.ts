import type { Message } from '@fieldcast/project';
import { type Pair, sourceOf } from '../convert/pair';
import { checkHeader } from '../detect/check-header';
import { type OpenInput, openInput } from '../detect/open-input';
import { Formats } from '../formats/registry';
import type { ConvertSummary, Input, Output, RunOptions } from '../options';
import { checkDestinations } from '../sink/open-output';
import { type ByteRange, openRange } from '../source/stored-input';
import { chooseOutputLayout } from '../write/create-writer';
import { convertRows } from './convert-rows';
import { Delivery, type DeliveryOptions } from './delivery';
import { Helpers } from './helpers';
import type { Job } from './job';
import { Pipeline, type PipelineOptions, type Receive } from './pipeline';
import { ThreadPool } from './pool';

export interface Machinery extends Omit<PipelineOptions, 'helpers' | 'encode' | 'worksAhead'> {
  /** Threads shared with other conversions, in place of `threads`. The caller closes it. */
  readonly pool?: ThreadPool;
}

export interface PairRunOptions extends RunOptions, Machinery {
  readonly input: Input;
  readonly output: Output;
  /** The input's name in messages and rejects, in place of its path. */
  readonly inputName?: string;
  readonly beforeCommit?: DeliveryOptions['beforeCommit'];
  /** Told when only the wait for the disk is left. */
  readonly onConverted?: () => void;
  /** False sends every row through the general path. */
  readonly bytePath?: boolean;
  /** Warnings from before the run, for its summary. */
  readonly warnings?: readonly string[];
}

export interface Plan {
  readonly job: Job;
  /** The caller closes it. */
  readonly input: OpenInput;
  /** The records' bytes, if parts of them can be converted apart and their outputs joined. */
  readonly range: ByteRange | undefined;
  readonly warnings: readonly Message[];
}

/** From this size, code that is made for the one pair saves more time than sharing it would. */
const LONG_BYTES = 32 << 20;
/** A thread's first job has nothing to share yet, and is mostly its only one. */
let planned = 0;

/** Opens the input and makes every check that needs no record. */
export async function planConversion(pair: Pair, options: PairRunOptions): Promise<Plan> {
  const input = await openInput(options.input, options, sourceOf(pair));
  const formats = new Formats(pair.formats);
  try {
    checkDestinations(input.stats, options.output, options.rejects);
    const job: Job = {
      file: input.name,
      firstLine: input.rows ? 0 : input.firstLine,
      input: input.layout,
      output: chooseOutputLayout(options.output, options, input.format, formats),
      keepsRejects: options.rejects !== undefined,
      bytePath: options.bytePath ?? true,
      sharesCode: planned++ > 0 && (input.size ?? Infinity) < LONG_BYTES,
    };
    return {
      job,
      input,
      range: formats.textOf(job.output) && input.range,
      warnings: [...input.takeWarnings(), ...checkHeader(input, pair.from.name, pair.variantFields)],
    };
  } catch (error) {
    input.close();
    throw error;
  }
}

function helpersFor(
  pair: Pair,
  job: Job,
  input: Pick<OpenInput, 'size'> & { readonly isPacked?: boolean },
  { pool, chunkBytes }: Machinery,
) {
  if (!pool || !pair.reference) return undefined;
  return new Helpers(
    pool,
    pair.reference,
    job,
    input.size,
    input.isPacked === true,
    chunkBytes !== undefined,
  );
}

/** Converts one input with a pair that is already compiled. */
export async function convertPair(pair: Pair, options: PairRunOptions): Promise<ConvertSummary> {
  options.signal?.throwIfAborted();
  const pool = options.pool ?? new ThreadPool(options.threads);
  const { job, input, warnings } = await planConversion(pair, options);
  let opened: Delivery | undefined;
  try {
    const delivery = (opened = new Delivery(pair, job, options));
    for (const warning of [...(options.warnings ?? []), ...warnings]) delivery.warn(warning);
    const receive: Receive = async (output, report) => {
      for (const warning of input.takeWarnings()) delivery.warn(warning);
      await delivery.write(output, pool.fillsCores(Number(input.isPacked)));
      await delivery.account(report);
      options.onProgress?.({ read: delivery.read, bytesRead: input.bytesRead(), totalBytes: input.size });
    };
    const { encode } = delivery;
    const helpers = encode ? undefined : helpersFor(pair, job, input, { ...options, pool });
    const machinery = { ...options, helpers, encode, worksAhead: input.size !== undefined && !encode };
    if (input.rows) await convertRows(pair, job, input.rows, receive, machinery);
    else await new Pipeline(pair, job, input.source, receive, machinery).run();
    for (const warning of input.takeWarnings()) delivery.warn(warning);
    options.onConverted?.();
    return await delivery.commit();
  } catch (error) {
    opened?.abort();
    throw error;
  } finally {
    input.close();
    if (!options.pool) await pool.close();
  }
}

/**
 * Converts part of a file, from `splitRange`. Giving every part's output and reports to a `Delivery` in order
 * yields the bytes of a local run. Bad data is not thrown: it ends the part with a report that has `failure`.
 */
export async function convertRange(
  pair: Pair,
  job: Job,
  range: ByteRange,
  receive: Receive,
  machinery: Machinery = {},
): Promise<void> {
  const input = openRange(range);
  try {
    const helpers = helpersFor(pair, job, input, machinery);
    await new Pipeline(pair, job, input.source, receive, { ...machinery, helpers, worksAhead: true }).run();
  } finally {
    input.close();
  }
}
