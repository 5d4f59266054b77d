// Factors of many digits, such as those between units. Rounded results only say that one lies in a range.
import { least, range } from '../counting';
import { numeral } from '../syntax';
import { type Constants, digitsIn, type Point } from './constants';
import { type Rounding, sizeOf, type Step } from './rounding';

type Range = readonly [low: number, high: number];

/** A factor with fewer digits that fits is taken to be the one that somebody wrote. */
const LONG = 5;
const MOST_DIGITS = 14;
/** Exact by definition: pound, ounce, troy ounce, mile, US and imperial gallon, and square foot, in metric units. */
const UNITS = [0.45359237, 28.349523125, 31.1034768, 1.609344, 3.785411784, 4.54609, 0.09290304];

/** The ratios that round to every point. Undefined unless a long factor is the only constant, and some do. */
export function factorRange(
  points: readonly Point[],
  { before, times, over, inside, outside }: Constants,
  rounding: Rounding,
  step: Step,
): Range | undefined {
  const isLong = Math.max(digitsIn(times), digitsIn(over)) >= LONG && times / over > 0;
  if (!isLong || before !== 0 || inside !== 0 || outside !== 0 || !rounding.name.startsWith('half'))
    return undefined;
  const half = sizeOf(step) / 2;
  let [low, high] = [0, Infinity];
  for (const [x, y] of points) {
    if (x === 0) continue;
    low = Math.max(low, y / x - half / Math.abs(x));
    high = Math.min(high, y / x + half / Math.abs(x));
  }
  return low < high ? [low, high] : undefined;
}

function shortestBetween(low: number, high: number): number {
  const middle = (low + high) / 2;
  const near = range(1, MOST_DIGITS).map((digits) => Number(middle.toPrecision(digits)));
  return near.find((number) => number > low && number < high) ?? near.at(-1)!;
}

/** The constants with a unit's own factor, if one is in the range. */
export function unitIn([low, high]: Range, constants: Constants): Constants | undefined {
  const ways = UNITS.flatMap((unit) => [
    { ...constants, times: unit, over: 1 },
    { ...constants, times: 1, over: unit },
  ]);
  return ways.find(({ times, over }) => times / over > low && times / over < high);
}

/** The constants with the shortest factor or divisor in the range. */
export function shortestIn([low, high]: Range, constants: Constants): Constants {
  const ways = [
    { times: shortestBetween(low, high), over: 1 },
    { times: 1, over: shortestBetween(1 / high, 1 / low) },
  ];
  return { ...constants, ...least(ways, ({ times, over }) => digitsIn(times) + digitsIn(over)) };
}

export function describeRange([low, high]: Range, { over }: Constants): string {
  const [name, from, to] = over === 1 ? ['factor', low, high] : ['divisor', 1 / high, 1 / low];
  const digits = Math.min(MOST_DIGITS, Math.max(0, Math.ceil(Math.log10(to / (to - from)))) + 2);
  const shown = (number: number) => numeral(Number(number.toPrecision(digits)));
  return `the ${name} may have more digits: it lies from about ${shown(from)} to ${shown(to)}`;
}
