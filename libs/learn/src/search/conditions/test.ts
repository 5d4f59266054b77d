import { range } from '../counting';
import { operand } from '../syntax';
import type { Doubt } from '../task';
import type { Category, Scale } from './testables';

export interface Test {
  /** Neither is ever null for the rows that it was found on. */
  readonly formula: string;
  readonly negation: string;
  readonly bits: number;
  /** Whether it asks for null, which needs no second record to be believed. */
  readonly isForNull?: boolean;
  readonly doubts: readonly Doubt[];
  holds(row: number): boolean;
}

/** A field with more values than this is not a list of codes, each of which legacy may treat in its own way. */
const MOST_CODES = 20;

export const negate = (test: Test): Test => ({
  ...test,
  formula: test.negation,
  negation: test.formula,
  holds: (row) => !test.holds(row),
});

export function equalsAny(
  category: Category,
  listed: readonly (string | null)[],
  hasNulls: boolean,
  bits: number,
): Test {
  const { values, isTest } = category;
  const isForNull = listed.length === 1 && listed[0] === null;
  const isCode = !isTest && !isForNull && !category.isComplete && new Set(values).size <= MOST_CODES;
  const note = `a value of ${category.formula} that was not seen is treated like those that are not named`;
  const common = {
    bits,
    isForNull,
    doubts: isCode ? [{ chosen: category.formula, note }] : [],
    holds: (row: number) => listed.includes(values[row] ?? null),
  };
  if (isTest && !hasNulls) {
    const { formula } = category;
    const negation = /^[^']* == /.test(formula)
      ? formula.replace(' == ', ' != ')
      : `!${operand(formula, '*')}`;
    return listed[0] === 'true'
      ? { ...common, formula, negation }
      : { ...common, formula: negation, negation: formula };
  }
  const subject = operand(category.formula, '==');
  const literals = listed
    .map((value) => (value === null ? 'null' : isTest ? value : category.print(value)))
    .sort();
  if (literals.length === 1)
    return { ...common, formula: `${subject} == ${literals[0]}`, negation: `${subject} != ${literals[0]}` };
  const formula = `oneOf(${category.formula}, ${literals.join(', ')})`;
  return { ...common, formula, negation: `!${formula}` };
}

/** The roundest number from `low` to `high`. */
function roundestIn(low: number, high: number, isDate: boolean | undefined): number {
  const date = new Date(high);
  const calendar = [
    Date.UTC(date.getUTCFullYear(), 0),
    Date.UTC(date.getUTCFullYear(), date.getUTCMonth()),
    Math.floor(high / 86_400_000) * 86_400_000,
  ];
  if (high - low === 1 && Number.isInteger(low)) return low % 5 === 0 ? low : high;
  const steps = range(-18, 12).flatMap((exponent) => [
    10 ** -exponent,
    10 ** -exponent / 2,
    10 ** -exponent / 4,
  ]);
  const rounded = steps.flatMap((step) =>
    [Math.round((low + high) / 2 / step), Math.floor(high / step)].map((count) =>
      Number((count * step).toPrecision(15)),
    ),
  );
  return (isDate ? calendar : rounded).find((value) => value >= low && value <= high) ?? high;
}

export function threshold(
  scale: Scale,
  low: number,
  high: number,
  isAbove: boolean,
  hasNulls: boolean,
  bits: number,
): Test {
  const subject = operand(scale.formula, '==');
  const limit = roundestIn(low, high, scale.isDate);
  const compare = (value: number, isIncluded: boolean) => {
    const [above, below] = isIncluded ? ['>=', '<'] : ['>', '<='];
    return [above, below].map((operator) => `${subject} ${operator} ${scale.print(value)}`) as [
      string,
      string,
    ];
  };
  const chosen = compare(limit, limit > low);
  const isOpen = limit > low && limit < high;
  const rival = isOpen ? compare(limit, false) : limit === low ? compare(high, true) : compare(low, false);
  const note = isOpen
    ? `no record has ${scale.formula} at exactly ${scale.print(limit)}, and the limit may lie a little to either side`
    : `the limit of ${scale.formula} lies from ${scale.print(low)} to ${scale.print(high)}`;
  const isTight =
    !isOpen &&
    high - low <=
      (scale.isDate ? 86_400_000 : Number.isInteger(low) && Number.isInteger(high) ? 1 : 0.0100001);
  const [own, opposite] = isAbove ? chosen : [chosen[1], chosen[0]];
  return {
    formula: hasNulls ? `${subject} != null && ${own}` : own,
    negation: hasNulls ? `${subject} == null || ${opposite}` : opposite,
    bits,
    doubts: isTight ? [] : chosen.map((part, at) => ({ chosen: part, rival: rival[at]!, note })),
    holds(row) {
      const value = scale.values[row];
      return value != null && (limit > low ? value >= limit : value > limit) === isAbove;
    },
  };
}
