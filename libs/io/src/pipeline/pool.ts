import { type PairReference, UsageError } from '@fieldcast/project';
import { Thread, ownWorkerFile } from './thread';

let knownCores: number | undefined;
const cores = () => (knownCores ??= process.getBuiltinModule('node:os').availableParallelism());

/** Each thread has a heap of its own, so more are only used when asked for. */
const MOST_DEFAULT_THREADS = 4;
/** Enough for a worker not to idle while the main thread converts a chunk of its own. */
export const TASKS_PER_WORKER = 4;

/** Worker threads that any number of conversions can share. None starts until one is needed. */
export class ThreadPool {
  #threads: Thread[] = [];
  readonly #isAskedFor: boolean;

  /** `threads` includes the calling thread, which converts too. */
  constructor(private threads?: number) {
    this.#isAskedFor = threads !== undefined;
    if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
      throw new UsageError([{ option: 'threads' }, ' must be a whole number from 1.']);
    }
  }

  get workers(): number {
    return (this.threads ??= Math.min(cores(), MOST_DEFAULT_THREADS)) - 1;
  }

  /** Whether a count of threads was given, or they are running anyway. */
  get isWanted(): boolean {
    return this.#isAskedFor || this.#threads.length > 0;
  }

  /** Whether its running threads, the calling one and so many others leave no core free. */
  fillsCores(others: number): boolean {
    const beside = this.#threads.length + others;
    return beside > 0 && beside + 1 >= cores();
  }

  get hasRoom(): boolean {
    return this.#threads.some(({ load }) => load < TASKS_PER_WORKER);
  }

  /** Has the threads load their code, or compile a pair, while the caller is still preparing their work. */
  warmUp(pair?: PairReference): void {
    // What fails here fails again with the first task, where it is reported.
    for (let count = 0; count < this.workers; count++) this.run(pair, 'warmUp').catch(() => {});
  }

  /** Runs the function that a built module exports as `name`, on the thread that has least to do. */
  async run<Result>(task: unknown, name: string, file = ownWorkerFile('chunks')): Promise<Result> {
    this.#threads = this.#threads.filter(({ hasEnded }) => !hasEnded);
    while (this.#threads.length < this.workers) this.#threads.push(new Thread());
    const thread = this.#threads.reduce((least, next) => (next.load < least.load ? next : least));
    return (await thread.call({ file, name, task })) as Result;
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.splice(0).map((thread) => thread.stop()));
  }
}
