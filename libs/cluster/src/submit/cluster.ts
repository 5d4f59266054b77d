import { UsageError } from '@fieldcast/io/internal';
import { FlowProducer, Queue } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import { type JobData, jobIdOf, type MergeJob, type PartCounts, type PartJob } from '../jobs';
import { connect, type Link, type QueueOptions } from '../redis/connect';
import { type Ending, Watcher } from './watcher';

const WEEK = { age: 7 * 24 * 60 * 60 };
const JOB_OPTIONS = {
  attempts: 5,
  backoff: { type: 'exponential', delay: 500 },
  // For jobs whose submitter never comes back to clear them.
  removeOnComplete: WEEK,
  removeOnFail: WEEK,
  stackTraceLimit: 0,
};
/** Longer than the lock of a dead worker lasts. */
const MOST_CLEARING_MS = 60_000;
const CLEARING_PAUSE_MS = 50;

/** The queue, as a submitter uses it. A job's id comes from its content, so adding it twice adds it once. */
export class Cluster {
  readonly #queue: Queue;
  readonly #flows: FlowProducer;
  readonly watcher: Watcher;

  private constructor(
    private readonly link: Link,
    since: number,
    options: QueueOptions,
  ) {
    this.#queue = new Queue(link.queue, link.settings).on('error', link.onError);
    this.#flows = new FlowProducer(link.settings).on('error', link.onError);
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
      if ((error as Error).name !== 'ReplyError') throw error;
      throw new UsageError(`Redis at ${String(link.address)} says: ${link.address.explain(error)}.`);
    } finally {
      if (cluster)
        await Promise.allSettled([cluster.watcher.close(), cluster.#queue.close(), cluster.#flows.close()]);
      link.client.disconnect();
    }
  }

  async has(jobId: string): Promise<boolean> {
    return (await this.#queue.getJob(jobId)) !== undefined;
  }

  async add(jobs: readonly JobData[]): Promise<void> {
    await this.#queue.addBulk(jobs.map((job) => this.#describe(job)));
  }

  async addFlow(merge: MergeJob, parts: readonly PartJob[]): Promise<void> {
    // A failed part that outlived its parent would hold the new one up for ever.
    await this.clear(parts.map(jobIdOf));
    const children = parts.map((part) => this.#describe(part, { failParentOnFailure: true }));
    // At the head of the queue, so that parts do not pile up on the disk while other files are converted.
    await this.#flows.add({ ...this.#describe(merge, { lifo: true }), children });
  }

  /** The counts of a flow's completed parts, by job id. */
  async completedParts(jobId: string): Promise<[string, PartCounts][]> {
    const values = await (await this.#queue.getJob(jobId))?.getChildrenValues<PartCounts | null>();
    return Object.entries(values ?? {}).flatMap(([key, counts]) =>
      counts ? [[key.slice(key.lastIndexOf(':') + 1), counts]] : [],
    );
  }

  /** For a flow that failed, the reason is that of the part. */
  async ending(jobId: string): Promise<Ending> {
    const ending = await this.watcher.ending(jobId);
    const child = typeof ending === 'object' && /^child \S+:(\S+) failed$/.exec(ending.reason)?.[1];
    const reason = child && (await this.#queue.getJob(child))?.failedReason;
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

  #describe(data: JobData, options: object = {}) {
    const opts = { ...JOB_OPTIONS, ...options, jobId: jobIdOf(data) };
    return { name: data.kind, queueName: this.link.queue, data, opts };
  }
}
