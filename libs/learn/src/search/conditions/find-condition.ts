import { countWhere, least } from '../counting';
import { operand } from '../syntax';
import type { Features } from '../task';
import { bestTest } from './best-test';
import { negate, type Test } from './test';
import { testablesOf } from './testables';

export interface Condition extends Test {
  /** The wanted rows that fail it, and the others that pass it. */
  readonly lost: number;
  readonly strays: number;
}

const MOST_TESTS = 3;

export const costOfTest = ({ bits }: Test): number => 1 + bits / 4;

/** Whether a single test, or several joined by `&&` and `||`, can tell the wanted rows from the others. */
export function findCondition(
  features: Features,
  rows: readonly number[],
  isWanted: (row: number) => boolean,
  reach: 'single' | 'joined',
): Condition | undefined {
  const testables = testablesOf(features);
  // The more fields there are to choose from, the likelier it is that one fits by chance.
  const doubt = Math.log2(features.texts.length + features.dates.length) + (rows.length > 100 ? 4 : 0);
  const search = (some: readonly number[], wants: typeof isWanted) =>
    bestTest(
      testables,
      { wanted: some.filter((row) => wants(row)), unwanted: some.filter((row) => !wants(row)) },
      doubt,
    );
  const rate = (test: Test): Condition => ({
    ...test,
    lost: countWhere(rows, (row) => isWanted(row) && !test.holds(row)),
    strays: countWhere(rows, (row) => !isWanted(row) && test.holds(row)),
  });
  const first = search(rows, isWanted);
  if (!first) return undefined;
  const single = rate(first);
  if (reach === 'single' || single.lost + single.strays === 0) return single;

  /** Groups of tests that must all hold, of which one must. Each group takes in what those before it left. */
  const cover = (wants: typeof isWanted, start: Test): Test => {
    const groups: Test[][] = [];
    const passes = (group: readonly Test[], row: number) => group.every((test) => test.holds(row));
    for (let open = rows; groups.length <= MOST_TESTS;) {
      const group = groups.length === 0 ? [start] : [];
      while (group.length <= MOST_TESTS) {
        const next = search(
          open.filter((row) => passes(group, row)),
          wants,
        );
        if (!next) break;
        group.push(next);
      }
      const taken = open.filter((row) => passes(group, row));
      if (group.length === 0 || countWhere(taken, wants) <= taken.length / 2) break;
      groups.push(group);
      open = open.filter((row) => !passes(group, row));
    }
    // A test that was chosen first had to serve alone. Now each is chosen again, given the others.
    for (const group of groups) {
      for (const test of [...group]) {
        const others = group.filter((other) => other !== test);
        const deciding = rows.filter(
          (row) => passes(others, row) && !groups.some((other) => other !== group && passes(other, row)),
        );
        const better = search(deciding, wants);
        if (better || others.length > 0) group.splice(group.indexOf(test), 1, ...(better ? [better] : []));
      }
    }
    return groups.length === 0 ? start : negate(allOf(groups.map((group) => negate(allOf(group)))));
  };
  const found = [
    single,
    rate(cover(isWanted, first)),
    rate(negate(cover((row) => !isWanted(row), negate(first)))),
  ];
  return least(found, ({ lost, strays, bits }) => (lost + strays) * 8 + bits);
}

function allOf(tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0]!;
  return {
    formula: tests.map(({ formula }) => operand(formula, '||')).join(' && '),
    negation: tests.map(({ negation }) => negation).join(' || '),
    bits: tests.reduce((sum, { bits }) => sum + bits + 2, 0),
    doubts: tests.flatMap(({ doubts }) => doubts),
    holds: (row) => tests.every((test) => test.holds(row)),
  };
}
