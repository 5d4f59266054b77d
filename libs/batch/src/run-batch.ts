import { UsageError } from '@fieldcast/project';
import type { Progress } from '@fieldcast/io';
import type { Project } from '@fieldcast/project';
import { type Conversion, type Failed, failureOf, type Outcome } from './conversion';
import { type Counts, Journal } from './journal';
import { removeLeftovers } from './leftovers';
import { type Manifest, type ManifestJob, readManifest } from './manifest';
import { Planner } from './plan-batch';
import { realPath } from '@fieldcast/io/output';

export interface Observer {
  /** Takes a conversion's totals so far. */
  advance(conversion: Conversion, records: number, bytes: number): void;
  /** Once this returns, the outcome is on record. */
  settle(conversion: Conversion, outcome: Outcome): void;
}

/** Settles every conversion, on this machine or on others. */
export interface Runner {
  (project: Project, conversions: readonly Conversion[], observer: Observer): Promise<void>;
  /** Told of each conversion as it is planned, so that it can get ready meanwhile. */
  expect?(project: Project, conversion: Conversion): void;
}

export type JobResult = {
  /** The job's place in the manifest, from 1. */
  readonly number: number;
  readonly input: string;
  readonly output: string;
  readonly rejects?: string;
} & (({ readonly status: 'converted' | 'up-to-date' } & Counts) | ({ readonly status: 'failed' } & Failed));

export interface BatchOptions {
  readonly run: Runner;
  /** The file that records finished jobs. By default it lies beside the manifest. */
  readonly state?: string;
  /** In place of the config's, for a Java model. */
  readonly serializer?: string;
  /** Converts even what is up to date. */
  readonly force?: boolean;
  readonly onResult?: (result: JobResult) => void;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (message: string) => void;
  /** Takes what kept many records of an input off the byte path. */
  readonly onHint?: (message: string) => void;
}

/** Does the jobs of a manifest that are not up to date. A job that fails does not stop the others. */
export async function runBatch(path: string, options: BatchOptions): Promise<JobResult[]> {
  const { onWarning = () => {} } = options;
  const manifest = readManifest(path);
  const planner = await Planner.load(manifest, onWarning, options.serializer);
  const journal = await Journal.open(statePath(manifest, options.state));
  const results: JobResult[] = [];

  function conclude(index: number, end: Counts | Failed, status: 'converted' | 'up-to-date' = 'converted') {
    const job = manifest.jobs[index] as ManifestJob;
    const [input = '', output = '', rejects] = [job.input, job.output, job.rejects].map(
      (file) => file && planner.nameOf(file),
    );
    const files = { number: index + 1, input, output, rejects };
    const result: JobResult =
      'error' in end ? { ...files, status: 'failed', ...end } : { ...files, status, ...countsOf(end) };
    results[index] = result;
    options.onResult?.(result);
  }

  const pending = new Map<Conversion, { index: number; records: number; bytes: number }>();
  for (const [index, job] of manifest.jobs.entries()) {
    try {
      const conversion = planner.describe(job);
      const earlier = options.force ? undefined : journal.find(conversion);
      if (earlier) conclude(index, earlier, 'up-to-date');
      else {
        planner.prepare(conversion);
        options.run.expect?.(planner.project, conversion);
        pending.set(conversion, { index, records: 0, bytes: 0 });
      }
    } catch (error) {
      conclude(index, failureOf(error));
    }
  }

  const conversions = [...pending.keys()];
  const total = {
    read: 0,
    bytesRead: 0,
    totalBytes: conversions.reduce((sum, { stamp }) => sum + stamp.size, 0),
  };
  function advance(conversion: Conversion, records: number, bytes: number): void {
    const known = pending.get(conversion);
    if (!known) return;
    total.read += records - known.records;
    total.bytesRead += bytes - known.bytes;
    Object.assign(known, { records, bytes });
    options.onProgress?.({ ...total });
  }
  function settle(conversion: Conversion, outcome: Outcome): void {
    if ('summary' in outcome) {
      journal.record(conversion, outcome);
      for (const warning of outcome.summary.warnings) onWarning(warning);
      if (outcome.summary.hint) options.onHint?.(`${conversion.inputName}: ${outcome.summary.hint}`);
    }
    advance(conversion, 'summary' in outcome ? outcome.summary.read : 0, conversion.stamp.size);
    conclude(pending.get(conversion)?.index as number, 'summary' in outcome ? outcome.summary : outcome);
    pending.delete(conversion);
  }
  if (conversions.length > 0) await options.run(planner.project, conversions, { advance, settle });

  const finished = manifest.jobs.filter((_, index) => results[index]?.status !== 'failed');
  removeLeftovers(finished.flatMap(({ output, rejects }) => [output, rejects]));
  return results;
}

const countsOf = ({ read, written, rejected, filtered }: Counts) => ({ read, written, rejected, filtered });

function statePath({ path, jobs }: Manifest, asked: string | undefined): string {
  const state = asked ?? `${path.replace(/\.json$/i, '')}.state.ndjson`;
  const real = realPath(state);
  const clash = jobs.findIndex(({ input, output, rejects }) =>
    [input, output, rejects].some((file) => file && realPath(file) === real),
  );
  if (clash < 0) return state;
  throw new UsageError([
    `${state} is a file of job ${clash + 1}. Keep the state elsewhere with `,
    { option: 'state' },
    '.',
  ]);
}
