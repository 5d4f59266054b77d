import { type Queue, QueueEvents } from 'bullmq';
import { orderIdOf, type PartCounts } from '../jobs';
import type { Link } from '../redis/connect';

/** `lost` means that Redis does not know the job, as after a restart without persistence. */
export type Ending = 'completed' | 'lost' | { readonly reason: string };

const TICK_MS = 1000;
const TICKS_BETWEEN_SWEEPS = 60;

/** Waits for jobs. Events can be missed, so they only prompt a look at the job, as an idle queue does too. */
export class Watcher {
  /** By order id: takes each part that completes. */
  readonly partListeners = new Map<string, (jobId: string, counts: PartCounts) => void>();
  readonly #sleepers = new Map<string, () => void>();
  readonly #events: QueueEvents<PartCounts | null>;
  readonly #timer = setInterval(() => void this.#tick(), TICK_MS);
  #ticks = 0;
  #isTicking = false;
  #hasWorkers = true;

  /** `since` is the server's time in milliseconds. */
  constructor(
    private readonly link: Link,
    private readonly queue: Queue,
    since: number,
    private readonly onWarning: (message: string) => void,
  ) {
    this.#events = new QueueEvents<PartCounts | null>(link.queue, {
      ...link.settings,
      lastEventId: `${since}-0`,
    })
      .on('error', link.onError)
      .on('failed', ({ jobId }) => this.#sleepers.get(jobId)?.())
      .on('completed', ({ jobId, returnvalue }) => {
        if (returnvalue) this.partListeners.get(orderIdOf(jobId))?.(jobId, returnvalue);
        this.#sleepers.get(jobId)?.();
      });
    link.client.on('ready', () => this.#wakeAll());
  }

  async ending(jobId: string): Promise<Ending> {
    try {
      for (;;) {
        const woken = new Promise<void>((resolve) => this.#sleepers.set(jobId, resolve));
        const job = await this.queue.getJob(jobId);
        if (!job) return 'lost';
        if (job.finishedOn) return (await job.isFailed()) ? { reason: job.failedReason } : 'completed';
        await woken;
      }
    } finally {
      this.#sleepers.delete(jobId);
    }
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#events.close();
  }

  #wakeAll(): void {
    for (const wake of this.#sleepers.values()) wake();
  }

  async #tick(): Promise<void> {
    if (this.#isTicking || this.#sleepers.size === 0 || this.link.client.status !== 'ready') return;
    this.#isTicking = true;
    try {
      const busy = await this.queue.getJobCountByTypes('waiting', 'active', 'delayed');
      if (busy === 0 || ++this.#ticks % TICKS_BETWEEN_SWEEPS === 0) this.#wakeAll();
      const hadWorkers = this.#hasWorkers;
      this.#hasWorkers = (await this.queue.getWorkersCount()) > 0;
      if (hadWorkers && !this.#hasWorkers) {
        this.onWarning(
          `No worker is listening on queue ${this.link.queue} at ${String(this.link.address)}. ` +
            'The jobs wait until `fieldcast worker` is started.',
        );
      }
    } catch (error) {
      this.link.onError(error as Error);
    } finally {
      this.#isTicking = false;
    }
  }
}
