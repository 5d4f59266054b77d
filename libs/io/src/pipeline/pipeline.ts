import type { Pair } from '../convert/pair';
import type { Problem } from '../read/problem';
import type { ByteSource } from '../source/byte-source';
import { type FileSpan, isSpan, readSpan } from '../source/file-span';
import { Carry, tooLong } from './carry';
import { ChunkConverter } from './chunk-converter';
import { CHUNK_BYTES, Chunker } from './chunker';
import type { Helpers } from './helpers';
import { type Chunk, type ChunkResult, emptyReport, type Job, type Report } from './job';
import type { Encode } from './record-converter';
import { SpareBuffers } from './spare-buffers';

/** Takes each part's output and report, in input order. The bytes are reused once it has settled. */
export type Receive = (output: Uint8Array, report: Report) => void | Promise<void>;

export interface PipelineOptions {
  readonly helpers?: Helpers;
  readonly signal?: AbortSignal;
  /** Converts a chunk while the last is being received. Not for an input that may stall, since errors come later. */
  readonly worksAhead?: boolean;
  /** For an output in a binary format, which rules out helpers. */
  readonly encode?: Encode;
  /** For tests: the size of every chunk, with the byte path and the threads in use from the first. */
  readonly chunkBytes?: number;
}

interface Entry {
  readonly chunk: Chunk;
  result?: ChunkResult;
  pending?: Promise<void>;
}

const bytesOf = (chunk: Chunk) => (isSpan(chunk) ? readSpan(chunk) : chunk);

const OUTPUT_BYTES = 2 * CHUNK_BYTES;
const outputs = new SpareBuffers(OUTPUT_BYTES);
const SMALLEST_CHUNK_BYTES = 1 << 14;
/** About what a rejected or encoded record weighs until it is written. */
const RECORD_BYTES = 1000;

/**
 * Converts chunks on this thread and on helpers, each on the guess that its chunk starts a record. Results
 * are taken in order, which tests the guess: after a chunk that ends within a record, the next one's result
 * is dropped and the two are converted as one.
 */
export class Pipeline {
  readonly #chunker: Chunker;
  readonly #converter: ChunkConverter;
  readonly #carry = new Carry();
  readonly #queue: Entry[] = [];
  #warnsOfFormulas = true;
  #hasFailed = false;
  #receiving: Promise<void> | undefined;

  constructor(
    pair: Pair,
    job: Job,
    source: ByteSource,
    private readonly receive: Receive,
    private readonly options: PipelineOptions = {},
  ) {
    this.#converter = new ChunkConverter(pair, job, {
      isEager: options.chunkBytes !== undefined,
      encode: options.encode,
    });
    this.#chunker = new Chunker(source, this.#converter.splitter);
    this.#chunker.size = options.chunkBytes ?? this.#chunker.size;
  }

  /** Runs to the end of the input, or to the report of a failure. */
  async run(): Promise<void> {
    try {
      await this.#convertAll();
    } finally {
      await this.#receiving;
    }
  }

  async #convertAll(): Promise<void> {
    const { helpers, signal } = this.options;
    const queue = this.#queue;
    for (let chunk; !this.#hasFailed && (chunk = this.#nextSpan() ?? (await this.#chunker.next()));) {
      queue.push(this.#start(chunk, await helpers?.hasRoomFor(chunk, this.#converter)));
      // Lets in the helpers' results, signals and timers.
      await new Promise(setImmediate);
      signal?.throwIfAborted();
      while (queue[0] && (!queue[0].pending || queue.length >= (helpers?.window ?? 0))) await this.#settle();
    }
    while (queue.length > 0) await this.#settle();
    if (!this.#carry.isEmpty) await this.#deliver(this.#carry.take());
    const { overlong } = this.#chunker;
    const problem = overlong
      ? tooLong(this.#converter.splitter)
      : this.#converter.reader.problemAtEnd(this.#carry.take());
    if (problem) await this.#fail(problem);
  }

  /** Spares a copy, since the thread that converts a span reads it into its module's memory. */
  #nextSpan(): FileSpan | undefined {
    return this.#converter.takesBytePath ? this.#chunker.nextSpan() : undefined;
  }

  #start(chunk: Chunk, isForHelper: boolean | undefined): Entry {
    const entry: Entry = { chunk };
    if (isForHelper) {
      entry.pending = this.options.helpers
        ?.convert(chunk, outputs.take(), this.#warnsOfFormulas)
        .then((result) => {
          entry.result = result;
          entry.pending = undefined;
        });
      // A helper's error is raised when its turn comes.
      entry.pending?.catch(() => {});
    } else if (this.#queue.length > 0) entry.result = this.#convert(chunk);
    return entry;
  }

  async #settle(): Promise<void> {
    const entry = this.#queue.shift() as Entry;
    await entry.pending;
    if (this.#carry.isEmpty) await this.#deliver(entry.chunk, entry.result);
    else {
      if (entry.result) outputs.release(entry.result.output);
      const joined = this.#carry.add(bytesOf(entry.chunk));
      if (joined) await this.#deliver(joined);
    }
    if (!isSpan(entry.chunk)) this.#chunker.release(entry.chunk);
  }

  async #deliver(input: Chunk, known?: ChunkResult): Promise<void> {
    if (this.#hasFailed) return;
    const { output, consumed, report } = known ?? this.#convert(input);
    this.#hasFailed = report.failure !== undefined;
    if (report.formula) this.#warnsOfFormulas = false;
    await this.#hand(output, report, () => outputs.release(output));
    this.#resize(
      consumed,
      output.length + (report.rejects.length + (report.encoded?.length ?? 0)) * RECORD_BYTES,
    );
    if (consumed === input.length) return;
    // The cut was wrong, perhaps because records are longer than what was searched.
    if (isSpan(input)) this.#chunker.searched *= 4;
    this.#carry.keep(bytesOf(input).subarray(consumed));
    if (this.#carry.isOverLimit) await this.#fail(tooLong(this.#converter.splitter));
  }

  /** Memory stays flat however much larger the output is than the input. */
  #resize(consumed: number, produced: number): void {
    if (this.options.chunkBytes || consumed === 0) return;
    const fitting = Math.floor((consumed * OUTPUT_BYTES * 0.75) / (produced + 1));
    this.#chunker.size = Math.min(CHUNK_BYTES, Math.max(SMALLEST_CHUNK_BYTES, fitting));
  }

  async #fail(problem: Problem): Promise<void> {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    await this.#hand(new Uint8Array(0), { ...emptyReport(), failure: { ...problem, line: 0 } });
  }

  async #hand(output: Uint8Array, report: Report, onReceived?: () => void): Promise<void> {
    await this.#receiving;
    this.#receiving = Promise.resolve(this.receive(output, report)).then(onReceived);
    // Its error is raised by the next wait for it.
    if (this.options.worksAhead) this.#receiving.catch(() => {});
    else await this.#receiving;
  }

  #convert(input: Chunk): ChunkResult {
    return this.#converter.convert(input, outputs.take(), this.#warnsOfFormulas);
  }
}
