import {
  type Conversion,
  type Failed,
  failureOf,
  type Observer,
  type Outcome,
  stampOfResults,
} from '@fieldcast/batch';
import { type Pair, pairOf } from '@fieldcast/io/jobs';
import { type Project, UsageError } from '@fieldcast/project';
import { createHash } from 'node:crypto';
import { JOB_VERSION, type Order } from '../jobs';
import type { QueueOptions } from '../redis/connect';
import { isReply } from '../redis/replies';
import { WorkFolder } from '../storage/work-folder';
import type { Cluster } from './cluster';

export interface SubmitOptions extends QueueOptions {
  /** About how many bytes of input make a job. */
  readonly partSize?: number;
  /** Drops the work of earlier runs. */
  readonly force?: boolean;
}

/** What the conversions of one run share. */
export interface Run {
  readonly cluster: Cluster;
  readonly project: Project;
  readonly setup: string;
  readonly observer: Observer;
  readonly options: SubmitOptions;
}

const PART_BYTES = 32 << 20;
const MOST_REPEATS = 3;

/** One conversion's work folder and jobs. Equal conversions have equal ids, which is all that re-attaching takes. */
export class Submission {
  readonly order: Order;
  readonly folder: WorkFolder;
  /** The jobs to clear at the end. */
  readonly jobIds = new Set<string>();
  #repeats = 0;

  constructor(
    readonly run: Run,
    readonly conversion: Conversion,
    command: 'batch' | 'convert',
  ) {
    const partBytes = run.options.partSize ?? PART_BYTES;
    const content = JSON.stringify([JOB_VERSION, command, partBytes, conversion]);
    const id = createHash('sha256').update(content).digest('hex').slice(0, 32);
    this.order = { version: JOB_VERSION, id, conversion, partBytes, setup: run.setup };
    this.folder = new WorkFolder(conversion.output, id);
  }

  get pair(): Pair {
    return pairOf(this.run.project, this.conversion.from, this.conversion.to);
  }

  async open(): Promise<void> {
    const { cluster, project, options } = this.run;
    const { output, from, to } = this.conversion;
    for (const id of [...this.folder.rivals, ...(options.force ? [this.order.id] : [])]) {
      await cluster.withdraw(id);
      await new WorkFolder(output, id).remove();
    }
    await this.folder.create(project.pairReference(from, to).modelFile);
  }

  /** What a worker recorded, unless its files have been changed or deleted since. */
  async outcome(): Promise<Outcome | undefined> {
    const outcome = this.folder.readOutcome();
    if (!outcome || 'error' in outcome || outcome.results === stampOfResults(this.conversion)) return outcome;
    await this.folder.removeOutcome();
    return undefined;
  }

  /** Call before repeating work that was reported done and is not there. */
  countRepeat(): void {
    this.folder.checkWanted();
    if (++this.#repeats <= MOST_REPEATS) return;
    throw new UsageError(
      `The workers' results do not show in ${this.folder.path}. It must be on storage that every machine shares.`,
    );
  }

  /** The outcome of work that threw. Trouble with Redis is no fault of one file, so it ends the whole run. */
  readonly fail = async (error: unknown): Promise<Failed> => {
    if (!isReply(error)) return failureOf(error, this.conversion.optionNames);
    const isQueued = await Promise.all(
      [...this.jobIds].map((id) => this.run.cluster.has(id).catch(() => false)),
    );
    if (!isQueued.includes(true) && !this.folder.hasParts) await this.folder.remove();
    throw error;
  };

  /** Parts outlive a failure that is not the data's, for the next run to go on from. */
  async close(outcome: Outcome): Promise<void> {
    const mayResume = 'error' in outcome && outcome.error.name !== 'DataError' && this.folder.hasParts;
    await this.run.cluster.clear([...this.jobIds]);
    if (!mayResume) await this.folder.remove();
  }
}
