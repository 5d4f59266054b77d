import { compareExact, type Exact, parseFloat64, rescaleExact, type Rounding } from '@fieldcast/core/runtime';
import { type Format, isInteger, placesOf, shiftBetween } from '../format';
import { parse, print } from './spelling';

// The general path: any spelling and any number of digits. Each gives undefined where there is no answer.

type Held = string | number | bigint;

export function numberAsText(value: Held, from: Format, to: Format): string | undefined {
  const number = convert(value, from, to);
  return number && print(number, to);
}

export function numberAsFloat64(value: Held, from: Format, to: Format): number | undefined {
  const number = convert(value, from, to);
  return number && parseFloat64(`${number.units}e-${number.places}`);
}

export function numberAsInt32(value: Held, from: Format, to: Format): number | undefined {
  const units = convert(value, from, to)?.units;
  return units !== undefined && BigInt.asIntN(32, units) === units ? Number(units) : undefined;
}

export function numberAsInt64(value: Held, from: Format, to: Format): bigint | undefined {
  const units = convert(value, from, to)?.units;
  return units !== undefined && BigInt.asIntN(64, units) === units ? units : undefined;
}

/** Whether the text is the number that the field writes as `written`. */
export function isSameNumber(text: string, written: string, format: Format): boolean {
  const [number, other] = [parse(text, format, false), parse(written, format, false)];
  return number !== undefined && compareExact(number, other!) === 0;
}

function convert(value: Held, from: Format, to: Format): Exact | undefined {
  const number = read(value, from, to);
  return number && rescale(shifted(number, shiftBetween(from, to)), placesOf(to), to.round);
}

function read(value: Held, from: Format, to: Format): Exact | undefined {
  if (isInteger(from.kind)) return { units: BigInt(value), places: from.scale ?? 0 };
  // A float counts as its shortest digits, so 1.005 is a tie although its binary value is just below one.
  const number = parse(String(value), from, from.kind === 'float64' || to.kind === 'float64');
  return number && rescale(number, from.scale);
}

function rescale(number: Exact, places: number | undefined, round?: Rounding): Exact | undefined {
  return places === undefined ? number : rescaleExact(number, places, round);
}

function shifted({ units, places }: Exact, shift: number): Exact {
  const zeros = Math.max(-(places + shift), 0);
  return { units: units * 10n ** BigInt(zeros), places: places + shift + zeros };
}
