// What fits every record only because they are all of one night: a run of ids, one date, one branch.
import { countWhere, present } from '../search/counting';
import type { Cell } from '../search/task';
import type { Sources } from '../trials/sources';
import type { Explanation } from './explanation';

/** How many records come before each of a sample's in its file. Undefined where that file lacks it. */
export type Positions = readonly (number | undefined)[];

/** Fewer may count up or stand together by chance. */
const FEWEST = 20;
const MOST_RUNS = 12;
const SHORTEST_LITERAL = 3;
const DATE = /(?<!\d)(?:(?:19|20)\d\d\D?[01]\d\D?[0-3]\d|[0-3]\d\D[0-3]\d\D(?:19|20)\d\d)/;

/** Whether each value is the number of its record, counted from 0 or 1, in text that is always the same. */
export function countsRecords(values: readonly Cell[], positions: Positions): boolean {
  const rows = [...positions.keys()].filter((row) => positions[row] !== undefined);
  const frameOf = (row: number) => values[row]?.replace(/\d+/, '#');
  const isNumbered = (first: number) => (row: number) =>
    Number(/\d+/.exec(values[row] ?? '')?.[0]) === positions[row]! + first &&
    frameOf(row) === frameOf(rows[0]!);
  return rows.length >= FEWEST && [0, 1].some((first) => rows.every(isNumbered(first)));
}

/** Whether the values are few, and the records of each stand together in the file. */
export function comesInRuns(values: readonly unknown[], positions: Positions): boolean {
  const inOrder = [...positions.keys()]
    .filter((row) => positions[row] !== undefined)
    .sort((a, b) => positions[a]! - positions[b]!)
    .map((row) => values[row]);
  const runs = countWhere(inOrder, (value, at) => at === 0 || value !== inOrder[at - 1]);
  return inOrder.length >= FEWEST && runs > 1 && runs <= MOST_RUNS && runs === new Set(inOrder).size;
}

/** Notes of source fields that never vary, and of constants that may be another tomorrow. */
export function notesOnConstants({ override, reads }: Explanation, { held }: Sources): string[] {
  if (!override) return [];
  const { constant, formula = '' } = override;
  const literals = constant == null ? (formula.match(/'(?:\\.|[^'\\])*'/g) ?? []) : [String(constant)];
  const notes = held.flatMap(({ path, values }) => {
    const [value] = values;
    if (value == null || values.length < FEWEST || values.some((other) => other !== value)) return [];
    const isSpeltOut = value.length >= SHORTEST_LITERAL && literals.some((text) => text.includes(value));
    return isSpeltOut || reads.includes(path)
      ? `${path} is ${JSON.stringify(value)} in every record of the sample, so it cannot be told from a constant`
      : [];
  });
  const dated = literals.find((text) => DATE.test(text) && !formula.includes(`date(${text})`));
  return [...notes, ...present([dated]).map((text) => `${text} holds a date, which may be that of the run`)];
}
