import type { Failed } from '@fieldcast/batch';
import { ThreadPool, workerFile } from '@fieldcast/io/jobs';
import { type OptionNames, spell } from '@fieldcast/project/messages';
import { type Job, Queue, UnrecoverableError, WaitingChildrenError, Worker } from 'bullmq';
import { availableParallelism, hostname } from 'node:os';
import { type JobData, type PartCounts, toQueued } from '../jobs';
import { connect, type QueueOptions } from '../redis/connect';
import { checkWritable, explained, isReply } from '../redis/replies';
import { OwnSetup } from './own-setup';
import type { WorkerFacts } from './pairs';
import { type JobFailure, jobFailureOf } from './failures';
import { resolveRoots } from './roots';
import type { Task, TaskResult } from '../workers/jobs';

export interface WorkerOptions extends QueueOptions {
  /** The only folders in which jobs may read and write. */
  readonly roots: readonly string[];
  readonly config?: string | false;
  /** Jobs at once. By default one a core. */
  readonly threads?: number;
  /** Seconds of silence after which a worker's jobs go to others. */
  readonly stallTimeout?: number;
  /** What messages call these options, and those of a job. */
  readonly optionNames?: OptionNames;
  readonly onLog: (message: string) => void;
}

export interface RunningWorker {
  /** Finishes the jobs in hand and takes no more. */
  stop(): Promise<void>;
}

/** A job that kills this many workers is not tried on another. */
const MOST_STALLS = 5;
const REFUSED_PAUSE_MS = 1000;
const THREAD_FILE = workerFile(require.resolve('@fieldcast/cluster/package.json'), 'jobs');

export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { threads = availableParallelism(), stallTimeout = 30, onLog, onWarning } = options;
  const roots = resolveRoots(options.roots);
  const setup = await OwnSetup.load(options.config);
  const facts: WorkerFacts = {
    roots,
    config: setup.loaded.configPath,
    cwd: process.cwd(),
    setup: setup.description,
  };
  const link = await connect(options);
  const pool = new ThreadPool(threads + 1);
  try {
    await checkWritable(link.client, link.queue);
    await Promise.all(Array.from({ length: threads }, () => pool.run(facts, 'warmUp', THREAD_FILE)));
  } catch (error) {
    link.client.disconnect();
    await pool.close();
    throw explained(link.address, error);
  }

  const running = new Set<Promise<unknown>>();
  async function attempt(job: JobData): Promise<TaskResult> {
    setup.checkCurrent();
    const work = pool.run<TaskResult>({ job, facts } satisfies Task, 'runJob', THREAD_FILE);
    running.add(work);
    return work.finally(() => running.delete(work));
  }
  const name = `Worker ${process.pid} on ${hostname()}`;
  async function perform(job: JobData) {
    const started = Date.now();
    const result = await attempt(job).catch(jobFailureOf);
    if (!('error' in result)) {
      const parts = result.flow ? `split into ${result.flow.parts.length} parts in ` : '';
      onLog(`${describeJob(job)}: ${parts}${Date.now() - started} ms`);
      return result;
    }
    const { wording = result.error.message, isLasting }: Partial<JobFailure> & Failed = result;
    const isRefusal = result.error.name === 'RefusedJob';
    const message = `${name} ${isRefusal ? 'refused' : 'failed'} ${describeJob(job)}: ${spell(wording, options.optionNames)}`;
    onWarning(message);
    throw isLasting ? new UnrecoverableError(message) : new Error(message);
  }

  const queue = new Queue(link.queue, link.settings).on('error', link.onError);
  /** Each step may be repeated, so a worker can die between any two. */
  async function processJob(job: Job<JobData>, token = ''): Promise<PartCounts | undefined> {
    if (job.data.kind === 'merge' && (await job.moveToWaitingChildren(token)))
      throw new WaitingChildrenError();
    const { counts, flow } = await perform(job.data);
    if (!flow) return counts;
    const parent = { id: job.data.id, queue: job.queueQualifiedName };
    await queue.addBulk(flow.parts.map((part) => toQueued(part, { parent, failParentOnFailure: true })));
    await job.updateData(flow.merge);
    return processJob(job, token);
  }

  const worker = new Worker<JobData>(link.queue, processJob, {
    ...link.settings,
    concurrency: threads,
    lockDuration: stallTimeout * 1000,
    stalledInterval: stallTimeout * 500,
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  }).on('error', (error) => {
    link.onError(error);
    if (!isReply(error) || worker.isPaused()) return;
    // BullMQ would ask again at once, as fast as the server can refuse.
    void worker.pause(true);
    setTimeout(() => void (worker.closing ?? worker.resume()), REFUSED_PAUSE_MS).unref();
  });
  await worker.waitUntilReady();
  onLog(
    `Listening on queue ${link.queue} at ${String(link.address)} with ${threads} thread${threads === 1 ? '' : 's'}, ` +
      `under ${roots.join(', ')} (${facts.setup})`,
  );

  return {
    async stop() {
      // Without Redis, closing would wait for ever to report. The work folder has the results anyway.
      const isCutOff = link.client.status !== 'ready';
      await worker.close(isCutOff);
      await Promise.allSettled(running);
      link.client.disconnect();
      await pool.close();
    },
  };
}

function describeJob(job: Partial<JobData>): string {
  const file = job.conversion?.inputName ?? 'a job';
  if (job.kind === 'part') return `part ${Number(job.index) + 1} of ${file}`;
  return job.kind === 'merge' ? `the merge of ${file}` : file;
}
