// Exact arithmetic on decimals of any size, as text in plain notation. The usual sizes never get here.
import {
  alignExact,
  compareExact,
  type Exact,
  formatExact,
  parseExact,
  roundedQuotient,
} from '@fieldcast/core/runtime';

export const ROUNDINGS = [
  'halfUp',
  'halfEven',
  'halfDown',
  'halfCeiling',
  'up',
  'down',
  'ceiling',
  'floor',
] as const;

export type Rounding = (typeof ROUNDINGS)[number];

export const readDecimal = (text: string): Exact => parseExact(text)!;

export function decimalText(units: number | bigint, places: number): string {
  return formatExact({ units: BigInt(units), places });
}

export function addDecimals(left: string, right: string): string {
  const [a, b, places] = aligned(left, right);
  return decimalText(a + b, places);
}

export function subtractDecimals(left: string, right: string): string {
  const [a, b, places] = aligned(left, right);
  return decimalText(a - b, places);
}

export function multiplyDecimals(left: string, right: string): string {
  const [a, b] = [readDecimal(left), readDecimal(right)];
  return decimalText(a.units * b.units, a.places + b.places);
}

export function remainderOfDecimals(left: string, right: string): string {
  const [a, b, places] = aligned(left, right);
  return decimalText(a % b, places);
}

export function compareDecimals(left: string, right: string): number {
  return compareExact(readDecimal(left), readDecimal(right));
}

export function divideRounded(left: string, right: string, places: number, rounding: Rounding): string {
  const [a, b] = aligned(left, right);
  return decimalText(roundedQuotient(a * tenTo(places), b, rounding), places);
}

/** Undefined if the digits never end. It has the dividend's places less the divisor's, or as many as it needs. */
export function divideExactly(left: string, right: string): string | undefined {
  const [a, b] = [readDecimal(left), readDecimal(right)];
  const fewest = Math.max(a.places - b.places, 0);
  // Each further place cancels a 2 and a 5 of the divisor, which has fewer of either than it has bits.
  const extra = abs(b.units).toString(2).length;
  const dividend = a.units * tenTo(fewest + extra + b.places - a.places);
  if (dividend % b.units !== 0n) return undefined;
  const text = decimalText(dividend / b.units, fewest + extra);
  let end = text.length;
  while (end > text.length - extra && text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}

export function fitsInt64(whole: string): boolean {
  return BigInt.asIntN(64, BigInt(whole)) === BigInt(whole);
}

export function floatRemainder(dividend: number, divisor: number): number {
  return dividend % divisor;
}

function aligned(left: string, right: string): [bigint, bigint, number] {
  return alignExact(readDecimal(left), readDecimal(right));
}

function tenTo(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}
