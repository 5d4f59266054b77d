import type { ListedPair, Override, SourceOverrides } from '../overrides';
import type { ExplanationKind } from '../result';
import { countWhere, tally } from '../search/counting';
import type { Cell, Doubt, Retelling } from '../search/task';
import type { Workbench } from '../trials/workbench';

/** A doubt that no record of the sample decides. */
export interface OpenDoubt {
  readonly note: string;
  /** A formula that is true for a record that would decide it. Absent if none would. */
  readonly test?: string;
  readonly sourceFields: SourceOverrides | undefined;
}

/** How one target field is filled. */
export interface Explanation {
  readonly kind: ExplanationKind;
  /** Absent if the names and the present config are enough. */
  readonly override?: Override;
  /** The records of the sample that it gets wrong. */
  readonly misses: number;
  /** The records of the sample that the search for it looked at. */
  readonly searched: number;
  readonly reads: readonly string[];
  readonly doubts: readonly OpenDoubt[];
  /** What holds whatever other records show. */
  readonly notes?: readonly string[];
  /** Tags that may say the same as its formula, on top of the target's `settings`. */
  readonly retellings?: readonly (Retelling & { readonly settings: Override })[];
  /** For a list of records: the overrides for its items, and the explanations of their fields. */
  readonly items?: { readonly pair: ListedPair; readonly fields: ReadonlyMap<string, Explanation> };
}

/** The records of a sample, by their positions in it. */
export interface Rows {
  /** Those that legacy kept. */
  readonly kept: readonly number[];
  /** How many of the sample's first records were drawn at random. The others are there because they were wrong. */
  readonly drawn: number;
}

const HELD_OUT_EVERY = 4;
/** With fewer records, none can be spared to check what the others suggest. */
const FEWEST = 3;
export const SMALL_SAMPLE = 200;

/** The ways to hold some records out from the search. A small sample may lack a case in any one part. */
export function foldsOf(rows: readonly number[], drawn: number): { searched: number[]; heldOut: number[] }[] {
  const count =
    rows.length < FEWEST ? 0 : rows.length <= SMALL_SAMPLE ? Math.min(HELD_OUT_EVERY, rows.length) : 1;
  return Array.from({ length: count }, (_, fold) => {
    const isHeldOut = (row: number, at: number) => row < drawn && at % HELD_OUT_EVERY === fold;
    return { searched: rows.filter((row, at) => !isHeldOut(row, at)), heldOut: rows.filter(isHeldOut) };
  });
}

/** The most records in so many that may be exceptions to an explanation. */
export const mostExceptions = (records: number): number => Math.floor(records / (records < 100 ? 30 : 20));

/** Whether so few records are wrong that it is no accident. Always giving the commonest value must do far worse. */
export function isBelievable(
  rows: readonly number[],
  wanted: readonly Cell[],
  isRight: (row: number) => boolean,
): boolean {
  const misses = countWhere(rows, (row) => !isRight(row));
  const unusual = rows.length - (tally(rows.map((row) => wanted[row]))[0]?.[1] ?? 0);
  return misses <= mostExceptions(rows.length) && (misses <= unusual / 4 || misses <= rows.length / 500);
}

/** Those of a formula's doubts that the rows leave open. */
export function openDoubts(
  bench: Workbench,
  formula: string,
  doubts: readonly Doubt[] = [],
  rows: readonly number[],
): OpenDoubt[] {
  return doubts.flatMap(({ note, chosen, rival }): OpenDoubt | [] => {
    if (!formula.includes(chosen)) return [];
    if (rival === undefined) return { note, sourceFields: undefined };
    const test = `(${formula}) != (${formula.replaceAll(chosen, () => rival)})`;
    const differs = bench.evaluate(test, 'boolean');
    return differs && rows.every((row) => differs[row] !== 'true')
      ? { note, test, sourceFields: bench.shared.sourceFields }
      : [];
  });
}
