import fc from 'fast-check';
import type { Subject } from '../back-ends/subject';
import { Tally } from './tally';
import { describeTrial, isDisputed, runTrials } from './trial';

export interface SearchOptions {
  readonly seed: number;
  readonly runs: number;
}

export interface Case {
  readonly subject: Subject;
  readonly records: readonly object[];
  /** Lines that say what the subject is, for a failure. */
  readonly heading: readonly string[];
}

export interface SearchResult {
  readonly tally: Tally;
  /** The smallest case found on which the back ends disagree. */
  readonly failure?: string;
}

/** Tries generated cases until the back ends disagree on one, and shrinks that. */
export async function search(
  cases: fc.Arbitrary<Case>,
  { seed, runs }: SearchOptions,
): Promise<SearchResult> {
  const tally = new Tally();
  let smallest: string[] | undefined;
  const property = fc.asyncProperty(cases, async ({ subject, records, heading }) => {
    const trials = await runTrials(subject, records);
    if (!smallest && trials.length > 0) tally.add(subject, trials);
    const disputed = trials.find(isDisputed);
    if (disputed) smallest = [...heading, ...describeTrial(disputed)];
    return !disputed;
  });
  const { failed, errorInstance, numShrinks } = await fc.check(property, { seed, numRuns: runs });
  if (!smallest) {
    if (failed) throw errorInstance;
    return { tally };
  }
  const title = `The back ends disagree (seed ${seed}, shrunk ${numShrinks} times):`;
  return { tally, failure: [title, ...smallest].join('\n') };
}
