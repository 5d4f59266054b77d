import type { Chunk, ChunkResult, Job } from './job';
import type { PairReference } from '@fieldcast/project';
import { TASKS_PER_WORKER, type ThreadPool } from './pool';
import type { Assignment, ChunkTask } from '../workers/chunks';

/** Below this, a worker would be ready only when the work was done. */
const THREADS_FROM_BYTES = 8 << 20;
/** A worker warms up for itself, so unless it is asked for, it starts only if one would save more than that takes. */
const LONG_FROM_MILLISECONDS = 800;
/** The pace is taken over the bytes after this, when the code is warm. */
const PACED_FROM_BYTES = THREADS_FROM_BYTES / 2;

let assignments = 0;

/** The worker threads, as one conversion sees them. */
export class Helpers {
  #assignment: Assignment | undefined;
  #started: Promise<unknown> | undefined;
  #isReady = false;
  #failure: Error | undefined;
  #bytesSeen = 0;
  #paced: { readonly time: number; readonly bytes: number } | undefined;

  constructor(
    private readonly pool: ThreadPool,
    private readonly reference: () => PairReference,
    private readonly job: Job,
    private readonly size: number | undefined,
    /** Whether another thread is busy unpacking the input. */
    private readonly isUnpacked: boolean,
    /** For tests: wait for the workers, however small the input. */
    private readonly isForced = false,
  ) {}

  /** The most chunks to hold at once. */
  get window(): number {
    return this.#isReady ? (this.pool.workers + 2) * TASKS_PER_WORKER : 0;
  }

  /** Starts the workers once the input proves large. Until they are ready, the caller works alone. */
  async hasRoomFor(chunk: Chunk, own: Pick<Assignment, 'module'>): Promise<boolean> {
    this.#bytesSeen += chunk.length;
    const bytes = Math.max(this.#bytesSeen, this.size ?? 0);
    const isLarge = this.isForced || (bytes >= THREADS_FROM_BYTES && (this.pool.isWanted || this.#isLong()));
    if (!isLarge || this.pool.workers === 0) return false;
    this.#started ??= this.#start(own);
    if (this.isForced) await this.#started;
    if (this.#failure) throw this.#failure;
    return this.#isReady && this.pool.hasRoom;
  }

  async convert(input: Chunk, output: Buffer, warnsOfFormulas: boolean): Promise<ChunkResult> {
    const assignment = this.#assignment as Assignment;
    const task: ChunkTask = { id: assignment.id, input, output, warnsOfFormulas };
    // The model is only sent to a worker that turns out not to have it.
    const result = await this.pool.run<ChunkResult | undefined>(task, 'convertChunk');
    return result ?? this.pool.run<ChunkResult>({ ...task, assignment }, 'convertChunk');
  }

  /** By the work that is left, or for a stream by the work so far. */
  #isLong(): boolean {
    const seen = this.#bytesSeen;
    if (seen < PACED_FROM_BYTES) return false;
    const { time, bytes } = (this.#paced ??= { time: Date.now(), bytes: seen });
    if (seen - bytes < PACED_FROM_BYTES) return false;
    // The size of a packed input may be less than what has come out of it.
    const ahead = Math.max(seen - bytes, (this.size ?? 0) - seen);
    const spare = this.pool.workers - Number(this.isUnpacked);
    return (((Date.now() - time) * ahead) / (seen - bytes)) * spare >= LONG_FROM_MILLISECONDS;
  }

  async #start({ module }: Pick<Assignment, 'module'>): Promise<void> {
    this.#assignment = { id: ++assignments, pair: this.reference(), job: this.job, module };
    const prepare = () => this.pool.run(this.#assignment, 'prepare');
    try {
      await Promise.all(Array.from({ length: this.pool.workers }, prepare));
      this.#isReady = true;
    } catch (error) {
      this.#failure = error as Error;
    }
  }
}
