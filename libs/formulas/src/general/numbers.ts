// Exact arithmetic on decimals of any size, as text in plain notation. The usual sizes never get here.

export const ROUNDINGS = ['halfUp', 'halfEven', 'halfDown', 'up', 'down', 'ceiling', 'floor'] as const;

export type Rounding = (typeof ROUNDINGS)[number];

/** The number `units / 10 ** places`. */
export function readDecimal(text: string): { units: bigint; places: number } {
  const point = text.indexOf('.');
  return { units: BigInt(text.replace('.', '')), places: point < 0 ? 0 : text.length - point - 1 };
}

export function decimalText(units: number | bigint, places: number): string {
  const digits = String(units < 0 ? -units : units).padStart(places + 1, '0');
  const whole = (units < 0 ? '-' : '') + digits.slice(0, digits.length - places);
  return places === 0 ? whole : `${whole}.${digits.slice(-places)}`;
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
  const [a, b] = aligned(left, right);
  return a < b ? -1 : Number(a > b);
}

export function divideRounded(left: string, right: string, places: number, rounding: Rounding): string {
  const [a, b] = aligned(left, right);
  const negative = a < 0n !== b < 0n;
  const [dividend, divisor] = [abs(a) * tenTo(places), abs(b)];
  const [kept, lost] = [dividend / divisor, dividend % divisor];
  const away = {
    halfUp: 2n * lost >= divisor,
    halfEven: 2n * lost + (kept % 2n) > divisor,
    halfDown: 2n * lost > divisor,
    up: lost > 0n,
    down: false,
    ceiling: lost > 0n && !negative,
    floor: lost > 0n && negative,
  }[rounding];
  const magnitude = away ? kept + 1n : kept;
  return decimalText(negative ? -magnitude : magnitude, places);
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
  const [a, b] = [readDecimal(left), readDecimal(right)];
  const places = Math.max(a.places, b.places);
  return [a.units * tenTo(places - a.places), b.units * tenTo(places - b.places), places];
}

function tenTo(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}
