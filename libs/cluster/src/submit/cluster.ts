import { Queue } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import { type JobData, type PartCounts, toQueued } from '../jobs';
import { connect, type Link, type QueueOptions } from '../redis/connect';
import { explained } from '../redis/replies';
import { type Ending, Watcher } from './watcher';

/** Longer than the lock of a dead worker lasts. */
const MOST_CLEARING_MS = 60_000;
const CLEARING_PAUSE_MS = 50;

const idInKey = (key: string) => key.slice(key.lastIndexOf(':') + 1);

/** The queue, as a submitter uses it. */
export class Cluster {
  readonly #queue: Queue;
  readonly watcher: Watcher;

  private constructor(link: Link, since: number, options: QueueOptions) {
    this.#queue = new Queue(link.queue, link.settings).on('error', link.onError);
    this.watcher = new Watcher(link, this.#queue, since, options.onWarning);
  }

  static async use<T>(options: QueueOptions, work: (cluster: Cluster) => Promise<T>): Promise<T> {
    const link = await connect(options);
    let cluster;
    try {
      const [seconds] = await link.client.time();
      cluster = new Cluster(link, (Number(seconds) - 1) * 1000, options);
      return await work(cluster);
    } catch (error) {
      throw explained(link.address, error);
    } finally {
      if (cluster) await Promise.allSettled([cluster.watcher.close(), cluster.#queue.close()]);
      link.client.disconnect();
    }
  }

  async has(jobId: string): Promise<boolean> {
    return (await this.#queue.getJob(jobId)) !== undefined;
  }

  async add(jobs: readonly JobData[]): Promise<void> {
    await this.#queue.addBulk(jobs.map((job) => toQueued(job)));
  }

  /** The counts of a flow's completed parts, by job id. */
  async completedParts(jobId: string): Promise<[string, PartCounts][]> {
    const values = await (await this.#queue.getJob(jobId))?.getChildrenValues<PartCounts | null>();
    return Object.entries(values ?? {}).flatMap(([key, counts]) => (counts ? [[idInKey(key), counts]] : []));
  }

  /** For a flow that failed, the reason is that of the part. */
  async ending(jobId: string): Promise<Ending> {
    const ending = await this.watcher.ending(jobId);
    if (typeof ending === 'string') return ending;
    const parts = await (await this.#queue.getJob(jobId))?.getDependencies({ failed: { count: 1 } });
    const [key] = parts?.failed ?? [];
    const reason = key && (await this.#queue.getJob(idInKey(key)))?.failedReason;
    return reason ? { reason } : ending;
  }

  /** Removes jobs with their parts. One that is running can only go once its worker lets go of it. */
  async clear(jobIds: readonly string[], patience = MOST_CLEARING_MS): Promise<void> {
    const deadline = Date.now() + patience;
    const clearOne = async (jobId: string) => {
      while ((await this.#queue.remove(jobId)) === 0) {
        await (await this.#queue.getJob(jobId))?.removeUnprocessedChildren();
        if (Date.now() >= deadline) return;
        await sleep(CLEARING_PAUSE_MS);
      }
    };
    await Promise.all(jobIds.map(clearOne));
  }

  /** Removes all the jobs of an order whose parts are not known, without waiting for any. */
  async withdraw(id: string): Promise<void> {
    const jobIds = [id];
    while (await this.has(`${id}-${jobIds.length - 1}`)) jobIds.push(`${id}-${jobIds.length - 1}`);
    await this.clear(jobIds, 0);
  }
}
