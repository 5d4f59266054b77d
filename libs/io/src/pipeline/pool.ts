import { dirname, join } from 'node:path';
import type { Piscina } from 'piscina';
import { UsageError } from '@fieldcast/project';
import { lazy } from '../lazy';

const piscina = lazy<typeof import('piscina')>('piscina');
const os = () => process.getBuiltinModule('node:os');

/** Each thread has a heap of its own, so more are only used when asked for. */
const MOST_DEFAULT_THREADS = 4;
/** Enough for a worker not to idle while the main thread converts a chunk of its own. */
export const TASKS_PER_WORKER = 4;

/** Worker threads that any number of conversions can share. None starts until one is needed. */
export class ThreadPool {
  #piscina: Piscina | undefined;
  #running = 0;
  readonly #isAskedFor: boolean;

  /** `threads` includes the calling thread, which converts too. */
  constructor(private threads?: number) {
    this.#isAskedFor = threads !== undefined;
    if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
      throw new UsageError([{ option: 'threads' }, ' must be a whole number from 1.']);
    }
  }

  get workers(): number {
    return (this.threads ??= Math.min(os().availableParallelism(), MOST_DEFAULT_THREADS)) - 1;
  }

  /** Whether a count of threads was given, or they are running anyway. */
  get isWanted(): boolean {
    return this.#isAskedFor || this.#piscina !== undefined;
  }

  get hasRoom(): boolean {
    return this.#running < this.workers * TASKS_PER_WORKER;
  }

  /** Has the threads load their code while the caller is still preparing their work. */
  warmUp(filename = workerFile()): void {
    // What fails here fails again with the first task, where it is reported.
    for (let count = 0; count < this.workers; count++)
      this.run(undefined, 'warmUp', filename).catch(() => {});
  }

  /** Runs the function that a built module exports as `name`. */
  async run<Result>(task: unknown, name: string, filename = workerFile()): Promise<Result> {
    this.#piscina ??= new (piscina().Piscina)({
      minThreads: this.workers,
      maxThreads: this.workers,
      concurrentTasksPerWorker: TASKS_PER_WORKER,
      recordTiming: false,
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    this.#running++;
    try {
      return (await this.#piscina.run(task, { filename, name })) as Result;
    } finally {
      this.#running--;
    }
  }

  async close(): Promise<void> {
    await this.#piscina?.destroy();
    this.#piscina = undefined;
  }
}

// By way of the package's folder, so that it is found from source and from every bundle.
const workerFile = () =>
  join(dirname(require.resolve('@fieldcast/io/package.json')), 'dist/workers/chunks.js');
