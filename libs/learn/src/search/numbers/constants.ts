import { countWhere, least, range } from '../counting';
import { sizeOf, type Step } from './rounding';

/** `round((term + before) * times / over + inside) + outside` */
export interface Constants {
  readonly before: number;
  readonly times: number;
  readonly over: number;
  readonly inside: number;
  readonly outside: number;
}

export type Point = readonly [x: number, y: number];

const [SCREENED, MOST_CHOICES] = [24, 12];
export const digitsIn = (number: number) =>
  Math.abs(number).toExponential().split('e')[0]!.replace('.', '').length;
const costOfNumber = (number: number, neutral: number, base: number) =>
  number === neutral ? 0 : base + 0.5 * digitsIn(number);
export const costOfConstants = ({ before, times, over, inside, outside }: Constants) =>
  costOfNumber(times, 1, 0.4) +
  costOfNumber(over, 1, over > 1 ? 0.39 : 0.45) +
  costOfNumber(before, 0, 1.6) +
  costOfNumber(inside + outside, 0, 1.5);

/** The shortest constants that keep nearly all the points within the slack. */
export function constantsNear(
  slope: number,
  points: readonly Point[],
  slack: number,
  step: Step,
  dividesTerm: boolean,
): Constants[] {
  const [farX, farY] = least(points, ([x]) => -Math.abs(x))!;
  const shortened = (number: number, most = 9) => [
    ...new Set(range(1, most).map((digits) => Number(number.toPrecision(digits)))),
  ];
  const ratios = [slope, farY / farX].flatMap((each) => [
    ...shortened(each).map((times) => [times, 1] as const),
    ...shortened(1 / each).map((over) => [Math.sign(over), Math.abs(over)] as const),
    ...[3, 6, 7, 9, 12, 60, 360, 365].map((over) => [Math.round(each * over), over] as const),
  ]);
  const size = sizeOf(step);
  const tidy = (amount: number) => Number(amount.toFixed(step.places + 4));
  const some = points.slice(0, SCREENED);
  const isNear = (ratio: number, shift: number) =>
    countWhere(some, ([x, y]) => Math.abs(ratio * x + shift - y) <= slack + Math.abs(y) * 1e-11) >=
    some.length * 0.8;
  const found = new Map<string, Constants>();
  for (const [times, over] of [[1, 1] as const, ...ratios]) {
    const ratio = times / over;
    const rest = some.map(([x, y]) => y - ratio * x).sort((a, b) => a - b)[some.length >> 1]!;
    if (ratio === 0 || !Number.isFinite(ratio + rest) || !isNear(ratio, rest)) continue;
    const onStep = Math.round(rest / size) * size;
    const added = [0, onStep, onStep - size, onStep + size, Number(rest.toFixed(step.places))].map(tidy);
    const off = ((points[0]![1] % size) + size) % size;
    const offsets = [
      ...added.map((amount) => (dividesTerm || over !== 1 ? { outside: amount } : { inside: amount })),
      // The upper end of a band, such as 89 for 80 to 89.
      ...(step.units > 1 ? [0, -size, size].map((amount) => ({ outside: tidy(off + amount) })) : []),
      ...(ratio === 1 || dividesTerm || Math.abs(rest) < slack
        ? []
        : shortened(rest / ratio, 5).map((before) => ({ before }))),
    ];
    for (const given of offsets) {
      const constants = { before: 0, inside: 0, outside: 0, times, over, ...given };
      if (isNear(ratio, constants.before * ratio + constants.inside + constants.outside))
        found.set(Object.values(constants).join(), constants);
    }
  }
  // Those without a constant to add are fewer, and a factor may have many digits.
  const cheapest = [...found.values()].sort((a, b) => costOfConstants(a) - costOfConstants(b));
  const isBare = ({ before, inside, outside }: Constants) => before === 0 && inside === 0 && outside === 0;
  return [
    ...cheapest.filter(isBare).slice(0, MOST_CHOICES),
    ...cheapest.filter((each) => !isBare(each)).slice(0, MOST_CHOICES),
  ];
}
