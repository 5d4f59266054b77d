import { type Message, type PairReference, UsageError } from '@fieldcast/project';
import type { OptionNames } from '@fieldcast/project/messages';
import type { ReadOptions } from '@fieldcast/io/settings';
import { workerFile } from '@fieldcast/io/jobs';
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { asBuffer, type Batch, type RowOrigin, type Run, type Side, type SideSummary } from './batch';

export interface Assignment {
  readonly pair: PairReference;
  readonly path: string;
  readonly options: ReadOptions;
  readonly optionNames?: OptionNames;
  readonly skipped: readonly string[];
  /** How many more batches the worker may send. */
  readonly credit: Int32Array;
}

export type FromWorker =
  | { readonly batch: Batch }
  | { readonly summary: SideSummary }
  | { readonly failure: { readonly name: string; readonly message: string; readonly wording: Message } };

const BATCHES_AHEAD = 64;

/** The legacy side, read on a second thread. `local` is the same file, and only finds origins. */
export class ThreadedSide implements Side {
  summary: SideSummary = { filtered: 0, emptyRows: 0, unknownKeys: [], notices: [] };
  readonly #credit = new Int32Array(new SharedArrayBuffer(4)).fill(BATCHES_AHEAD);
  readonly #worker: Worker;
  readonly #messages: AsyncIterator<unknown[]>;

  constructor(
    private readonly local: Side,
    assignment: Omit<Assignment, 'credit'>,
  ) {
    const workerData: Assignment = { ...assignment, credit: this.#credit };
    const file = workerFile(require.resolve('@fieldcast/compare/package.json'), 'legacy-rows');
    this.#worker = new Worker(file, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 16 } });
    this.#messages = on(this.#worker, 'message', { close: ['exit'] });
  }

  async next(): Promise<Batch | undefined> {
    const step = await this.#messages.next();
    if (step.done) throw new Error('The thread that reads the legacy file ended early.');
    const message = step.value[0] as FromWorker;
    if ('batch' in message) {
      if (Atomics.add(this.#credit, 0, 1) === 0) Atomics.notify(this.#credit, 0);
      return { ...message.batch, rows: asBuffer(message.batch.rows) };
    }
    if ('failure' in message) {
      const { failure } = message;
      throw failure.name === 'UsageError'
        ? new UsageError(failure.wording)
        : Object.assign(new Error(), failure);
    }
    this.summary = message.summary;
    return undefined;
  }

  originOf(runs: readonly Run[], row: number): RowOrigin {
    return this.local.originOf(runs, row);
  }

  async close(): Promise<void> {
    await this.local.close();
    await this.#worker.terminate();
  }
}
