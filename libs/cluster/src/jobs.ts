import type { Conversion } from '@fieldcast/batch';
import type { Job } from '@fieldcast/io/jobs';
import type { Message } from '@fieldcast/project';
import type { JobsOptions } from 'bullmq';

/** Goes up whenever a job's data, or a file in a work folder, changes its form. */
export const JOB_VERSION = 2;

/** What every job carries: paths and hashes, never records or code. */
export interface Order {
  readonly version: number;
  /** Names the work folder, and starts the id of each of the conversion's jobs. */
  readonly id: string;
  readonly conversion: Conversion;
  /** About how much input makes a part. */
  readonly partBytes: number;
  /** The submitter's config and rule versions in words, for a worker that refuses. */
  readonly setup: string;
}

/** A worker converts the file if it is small or cannot be split. Otherwise this job becomes a merge. */
export interface FileJob extends Order {
  readonly kind: 'file';
}

export interface PartJob extends Order {
  readonly kind: 'part';
  readonly layout: Job;
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

/** The parent of a flow of parts. */
export interface MergeJob extends Order {
  readonly kind: 'merge';
  readonly layout: Job;
  readonly parts: number;
  /** From reading the header. */
  readonly warnings: readonly Message[];
}

export type JobData = FileJob | PartJob | MergeJob;

/** What a part's job returns. Results themselves go to the work folder. */
export interface PartCounts {
  readonly records: number;
  readonly bytes: number;
}

export const jobIdOf = (data: JobData): string =>
  data.kind === 'part' ? `${data.id}-${data.index}` : data.id;

const WEEK = { age: 7 * 24 * 60 * 60 };

/** A job as BullMQ takes it. Its id comes from its content, so adding it twice adds it once. */
export const toQueued = (data: JobData, more: JobsOptions = {}) => ({
  name: data.kind,
  data,
  opts: {
    jobId: jobIdOf(data),
    attempts: 5,
    backoff: { type: 'exponential', delay: 500 },
    // For jobs whose submitter never comes back to clear them.
    removeOnComplete: WEEK,
    removeOnFail: WEEK,
    stackTraceLimit: 0,
    ...more,
  },
});

export const orderIdOf = (jobId: string): string => jobId.replace(/-\d+$/, '');
