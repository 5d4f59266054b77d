// Decimals of any size, for every package that needs them. The usual sizes never get here.

/** The number `units / 10 ** places`. `places` is never negative. */
export interface Exact {
  readonly units: bigint;
  readonly places: number;
}

/** Java's modes, where `up` and `down` are from and to zero, and `halfCeiling`, which is `Math.round`. */
export type Rounding =
  'halfUp' | 'halfEven' | 'halfDown' | 'halfCeiling' | 'up' | 'down' | 'ceiling' | 'floor';

/** Captures the sign, the whole digits, the fraction and the exponent. */
export const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** A few characters must not ask for millions of digits. */
const LARGEST_EXPONENT = 1000;

/** Reads a sign, `.5`, `5.` and an exponent, and keeps trailing zeros: `0E-8` has 8 places. */
export function parseExact(text: string): Exact | undefined {
  const [matched, sign = '', whole = '', fraction = '', exponent = '0'] = NUMBER.exec(text) ?? [];
  if (matched === undefined || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined;
  const [units, places] = [BigInt(sign + whole + fraction), fraction.length - Number(exponent)];
  return places < 0 ? { units: units * tenTo(-places), places: 0 } : { units, places };
}

/** In plain notation, with all its places. */
export function formatExact({ units, places }: Exact): string {
  const digits = String(magnitudeOf(units)).padStart(places + 1, '0');
  const whole = (units < 0n ? '-' : '') + digits.slice(0, digits.length - places);
  return places === 0 ? whole : `${whole}.${digits.slice(-places)}`;
}

/** The units of both numbers at the places of the one that has more. */
export function alignExact(a: Exact, b: Exact): [a: bigint, b: bigint, places: number] {
  const places = Math.max(a.places, b.places);
  return [a.units * tenTo(places - a.places), b.units * tenTo(places - b.places), places];
}

export function compareExact(a: Exact, b: Exact): -1 | 0 | 1 {
  const [left, right] = alignExact(a, b);
  return left < right ? -1 : left > right ? 1 : 0;
}

/** The divisor must not be zero. */
export function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const negative = dividend < 0n !== divisor < 0n;
  const [size, step] = [magnitudeOf(dividend), magnitudeOf(divisor)];
  const [kept, lost] = [size / step, size % step];
  const [isTie, isPastHalf] = [2n * lost === step, 2n * lost > step];
  const away = {
    halfUp: isPastHalf || isTie,
    halfEven: isPastHalf || (isTie && kept % 2n === 1n),
    halfDown: isPastHalf,
    halfCeiling: isPastHalf || (isTie && !negative),
    up: lost > 0n,
    down: false,
    ceiling: lost > 0n && !negative,
    floor: lost > 0n && negative,
  }[rounding];
  const magnitude = away ? kept + 1n : kept;
  return negative ? -magnitude : magnitude;
}

/** The number at so many places, or undefined if that loses digits and there is no rounding. */
export function rescaleExact(number: Exact, places: number, rounding?: Rounding): Exact | undefined {
  if (places >= number.places) return { units: number.units * tenTo(places - number.places), places };
  const divisor = tenTo(number.places - places);
  if (!rounding && number.units % divisor !== 0n) return undefined;
  return { units: roundedQuotient(number.units, divisor, rounding ?? 'down'), places };
}

function tenTo(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

function magnitudeOf(value: bigint): bigint {
  return value < 0n ? -value : value;
}
