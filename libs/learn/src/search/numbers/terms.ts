// The arithmetic that is tried on fields, from the simplest.
import { range } from '../counting';
import { operand } from '../syntax';
import type { Feature, Features } from '../task';

type Three<Value> = [a: Value, b: Value, c: Value];

/** A way to combine one, two or three numbers. */
export interface Shape {
  /** With `a`, `b` and `c` for them. A division comes last, so that it can be rounded. */
  readonly top: string;
  readonly bottom?: string;
  readonly run: (...numbers: Three<number>) => number;
  readonly cost: number;
  /** The first so many of the numbers may change places. */
  readonly commutes?: number;
}

export interface Term {
  readonly shape: Shape;
  readonly parts: readonly Feature<number>[];
}

const shape = (top: string, cost: number, run: Shape['run'], more?: Partial<Shape>): Shape => ({
  top,
  cost,
  run,
  ...more,
});
const [TWO, THREE] = [{ commutes: 2 }, { commutes: 3 }];

export const ITSELF = shape('a', 0, (a) => a);

export const OF_ONE = [
  ITSELF,
  shape('abs(a)', 1, (a) => Math.abs(a)),
  shape('a * a', 2, (a) => a * a),
  shape('1', 2, (a) => 1 / a, { bottom: 'a' }),
  ...[2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 16, 24, 60, 97, 100, 256, 1000].map((by) =>
    shape(`a % ${by}`, 3, (a) => a % by),
  ),
];

export const OF_TWO = [
  shape('a * b', 1, (a, b) => a * b, TWO),
  shape('a + b', 1, (a, b) => a + b, TWO),
  shape('a - b', 1, (a, b) => a - b),
  shape('a', 1, (a, b) => a / b, { bottom: 'b' }),
  shape('min(a, b)', 1.5, (a, b) => Math.min(a, b), TWO),
  shape('max(a, b)', 1.5, (a, b) => Math.max(a, b), TWO),
  shape('abs(a - b)', 2, (a, b) => Math.abs(a - b), TWO),
  shape('a * (1 - b)', 2, (a, b) => a * (1 - b)),
  shape('a * (1 + b)', 2, (a, b) => a * (1 + b)),
  shape('a * (1 - b / 100)', 2, (a, b) => a * (1 - b / 100)),
  shape('a * (1 + b / 100)', 2, (a, b) => a * (1 + b / 100)),
  shape('a', 2.5, (a, b) => a / (1 + b), { bottom: '1 + b' }),
  shape('a', 2.5, (a, b) => a / (1 + b / 100), { bottom: '1 + b / 100' }),
  shape('a - b', 2.5, (a, b) => (a - b) / a, { bottom: 'a' }),
  shape('a - b', 2.5, (a, b) => (a - b) / b, { bottom: 'b' }),
  shape('a', 2.5, (a, b) => a / (b * b), { bottom: 'b * b' }),
];

export const OF_THREE = [
  shape('a * b * c', 2, (a, b, c) => a * b * c, THREE),
  shape('a + b + c', 2, (a, b, c) => a + b + c, THREE),
  shape('a + b - c', 2, (a, b, c) => a + b - c, TWO),
  shape('a * b + c', 2, (a, b, c) => a * b + c, TWO),
  shape('a * b - c', 2, (a, b, c) => a * b - c, TWO),
  shape('(a + b) * c', 2, (a, b, c) => (a + b) * c, TWO),
  shape('(a - b) * c', 2, (a, b, c) => (a - b) * c),
  shape('a * b', 2, (a, b, c) => (a * b) / c, { ...TWO, bottom: 'c' }),
  shape('a + b', 2, (a, b, c) => (a + b) / c, { ...TWO, bottom: 'c' }),
  shape('a - b', 2, (a, b, c) => (a - b) / c, { bottom: 'c' }),
  shape('a * b * (1 - c)', 3, (a, b, c) => a * b * (1 - c), TWO),
  shape('a * b * (1 + c)', 3, (a, b, c) => a * b * (1 + c), TWO),
  shape('a * b * (1 - c / 100)', 3, (a, b, c) => a * b * (1 - c / 100), TWO),
  shape('a * b * (1 + c / 100)', 3, (a, b, c) => a * b * (1 + c / 100), TWO),
];

/** Each shape on each choice of `count` different features. */
export function* termsOf(
  shapes: readonly Shape[],
  count: number,
  features: readonly Feature<number>[],
): Iterable<Term> {
  let choices: number[][] = [[]];
  for (let taken = 0; taken < count; taken++)
    choices = choices.flatMap((start) =>
      range(0, features.length - 1)
        .filter((at) => !start.includes(at))
        .map((at) => [...start, at]),
    );
  for (const choice of choices) {
    const parts = choice.map((at) => features[at]!);
    const ascending = choice.findIndex((at, place) => at < (choice[place - 1] ?? 0));
    for (const each of shapes)
      if (ascending < 0 || (each.commutes ?? 0) <= ascending) yield { shape: each, parts };
  }
}

/** NaN where it has no value. */
export const valueOf = ({ shape: { run }, parts: [a, b, c] }: Term, row: number): number =>
  run(a!.values[row] ?? NaN, b ? (b.values[row] ?? NaN) : 0, c ? (c.values[row] ?? NaN) : 0);

export const costOf = ({ shape: { cost }, parts }: Term): number =>
  parts.reduce((sum, part) => sum + part.cost, cost);

export function printTerm(
  { shape: { top, bottom }, parts }: Term,
  wrap = (part: string) => operand(part, '*'),
) {
  const fill = (text: string) =>
    text.replace(/\b[abc]\b/g, (name) => wrap(parts['abc'.indexOf(name)]!.formula));
  return { top: fill(top), bottom: bottom && fill(bottom) };
}

const DAY = 86_400_000;
const DATE_PARTS: readonly (readonly [string, 'day' | 'time', (date: Date) => number])[] = [
  ['year', 'day', (date) => date.getUTCFullYear()],
  ['month', 'day', (date) => date.getUTCMonth() + 1],
  ['day', 'day', (date) => date.getUTCDate()],
  ['weekday', 'day', (date) => date.getUTCDay() || 7],
  ['hour', 'time', (date) => date.getUTCHours()],
  ['minute', 'time', (date) => date.getUTCMinutes()],
];
const MOST_DATES = 8;
const derivedFrom = new WeakMap<Features, Feature<number>[]>();

/** Numbers that are not in a field: lengths, parts of dates and the time between two. */
export function derivedNumbers(features: Features): Feature<number>[] {
  if (derivedFrom.has(features)) return derivedFrom.get(features)!;
  const derive = <Value>(
    formula: string,
    from: Feature<Value>,
    run: (value: Value, row: number) => number | null | undefined,
  ) => ({
    formula,
    cost: from.cost + 1.5,
    values: from.values.map((value, row) => (value == null ? (value as null | undefined) : run(value, row))),
  });
  const dates = features.dates.filter(({ isGuess }) => !isGuess).slice(0, MOST_DATES);
  const days = dates.filter(({ has }) => has.day);
  const spans = days.flatMap((start) =>
    days
      .filter((end) => end !== start)
      .flatMap((end) => {
        const between = (formula: string, run: (from: number, to: number) => number) =>
          derive(formula, start, (from, row) =>
            end.values[row] == null ? end.values[row] : run(from, end.values[row]),
          );
        const inDays = between(
          `daysBetween(${start.formula}, ${end.formula})`,
          (from, to) => Math.floor(to / DAY) - Math.floor(from / DAY),
        );
        const inMillis = () =>
          between(`epochMillis(${end.formula}) - epochMillis(${start.formula})`, (from, to) => to - from);
        return start.has.time || end.has.time ? [inDays, inMillis()] : [inDays];
      }),
  );
  const derived = [
    ...dates.flatMap((date) =>
      DATE_PARTS.filter(([, needs]) => date.has[needs]).map(([name, , read]) =>
        derive(`${name}(${date.formula})`, date, (time) => read(new Date(time))),
      ),
    ),
    ...days.map((date) =>
      derive(`daysBetween(date('1970-01-01'), ${date.formula})`, date, (time) => Math.floor(time / DAY)),
    ),
    ...spans,
    ...features.texts
      .filter(({ formula }) => !formula.startsWith('text('))
      .map((text) => derive(`length(${text.formula})`, text, (value) => [...value].length)),
  ];
  derivedFrom.set(features, derived);
  return derived;
}
