import type { SideName } from './row-differ';
import type { JobOptions } from '../options';
import type { RecordCounts } from '../result';
import type { Batch } from '../rows/batch';

/** By key, about this much of the time goes into reading. */
const READING_SHARE = 0.65;
const PAUSE_EVERY_MS = 50;

/** Counts what has been read, and now and then lets in signals and tells the caller. */
export class ProgressMeter {
  readonly #bytes = { ours: 0, legacy: 0 };
  #due = 0;

  constructor(
    private readonly totalBytes: number | undefined,
    private readonly isByKey: boolean,
    private readonly counts: RecordCounts,
    private readonly options: Pick<JobOptions, 'onProgress' | 'signal'>,
  ) {}

  async read(side: SideName, { count, bytesRead }: Batch): Promise<void> {
    this.counts[side] += count;
    this.#bytes[side] = bytesRead;
    const share = this.totalBytes && (this.#bytes.ours + this.#bytes.legacy) / this.totalBytes;
    await this.#tell(share && share * (this.isByKey ? READING_SHARE : 1));
  }

  joined(share: number): Promise<void> {
    return this.#tell(READING_SHARE + share * (1 - READING_SHARE));
  }

  async #tell(done: number | undefined): Promise<void> {
    if (Date.now() >= this.#due) {
      await new Promise(setImmediate);
      this.options.onProgress?.({ read: this.counts.ours, done });
      this.#due = Date.now() + PAUSE_EVERY_MS;
    }
    this.options.signal?.throwIfAborted();
  }
}
