import type { Conversion, Job } from '@fieldcast/io/internal';

/** Goes up whenever a job's data, or a file in a work folder, changes its form. */
export const JOB_VERSION = 1;

/** What every job carries: paths and hashes, never records or code. */
export interface Order {
  readonly version: number;
  /** Names the work folder, and starts the id of each of the conversion's jobs. */
  readonly id: string;
  readonly conversion: Conversion;
  /** The submitter's config and rule versions in words, for a worker that refuses. */
  readonly setup: string;
}

/** A file that is small, or cannot be split. */
export interface WholeJob extends Order {
  readonly kind: 'whole';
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
  readonly warnings: readonly string[];
}

export type JobData = WholeJob | PartJob | MergeJob;

/** What a part's job returns. Results themselves go to the work folder. */
export interface PartCounts {
  readonly records: number;
  readonly bytes: number;
}

export const jobIdOf = (data: JobData): string =>
  data.kind === 'part' ? `${data.id}-${data.index}` : data.id;

export const orderIdOf = (jobId: string): string => jobId.replace(/-\d+$/, '');
