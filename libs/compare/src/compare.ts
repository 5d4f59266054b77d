import { loadProject, type Project, UsageError } from '@fieldcast/project';
import { spell, wordingOf } from '@fieldcast/project/messages';
import { pairOf } from '@fieldcast/io/jobs';
import { readManifest } from '@fieldcast/batch';
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { checkCompareOptions } from './check-options';
import { comparePair } from './compare-pair';
import { AcceptedDifferences } from './findings/acceptance';
import { formatAccepted, readAccepted } from './findings/accepted-file';
import { Findings } from './findings/findings';
import type { CompareOptions, JobOptions } from './options';
import { Draft } from './outcome';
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
export async function compare(options: CompareOptions): Promise<ComparisonReport> {
  try {
    checkCompareOptions(options);
    return await compareAll(options);
  } catch (error) {
    removeOldReports(options);
    throw error;
  }
}

async function compareAll(options: CompareOptions): Promise<ComparisonReport> {
  const { accept, accepted: acceptedPath, examples = DEFAULT_EXAMPLES, onProgress } = options;
  if (accept && acceptedPath === undefined)
    throw new UsageError(['Name the file to record in with ', { option: 'accepted' }, '.']);
  const accepted = new AcceptedDifferences();
  if (acceptedPath !== undefined && (!accept || existsSync(acceptedPath)))
    accepted.add(readAccepted(acceptedPath));

  const { project, jobs } = await plan(options);
  const sources = [project.reference.model, project.configPath, 'manifest' in options && options.manifest];
  const files = new ResultFiles(options, [
    ...sources,
    ...jobs.flatMap(({ input, legacy }) => [input, legacy]),
  ]);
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
      comparisons.push(comparison);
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

async function plan(options: CompareOptions): Promise<{ project: Project; jobs: JobOptions[] }> {
  const { model, config, onWarning } = options;
  if (!('manifest' in options) || options.manifest === undefined) {
    const job = options as JobOptions;
    return {
      project: await loadProject({ model, config, onWarning, types: [job.from, job.to] }),
      jobs: [job],
    };
  }
  const manifest = readManifest(options.manifest);
  const jobs = manifest.jobs.map(
    ({ input, legacy, from, to, key, ignore, tolerance, options: own }, index) => {
      if (legacy === undefined) {
        throw new UsageError(
          `${options.manifest}, job ${index + 1}: "legacy" is missing. It names the file to compare with.`,
        );
      }
      const criteria = { key: key ?? options.key, ignore, tolerance, shared: options };
      return {
        ...options,
        ...own,
        ...criteria,
        input: shortened(input),
        legacy: shortened(legacy),
        from,
        to,
      };
    },
  );
  const project = await loadProject({
    model: model === undefined ? manifest.model : resolve(model),
    config: typeof config === 'string' ? resolve(config) : (config ?? manifest.config),
    cwd: dirname(manifest.path),
    jobTypes: [...new Set(jobs.flatMap(({ from, to }) => [from, to]))],
    onWarning,
  });
  return { project, jobs };
}

function shortened(path: string): string {
  const short = relative('.', path);
  return short === '' || short.startsWith('..') || isAbsolute(short) ? path : short;
}

async function runJob(
  project: Project,
  job: JobOptions,
  accepted: AcceptedDifferences,
): Promise<Comparison> {
  const draft = new Draft(job);
  let findings: Findings | undefined;
  let failure: Comparison['error'];
  try {
    const pair = pairOf(project, job.from, job.to);
    const judge = accepted.judgeFor(pair.from.name, pair.to.name);
    findings = new Findings({ examples: job.examples ?? DEFAULT_EXAMPLES, judge, accept: job.accept });
    await comparePair(pair, job, findings, draft);
  } catch (error) {
    const { name } = error as Error;
    const isOneOfMany = job.shared !== undefined && USAGE_ERRORS.includes(name);
    if (name !== 'DataError' && !isOneOfMany) throw error;
    const message = spell(wordingOf(error), job.optionNames);
    failure = { kind: name === 'DataError' ? 'data' : 'usage', message };
  }
  const { groups = [], entries = [] } = findings?.finish() ?? {};
  const comparison = draft.finish(groups, failure);
  // What an unfinished comparison found is not the whole story, so it is not recorded.
  if (hasPassed(comparison)) accepted.add(entries);
  return comparison;
}
