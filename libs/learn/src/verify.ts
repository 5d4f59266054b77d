// The check of what was found on a sample, against every record.
import type { Comparison, DifferenceGroup } from '@fieldcast/compare';
import { compareJob } from '@fieldcast/compare/learning';
import { type Schema, schema } from '@fieldcast/core';
import { convertPair, pairOf } from '@fieldcast/io/jobs';
import { compileWith, type Project } from '@fieldcast/project';
import { Writable } from 'node:stream';
import type { Capture, Job } from './captures/capture';
import type { PairExplanation } from './explain/explain-pair';
import type { Explanation, OpenDoubt } from './explain/explanation';

/** So many of a field's wrong records are taken into the sample for another search. */
const MOST_EXAMPLES = 300;

export const FILTER_CAUSES = ['missing-record', 'extra-record'];

/** Each explanation by its field's path, those for the items of lists too. */
export function flatFields(fields: PairExplanation['fields'], prefix = ''): [string, Explanation][] {
  return [...fields].flatMap(([path, explanation]): [string, Explanation][] => [
    [prefix + path, explanation],
    ...(explanation.items ? flatFields(explanation.items.fields, `${prefix}${path}[].`) : []),
  ]);
}

/** A key that was found on a sample may repeat in the whole file, which is no fault of the config. */
export async function verifyByBestKey(
  project: Project,
  capture: Capture,
  [first, ...others]: readonly [readonly string[], ...(readonly string[])[]],
  found: PairExplanation,
  onProgress: Job['onProgress'],
): Promise<Comparison> {
  const differencesIn = ({ groups }: Comparison) => groups.reduce((sum, { count }) => sum + count, 0);
  let best = await verify(project, capture, first, found, onProgress);
  for (const key of others) {
    if (!best.groups.some(({ cause }) => cause.startsWith('duplicate'))) break;
    const other = await verify(project, capture, key, found, onProgress);
    if (!other.error && differencesIn(other) < differencesIn(best)) best = other;
  }
  return best;
}

/** Compares as `compare` does, but for the fields that have no explanation. */
function verify(
  project: Project,
  { job }: Capture,
  key: readonly string[],
  { fields }: PairExplanation,
  onProgress: Job['onProgress'],
): Promise<Comparison> {
  const lacking = flatFields(fields)
    .filter(([, { kind }]) => kind === 'unexplained')
    .map(([path]) => path);
  const pair = { ...pairOf(project, job.from, job.to), reference: undefined };
  const isAnyLeft = [...fields.values()].some(({ kind }) => kind !== 'unexplained' && kind !== 'ignored');
  // A comparison needs a field. With none explained, its differences are not looked at.
  const ignore = [...[job.ignore ?? []].flat(), ...(isAnyLeft ? lacking : lacking.slice(1))];
  return compareJob(pair, {
    ...job,
    project,
    key,
    ignore,
    examples: MOST_EXAMPLES,
    onProgress,
    onWarning: undefined,
  });
}

/** The positions of the records that differ: in the input, and in the legacy file for those that we left out. */
export function wrongRecords(groups: readonly DifferenceGroup[]): [Set<number>, Set<number>] {
  const examples = groups
    .filter(({ cause }) => !cause.startsWith('duplicate'))
    .flatMap((group) => group.examples);
  return [
    new Set(examples.flatMap(({ record }) => (record === undefined ? [] : record - 1))),
    new Set(
      examples.flatMap(({ record, legacyRecord }) =>
        record === undefined && legacyRecord ? legacyRecord - 1 : [],
      ),
    ),
  ];
}

/** The doubts that some record of the input decides. `filter` leaves out records that legacy has no result for. */
export async function decidedDoubts(
  project: Project,
  job: Job,
  doubts: readonly OpenDoubt[],
  filter: (doubt: OpenDoubt) => string | undefined,
): Promise<OpenDoubt[]> {
  const decided: OpenDoubt[] = [];
  const settingsOf = (doubt: OpenDoubt) => JSON.stringify(doubt.sourceFields ?? {});
  const testable = doubts.filter((doubt): doubt is OpenDoubt & { test: string } => doubt.test !== undefined);
  for (const settings of new Set(testable.map(settingsOf))) {
    const asked = testable.filter((doubt) => settingsOf(doubt) === settings);
    const answers = schema(
      'Answers',
      Object.fromEntries(asked.map((_, at) => [`test${at}`, 'boolean?' as const])),
    ) as Schema;
    const fields = Object.fromEntries(
      asked.map((doubt, at) => [
        `test${at}`,
        { formula: filter(doubt) ? `(${filter(doubt)}) && ${doubt.test}` : doubt.test },
      ]),
    );
    const pair = pairOf(project, job.from, job.to);
    const compiled = compileWith(project.mapper, project.model.type(job.from), answers, {
      fields,
      sourceFields: asked[0]!.sourceFields,
    });
    const lines = new Set<string>();
    let rest = '';
    const output = sinkFor((text) => {
      const pieces = (rest + text).split('\n');
      rest = pieces.pop()!;
      for (const line of pieces) lines.add(line);
    });
    const files = {
      output,
      outputFormat: 'csv',
      rejects: sinkFor(() => {}),
      threads: 1,
      onProgress: undefined,
      onWarning: undefined,
    };
    await convertPair({ ...pair, to: answers, compiled, reference: undefined }, { ...job, ...files });
    decided.push(
      ...asked.filter((_, at) => [...lines].some((line) => line.split(/[,;\t]/)[at]?.trim() === 'true')),
    );
  }
  return decided;
}

const sinkFor = (take: (text: string) => void) =>
  new Writable({ write: (piece: Buffer, _, done) => done(void take(piece.toString('latin1'))) });
