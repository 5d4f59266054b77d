import { loadProject, type Project, UsageError } from '@fieldcast/project';
import { spell, wordingOf } from '@fieldcast/project/messages';
import { type Pair, pairOf } from '@fieldcast/io/jobs';
import { existsSync } from 'node:fs';
import { checkCompareOptions } from './check-options';
import { comparePair } from './compare-pair';
import { AcceptedDifferences } from './findings/acceptance';
import { formatAccepted, readAccepted } from './findings/accepted-file';
import { Findings } from './findings/findings';
import type { CompareOptions, JobOptions } from './options';
import { Draft } from './draft';
import { planJobs } from './plan-jobs';
import { formatHtml } from './report/html';
import { formatJunit } from './report/junit';
import { removeOldReports, ResultFiles } from './report/files';
import { type Comparison, type ComparisonReport, hasPassed } from './result';

const DEFAULT_EXAMPLES = 10;
const USAGE_ERRORS = ['UsageError', 'ModelError', 'CompileError'];

/**
 * Converts an input, or each input of a manifest, and compares the records with those that the legacy system
 * wrote. Differences and unreadable data are in the result. So are the faults of single jobs of a manifest.
 *
 * @throws UsageError, ModelError or CompileError if the options, the model or the pair are wrong.
 */
export function compare(options: CompareOptions): Promise<ComparisonReport> {
  return compareWith(options, (_, __, comparison) => Promise.resolve(comparison));
}

/** Adds to a comparison before it is reported. */
type Adviser = (project: Project, job: JobOptions, comparison: Comparison) => Promise<Comparison>;

export async function compareWith(options: CompareOptions, advise: Adviser): Promise<ComparisonReport> {
  try {
    checkCompareOptions(options);
    return await compareAll(options, advise);
  } catch (error) {
    removeOldReports(options);
    throw error;
  }
}

async function compareAll(options: CompareOptions, advise: Adviser): Promise<ComparisonReport> {
  const { accept, accepted: acceptedPath, examples = DEFAULT_EXAMPLES, onProgress } = options;
  if (accept && acceptedPath === undefined)
    throw new UsageError(['Name the file to record in with ', { option: 'accepted' }, '.']);
  const accepted = new AcceptedDifferences();
  if (acceptedPath !== undefined && (!accept || existsSync(acceptedPath)))
    accepted.add(readAccepted(acceptedPath));

  const { projectOptions, jobs } = planJobs(options);
  const project = await loadProject(projectOptions);
  const sources = [project.reference.model, project.configPath, 'manifest' in options && options.manifest];
  const files = new ResultFiles(
    options,
    [...sources, ...jobs.flatMap(({ input, legacy }) => [input, legacy])],
    { html: formatHtml, junit: formatJunit },
  );
  try {
    const comparisons: Comparison[] = [];
    let before = 0;
    for (const [index, job] of jobs.entries()) {
      const tell: JobOptions['onProgress'] = ({ read, done }) =>
        onProgress?.({
          read: before + read,
          done: jobs.length > 1 ? (index + (done ?? 0)) / jobs.length : done,
        });
      const comparison = await runJob(project, { ...job, examples, onProgress: tell }, accepted);
      comparisons.push(await advise(project, job, comparison));
      before += comparison.records.ours;
    }
    const report: ComparisonReport = { version: 1, passed: comparisons.every(hasPassed), comparisons };
    await files.write(report, () => formatAccepted(accepted.entries));
    return report;
  } catch (error) {
    files.abort();
    throw error;
  }
}

async function runJob(project: Project, job: JobOptions, accepted: AcceptedDifferences): Promise<Comparison> {
  let pair: Pair;
  try {
    pair = pairOf(project, job.from, job.to);
  } catch (error) {
    return new Draft(job).finish([], failureOf(error, job));
  }
  return compareJob(pair, { ...job, project }, accepted);
}

export async function compareJob(
  pair: Pair,
  job: JobOptions,
  accepted = new AcceptedDifferences(),
): Promise<Comparison> {
  const draft = new Draft(job);
  const judge = accepted.judgeFor(pair.from.name, pair.to.name);
  const findings = new Findings({ examples: job.examples ?? DEFAULT_EXAMPLES, judge, accept: job.accept });
  let failure: Comparison['error'];
  try {
    await comparePair(pair, job, findings, draft);
  } catch (error) {
    failure = failureOf(error, job);
  }
  const { groups, entries } = findings.finish();
  const comparison = draft.finish(groups, failure);
  // What an unfinished comparison found is not the whole story, so it is not recorded.
  if (hasPassed(comparison)) accepted.add(entries);
  return comparison;
}

/** An error as a result has it. Any that is not the fault of this one job is thrown on. */
export function failureOf(error: unknown, job: JobOptions): Comparison['error'] {
  const { name } = error as Error;
  const isOneOfMany = job.shared !== undefined && USAGE_ERRORS.includes(name);
  if (name !== 'DataError' && !isOneOfMany) throw error;
  return { kind: name === 'DataError' ? 'data' : 'usage', message: spell(wordingOf(error), job.optionNames) };
}
