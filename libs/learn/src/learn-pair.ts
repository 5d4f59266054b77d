// One pair of types: draw a sample, search it, verify on every record, and search again with those that differ.
import type { Comparison } from '@fieldcast/compare';
import { legacyReadOptions } from '@fieldcast/compare/learning';
import type { Mapper, ModelFile } from '@fieldcast/core';
import { didYouMean, normaliseId } from '@fieldcast/core/internal';
import { DataError } from '@fieldcast/io';
import { quote, type Setup, UsageError } from '@fieldcast/project';
import { Capture, type Job } from './captures/capture';
import { joinModels, narrowed, readType } from './captures/write-types';
import { explainPair, type PairExplanation, type Sample } from './explain/explain-pair';
import { mostExceptions, type OpenDoubt } from './explain/explanation';
import type { LearningProgress } from './options';
import type { Overrides } from './overrides';
import { least } from './search/counting';
import { projectOf, timeZoneOf } from './subject';
import { cellAt, type Leaf, leavesOf } from './trials/leaves';
import { isScalar } from './trials/sources';
import { decidedDoubts, FILTER_CAUSES, verifyByBestKey, wrongRecords } from './verify';

export interface PairTask {
  /** With the mapper for trials. */
  readonly setup: Setup;
  /** The captures of this pair. */
  readonly jobs: readonly [Job, ...Job[]];
  /** The model, or else the mapper whose tags the names of new types must not be taken for. */
  readonly types: { readonly model: ModelFile } | { readonly guard: Mapper };
  readonly present: Overrides;
  readonly pause: (stage: LearningProgress['stage'], read: number, done: number) => Promise<void>;
}

export interface Lesson extends PairExplanation {
  readonly model: ModelFile;
  readonly captures: readonly Capture[];
  /** One for each capture. */
  readonly comparisons: readonly Comparison[];
  readonly decided: ReadonlySet<OpenDoubt>;
}

export const SAMPLE_SIZE = 3000;
const [MOST_ROUNDS, LEAST_OF_EACH] = [4, 300];

/** Whether the user's name for a field, which may be its id or in another style, means this one or a record above it. */
export const isNamed = (name: string, { path, idPath }: Leaf): boolean =>
  [path, idPath].some(
    (own) => own === name || own.startsWith(`${name}.`) || normaliseId(own) === normaliseId(name),
  );

export function keyLeaves(leaves: readonly Leaf[], { key = [], to }: Job): Leaf[] {
  const find = (name: string) =>
    leaves.find(({ path }) => path === name) ?? leaves.find((leaf) => isNamed(name, leaf));
  return [key]
    .flat()
    .flatMap((name) => (find(name) ? name : name.split(/\s*,\s*/)))
    .map((name) => {
      const leaf = find(name);
      if (leaf) return leaf;
      throw new UsageError([
        { option: 'key' },
        ` ${quote(name)} names no field of ${to}.${didYouMean(
          name,
          leaves.map(({ path }) => path),
        )}`,
      ]);
    });
}

export async function learnPair(task: PairTask): Promise<Lesson> {
  const { setup, jobs, present, pause } = task;
  const [{ from, to }] = jobs;
  const { readingModel, modelFor } = await modelsOf(task);
  const reading = projectOf(setup, readingModel);
  const types = { from: reading.model.type(from), to: reading.model.type(to) };
  const leaves = leavesOf(setup.mapper, types.to);
  const captures = jobs.map(
    (job) => new Capture(reading, job, types, (read, done) => pause('reading', read, done)),
  );
  let records: Sample['records'] = [];
  for (const capture of captures) {
    const drawn = await capture.draw(
      Math.max(SAMPLE_SIZE / jobs.length, LEAST_OF_EACH),
      keyLeaves(leaves, capture.job),
    );
    // In turns, so that any first part of the sample has some of each.
    records = [...records.entries(), ...drawn.entries()]
      .sort(([a], [b]) => a - b)
      .map(([, record]) => record);
  }
  if (!records.some(({ legacy }) => legacy))
    throw refusal(
      jobs[0],
      'no-records',
      'no record could be paired with one of the input, so there is nothing to learn from.',
    );

  const drawn = records.length;
  const isWhole = captures.reduce((sum, { counts }) => sum + counts.input, 0) <= drawn;
  const ignored = jobs
    .flatMap(({ ignore = [], shared }) => [ignore, shared?.ignore ?? []].flat())
    .flatMap((name) => [name, ...name.split(/\s*,\s*/)]);
  ignored.push(...captures.flatMap(({ absent }) => absent));
  let last: Omit<Lesson, 'decided'> | undefined;
  for (let round = 1; ; round++) {
    const model = modelFor(records);
    const { model: loaded } = projectOf(setup, model);
    const found = await explainPair(
      {
        ...{
          mapper: setup.mapper,
          modelFile: model,
          from: loaded.type(from),
          to: loaded.type(to),
          present,
          timeZone: timeZoneOf(setup),
        },
        treatmentOf: (leaf) => (ignored.some((name) => isNamed(name, leaf)) ? 'skip' : 'search'),
        earlier: last?.untagged,
        pause: (done) => pause('searching', 0, done),
      },
      { records, drawn, key: captures[0]!.sourceKey },
    );
    if (last && JSON.stringify([found.overrides, model]) === JSON.stringify([last.overrides, last.model]))
      break;
    const project = projectOf(setup, model, found.overrides);
    const comparisons = [];
    for (const capture of captures)
      comparisons.push(
        await verifyByBestKey(
          project,
          capture,
          keysFor(capture, leaves, found, records),
          found,
          ({ read, done }) => void pause('verifying', read, done ?? 0),
        ),
      );
    last = { ...found, model, captures, comparisons };
    if (isWhole || round === MOST_ROUNDS) break;

    const before = records.length;
    for (const [at, capture] of captures.entries()) {
      const telling = comparisons[at]!.groups.filter(
        ({ cause }) => !FILTER_CAUSES.includes(cause) || found.filter?.kind !== 'unexplained',
      );
      const [inputAt, legacyAt] = wrongRecords(telling);
      if (inputAt.size + legacyAt.size > 0)
        records = [...records, ...(await capture.fetch(inputAt, legacyAt))];
    }
    if (records.length === before) break;
  }
  return { ...last, decided: new Set(isWhole ? [] : await decide(setup, last)) };
}

async function decide(
  setup: Setup,
  { model, overrides, fields, filter, captures }: Omit<Lesson, 'decided'>,
): Promise<OpenDoubt[]> {
  const project = projectOf(setup, model, overrides);
  const ofFields = [...fields.values()].flatMap(({ doubts }) => doubts);
  // The filter was found with the last of the source fields' tags, and need not compile without them.
  const filterFor = (doubt: OpenDoubt) =>
    ofFields.includes(doubt) &&
    filter?.reads.every((path) => doubt.sourceFields?.[path] === overrides.sourceFields?.[path])
      ? filter.override?.formula
      : undefined;
  const decided = [];
  for (const { job } of captures)
    decided.push(...(await decidedDoubts(project, job, [...ofFields, ...(filter?.doubts ?? [])], filterFor)));
  return decided;
}

/** The key, and what else to try if it repeats: positions, and then the key with the field that varies most. */
function keysFor(
  capture: Capture,
  leaves: readonly Leaf[],
  found: PairExplanation,
  records: Sample['records'],
): [string[], ...string[][]] {
  const key = keyFor(capture, leaves, found);
  if (key.length === 0 || keyLeaves(leaves, capture.job).length > 0) return [key];
  const exact = leaves.filter(
    ({ path, type }) => isScalar(type) && !key.includes(path) && found.fields.get(path)!.misses === 0,
  );
  const varied = least(
    exact,
    (leaf) => -new Set(records.map(({ legacy }) => legacy && cellAt(legacy, leaf))).size,
  );
  return [key, [], ...(varied ? [[...key, varied.path]] : [])];
}

/** The fields by which to match records when verifying. They must come out right themselves. */
function keyFor(capture: Capture, leaves: readonly Leaf[], { fields }: PairExplanation): string[] {
  const named = keyLeaves(leaves, capture.job);
  const mostMisses = capture.isInStep ? 0 : mostExceptions(SAMPLE_SIZE);
  const isKnown = ({ path }: Leaf) =>
    fields.get(path)!.kind === 'ignored' || fields.get(path)!.misses <= mostMisses;
  const key = [named, capture.key].find((some) => some.length > 0 && some.every(isKnown));
  if (key || capture.isInStep || capture.key.length === 0) return key?.map(({ path }) => path) ?? [];
  const names = capture.key.map(({ path }) => quote(path)).join(', ');
  throw refusal(
    capture.job,
    'unexplained-key',
    `records were paired by ${names}, but how that is made is not understood, so nothing can be verified. Give it an override, or name another key.`,
  );
}

const refusal = ({ legacy }: Job, code: string, reason: string) =>
  new DataError({ file: legacy, code, reason });

/** The model by which the files are read, and the one that suits the records that were seen. */
async function modelsOf({ types, setup, jobs: [job] }: PairTask) {
  if ('model' in types) return { readingModel: types.model, modelFor: () => types.model };
  const source = await readType(job.input, job.from, setup, job);
  const target = await readType(job.legacy, job.to, setup, legacyReadOptions(job));
  const modelFor = (records: Sample['records']) =>
    joinModels(
      [
        narrowed(
          source,
          records.map(({ input }) => input),
        ),
        narrowed(
          target,
          records.flatMap(({ legacy }) => (legacy ? [legacy] : [])),
        ),
      ],
      types.guard,
    );
  return { readingModel: modelFor([]), modelFor };
}
