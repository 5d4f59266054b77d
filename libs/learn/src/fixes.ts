import type { CompareOptions, Comparison, ComparisonReport, DifferenceGroup, Fix } from '@fieldcast/compare';
import { compareWith, type JobOptions } from '@fieldcast/compare/learning';
import type { Project } from '@fieldcast/project';
import { setImmediate } from 'node:timers/promises';
import { Capture, type Job } from './captures/capture';
import { isStored } from './captures/spool';
import { explainPair, type PairExplanation } from './explain/explain-pair';
import type { Explanation } from './explain/explanation';
import { keyLeaves, SAMPLE_SIZE } from './learn-pair';
import { type Overrides, tidy } from './overrides';
import { forTrials, projectOf, timeZoneOf } from './subject';
import { leavesOf } from './trials/leaves';
import { FILTER_CAUSES, wrongRecords } from './verify';

const BEYOND_FIXING = ['missing-column', 'extra-column', 'invalid-legacy-value'];

/**
 * Converts an input, or each input of a manifest, and compares the records with those that the legacy system
 * wrote. Differences and unreadable data are in the result. So are the faults of single jobs of a manifest.
 * A group of differences has a `fix` if the search of `learn` finds overrides that remove it.
 *
 * @example
 * const files = { input: 'in.csv', legacy: 'out.csv', model: 'model.json' };
 * const { comparisons } = await compare({ ...files, from: 'Old', to: 'New', key: ['id'] });
 * for (const { field, cause, fix } of comparisons[0].groups) console.log(field, cause, fix?.overrides);
 *
 * @throws UsageError, ModelError or CompileError if the options, the model or the pair are wrong.
 */
export function compare(options: CompareOptions): Promise<ComparisonReport> {
  return compareWith(options, withFixes);
}

async function withFixes(given: Project, job: JobOptions, comparison: Comparison): Promise<Comparison> {
  if (job.fixes === false) return comparison;
  const isFixable = ({ accepted, cause, field }: DifferenceGroup) =>
    !accepted && !BEYOND_FIXING.includes(cause) && (field !== undefined || FILTER_CAUSES.includes(cause));
  const open = comparison.groups.filter(isFixable);
  if (comparison.status !== 'different' || open.length === 0 || !isStored(job.input) || !isStored(job.legacy))
    return comparison;

  const { modelFile } = given.pairReference(job.from, job.to);
  const project = projectOf(forTrials(given), modelFile);
  const types = { from: project.model.type(job.from), to: project.model.type(job.to) };
  const pause = async () => {
    await setImmediate();
    job.signal?.throwIfAborted();
  };
  const capture = new Capture(project, job as Job, types, pause);
  const drawn = await capture.draw(
    SAMPLE_SIZE,
    keyLeaves(leavesOf(project.mapper, types.to), { ...capture.job, key: comparison.key }),
  );
  // A fix for records that are paired otherwise than they were compared would not remove these differences.
  if (comparison.key.length === 0 && capture.key.length > 0 && !capture.isInStep) return comparison;
  // The sample has enough of the others.
  const isRare = ({ count }: DifferenceGroup) =>
    capture.counts.input > SAMPLE_SIZE && count < capture.counts.input / 100;
  const records = [...drawn, ...(await capture.fetch(...wrongRecords(open.filter(isRare))))];
  const isWithin = (path: string, field = '') =>
    field === path || field.startsWith(`${path}[`) || path.startsWith(`${field}.`);
  const found = await explainPair(
    {
      ...{ mapper: project.mapper, modelFile, ...types, timeZone: timeZoneOf(given), pause },
      present: given.pairOptions(job.from, job.to) ?? {},
      treatmentOf: ({ path }) => (open.some(({ field }) => isWithin(path, field)) ? 'search' : 'leave'),
    },
    { records, drawn: drawn.length, key: capture.sourceKey },
  );
  const fixFor = ({ field }: DifferenceGroup) => {
    if (field === undefined)
      return fixOf(found.filter, found, records.length, ({ formula }) => ({ filter: formula }));
    const [path, explanation] = [...found.fields].find(([own]) => isWithin(own, field)) ?? [];
    const nested = explanation?.items && [explanation.items.pair];
    const inner = explanation?.items?.fields.get(field.slice(`${path}[].`.length));
    if (inner?.kind === 'unexplained') return undefined;
    return fixOf(explanation, found, records.filter(({ legacy }) => legacy).length, (override) =>
      tidy({ fields: Object.keys(override).length > 0 ? { [path!]: override } : {}, nested }),
    );
  };
  return {
    ...comparison,
    groups: comparison.groups.map((group) =>
      open.includes(group) ? tidy({ ...group, fix: fixFor(group) }) : group,
    ),
  };
}

function fixOf(
  explanation: Explanation | undefined,
  found: PairExplanation,
  checked: number,
  overridesFor: (override: NonNullable<Explanation['override']>) => Overrides,
): Fix | undefined {
  if (!explanation || explanation.kind === 'unexplained') return undefined;
  const { override, reads, misses } = explanation;
  const sourceFields = Object.fromEntries(
    Object.entries(found.sourceFields).filter(([key]) => reads.some((path) => path.startsWith(key))),
  );
  const overrides = tidy({ sourceFields, ...(override && overridesFor(override)) });
  return Object.keys(overrides).length > 0 ? { overrides, checked, agreeing: checked - misses } : undefined;
}
