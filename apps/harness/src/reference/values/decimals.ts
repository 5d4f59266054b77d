/** The number `units / 10 ** places`. */
export interface Decimal {
  readonly units: bigint;
  readonly places: number;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Past this, a power of ten makes a number that no float holds, and is too costly to work out. */
const LARGEST_EXPONENT = 1000;

export const magnitude = (units: bigint): bigint => (units < 0n ? -units : units);

export function parseDecimal(text: string, exponents: boolean | 'negative' = false): Decimal | undefined {
  const [, sign, whole, fraction = '', exponent] = NUMBER.exec(text.trim()) ?? [];
  const allowed = exponent === undefined || exponents === true || (exponents && exponent.startsWith('-'));
  if (whole === undefined || !allowed) return undefined;
  const units = BigInt(sign + whole + fraction);
  const shift = Number(exponent ?? 0);
  return Math.abs(shift) > LARGEST_EXPONENT ? undefined : { units, places: fraction.length - shift };
}

/** A number of any type; a float counts as its shortest digits. */
export const decimalOf = (value: number | bigint | string): Decimal => parseDecimal(String(value), true)!;

export function printDecimal({ units, places }: Decimal): string {
  if (places <= 0) return String(units * 10n ** BigInt(-places));
  const digits = String(magnitude(units)).padStart(places + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Which neighbour each mode takes: the one nearer to zero, or the other. A `half` mode is asked only of a tie. */
export const ROUNDINGS = new Map<string, (inner: bigint, outer: bigint) => bigint>([
  ['down', (inner) => inner],
  ['halfDown', (inner) => inner],
  ['awayFromZero', (_, outer) => outer],
  ['halfUp', (_, outer) => outer],
  ['halfEven', (inner, outer) => (inner % 2n === 0n ? inner : outer)],
  ['toCeiling', (inner, outer) => (inner > outer ? inner : outer)],
  ['halfCeiling', (inner, outer) => (inner > outer ? inner : outer)],
  ['toFloor', (inner, outer) => (inner < outer ? inner : outer)],
]);

/** The number at so many places; undefined if that loses digits and no rounding is given. */
export function atPlaces(number: Decimal, places: number, rounding?: string): Decimal | undefined {
  const factor = 10n ** BigInt(Math.abs(places - number.places));
  if (places >= number.places) return { units: number.units * factor, places };
  const kept = number.units / factor;
  const twiceLost = 2n * magnitude(number.units % factor);
  if (twiceLost === 0n) return { units: kept, places };
  if (rounding === undefined) return undefined;
  const away = kept + (number.units < 0n ? -1n : 1n);
  const isSettled = rounding.startsWith('half') && twiceLost !== factor;
  return {
    units: isSettled ? (twiceLost > factor ? away : kept) : ROUNDINGS.get(rounding)!(kept, away),
    places,
  };
}

export const sameNumber = (a: Decimal, b: Decimal): boolean => atPlaces(a, b.places)?.units === b.units;

/** The nearest float, if printing it gives the number back. */
export function toFloat(number: Decimal): number | undefined {
  const float = Number(`${number.units}e${-number.places}`);
  if (!Number.isFinite(float)) return undefined;
  if (sameNumber(decimalOf(float), number)) return float;
  const given = String(magnitude(number.units)).replace(/0+$/, '').length;
  return given <= 100 && sameNumber(decimalOf(float.toPrecision(given)), number) ? float : undefined;
}

export function toInteger(whole: bigint | undefined, kind: 'int32' | 'int64'): number | bigint | undefined {
  if (whole === undefined || BigInt.asIntN(kind === 'int32' ? 32 : 64, whole) !== whole) return undefined;
  return kind === 'int32' ? Number(whole) : whole;
}
