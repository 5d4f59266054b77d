import { messageOf } from '@fieldcast/project';
import { type Queue, QueueEvents } from 'bullmq';
import { orderIdOf, type PartCounts } from '../jobs';
import type { Link } from '../redis/connect';
import { checkWritable, isReply } from '../redis/replies';

/** `lost` means that Redis does not know the job, as after a restart without persistence. */
export type Ending = 'completed' | 'lost' | { readonly reason: string };

const TICK_MS = 1000;
const TICKS_BETWEEN_SWEEPS = 60;
/** Refusals that end by themselves: a restart, a slow script, a failover. */
const PASSING = /^(?:LOADING|BUSY|READONLY|MASTERDOWN)\b/;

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
  #failure: Error | undefined;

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
        if (this.#failure) throw this.#failure;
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
      // Workers cannot report to a server that refuses writes, so waiting for them would never end.
      await checkWritable(this.link.client, this.link.queue);
      await this.#lookForWorkers().catch(this.link.onError);
    } catch (error) {
      if (!isReply(error) || PASSING.test(messageOf(error))) return this.link.onError(error as Error);
      this.#failure = error as Error;
      this.#wakeAll();
    } finally {
      this.#isTicking = false;
    }
  }

  /** The server lists the clients of all its databases. */
  async #lookForWorkers(): Promise<void> {
    const { address, queue } = this.link;
    const own = String(address.options.db);
    const databases = new Set((await this.queue.getWorkers()).map(({ db = own }) => db));
    const hadWorkers = this.#hasWorkers;
    this.#hasWorkers = databases.has(own);
    if (!hadWorkers || this.#hasWorkers) return;
    this.onWarning(
      `No worker is listening on queue ${queue} at ${String(address)}. ` +
        (databases.size > 0
          ? `Its workers use database ${[...databases].join(' and ')}, and this run uses ${own}: give both the same URL. The jobs wait.`
          : 'The jobs wait until one is started.'),
    );
  }
}
