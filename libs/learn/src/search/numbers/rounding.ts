import { numeral, operand } from '../syntax';

/** Numbers are rounded to multiples of `units / 10 ** places`. */
export interface Step {
  readonly units: number;
  readonly places: number;
}

/** One way to round, as the search estimates it and as a formula says it. */
export interface Rounding {
  readonly name: string;
  readonly cost: number;
  /** Whether it computes in binary floating point, as Java's `double` does. */
  readonly isFloat?: boolean;
  readonly tag?: string;
  /** To a whole number of steps. `scaled` is `number` in steps. */
  run(scaled: number, number: number, places: number): number;
  print(number: string, places: number): string;
}

/** Floats stand in for exact numbers here, so what is all but a tie or a whole number is one. */
function snapped(number: number): number {
  const near = Math.round(number * 2) / 2;
  return Math.abs(number - near) <= 2e-14 * Math.max(1, Math.abs(number)) ? near : number;
}

const bySize = (round: (size: number) => number) => (number: number) =>
  Math.sign(number) * round(Math.abs(number));
const halfUp = bySize(Math.round);
const halfEven = (number: number) =>
  Math.abs(number % 1) === 0.5 ? 2 * Math.round(number / 2) : Math.round(number);

function exact(
  mode: string,
  name: string,
  cost: number,
  round: (number: number) => number,
  tag = mode,
): Rounding {
  const settings = (places: number) =>
    mode !== 'halfUp' ? `, ${places}, '${mode}'` : places > 0 ? `, ${places}` : '';
  return {
    name,
    cost,
    tag: `round_${tag}`,
    run: (scaled) => round(snapped(scaled)),
    print: (number, places) => `round(${number}${settings(places)})`,
  };
}

function inFloats(name: string, run: Rounding['run'], print: Rounding['print']): Rounding {
  return { name, cost: 1.5, isFloat: true, run, print };
}

/** `Math.round(x * 100) / 100.0`, and the same with a cast or another function. */
const scaledInFloats = (mode: string, round: (number: number) => number) =>
  inFloats(`${mode} after scaling in floating point`, round, (number, places) =>
    places === 0
      ? `round(${number}, 0, '${mode}')`
      : `round(round(${operand(number, '+')} * ${10 ** places}, 0, '${mode}') / ${10 ** places}, ${places})`,
  );

/** Shifts the point in the number's shortest digits. */
function shifted(number: number, places: number): number {
  const [digits, exponent] = number.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

const fixed = (number: number, places: number) => Math.round(Number(number.toFixed(places)) * 10 ** places);

export const UNROUNDED: Rounding = {
  name: 'no rounding',
  cost: 0,
  run: (scaled) => scaled,
  print: (number) => number,
};

export const ROUNDINGS: readonly Rounding[] = [
  UNROUNDED,
  exact('halfUp', 'half-up', 0.5, halfUp),
  exact('halfEven', 'half-even', 0.6, halfEven),
  exact('down', 'towards zero', 0.6, Math.trunc),
  exact('floor', 'floor', 0.7, Math.floor, 'toFloor'),
  exact('up', 'away from zero', 0.75, bySize(Math.ceil), 'awayFromZero'),
  exact('ceiling', 'ceiling', 0.7, Math.ceil, 'toCeiling'),
  exact('halfCeiling', 'half-ceiling', 0.8, Math.round),
  exact(
    'halfDown',
    'half-down',
    0.9,
    bySize((size) => Math.ceil(size - 0.5)),
  ),
  scaledInFloats('halfCeiling', Math.round),
  scaledInFloats('down', Math.trunc),
  scaledInFloats('floor', Math.floor),
  scaledInFloats('ceiling', Math.ceil),
  scaledInFloats('halfEven', halfEven),
  inFloats(
    'half-up on a float',
    (_, number, places) => halfUp(shifted(number, places)),
    (number, places) => `round(${number}, ${places})`,
  ),
  inFloats(
    "half-up on a float's binary value",
    (_, number, places) => fixed(number, places),
    (number, places) => `round(binaryValue(${number}), ${places})`,
  ),
  inFloats(
    "half-even on a float's binary value",
    (scaled, number, places) =>
      Number.isInteger(number * 2 ** (places + 1)) ? halfEven(scaled) : fixed(number, places),
    (number, places) => `round(binaryValue(${number}), ${places}, 'halfEven')`,
  ),
];

export const sizeOf = ({ units, places }: Step): number => units / 10 ** places;

/** A quotient, rounded to a step. */
export function printRounded(
  rounding: Rounding,
  { units, places }: Step,
  top: string,
  bottom: string | undefined,
): string {
  const over = (divisor: string | undefined) =>
    divisor ? `${operand(top, '+')} / ${operand(divisor, '*')}` : top;
  if (units === 1 || rounding === UNROUNDED) return rounding.print(over(bottom), places);
  const size = numeral(sizeOf({ units, places }));
  return `${rounding.print(over(bottom ? `${operand(bottom, '+')} * ${size}` : size), 0)} * ${size}`;
}
