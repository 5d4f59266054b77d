import { BACK_ENDS } from '../back-ends';
import { agree, describeOutcome, outcomeOfError, show, type RunResult } from '../back-ends/outcome';
import type { BackEnd, RunResults, Subject } from '../back-ends/subject';

/** What the back ends made of one record. */
export interface Trial {
  readonly record: object;
  /** The first back end's outcome. */
  readonly outcome: RunResult;
  readonly results: readonly {
    readonly name: string;
    readonly outcome: RunResult;
    readonly agrees: boolean;
  }[];
}

async function attempt(backEnd: BackEnd, subject: Subject, records: readonly object[]): Promise<RunResults> {
  if (subject.skipNulls && !backEnd.updates) return [];
  try {
    return await backEnd.run(subject, records);
  } catch (error) {
    return records.map(() => outcomeOfError(error));
  }
}

export async function runTrials(subject: Subject, records: readonly object[]): Promise<Trial[]> {
  const runs: [BackEnd, RunResults][] = [];
  for (const backEnd of BACK_ENDS) runs.push([backEnd, await attempt(backEnd, subject, records)]);
  return records.flatMap((record, at) => {
    const first = runs.map(([, outcomes]) => outcomes[at]).find(Boolean);
    // Some updates are of types that every back end leaves out.
    if (!first) return [];
    const results = runs.flatMap(([backEnd, outcomes]) => {
      const outcome = outcomes[at];
      if (!outcome) return [];
      return {
        name: backEnd.name,
        outcome,
        agrees: agree((outcome.kind === 'value' && backEnd.expect?.(first, subject)) || first, outcome),
      };
    });
    return { record, outcome: first, results };
  });
}

export const isDisputed = ({ results }: Trial): boolean => results.some(({ agrees }) => !agrees);

export const labelled = (label: string, text: string): string =>
  `  ${label.padEnd(20)}${text.replaceAll('\n', `\n${' '.repeat(22)}`)}`;

export const describeTrial = ({ record, results }: Trial): string[] => [
  labelled('record', show(record)),
  ...results.map(({ name, outcome, agrees }) =>
    labelled(name, describeOutcome(outcome)).replace(' ', agrees ? ' ' : '!'),
  ),
];
