import type { Format } from '../format';
import type { Exact } from './exact';

const WITH_POINT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const WITH_COMMA = /^([+-]?)(?=,?\d)([1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,(\d*))?$/;
/** Far beyond any float, and still cheap to raise ten to. */
const LARGEST_EXPONENT = 5000;

export function parse(text: string, { comma }: Format, allowExponent: boolean): Exact | undefined {
  const [, sign, whole, fraction = '', exponent] = (comma ? WITH_COMMA : WITH_POINT).exec(text.trim()) ?? [];
  if (whole === undefined || (exponent !== undefined && !allowExponent)) return undefined;
  const units = BigInt(sign + whole.replaceAll('.', '') + fraction);
  const shift = units === 0n ? 0 : Number(exponent ?? 0);
  if (Math.abs(shift) > LARGEST_EXPONENT) return undefined;
  const places = fraction.length - shift;
  return places >= 0 ? { units, places } : { units: units * 10n ** BigInt(-places), places: 0 };
}

export function print({ units, places }: Exact, { comma, pad }: Format): string {
  const sign = units < 0n ? '-' : '';
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  const whole = digits.slice(0, digits.length - places);
  const fraction = places === 0 ? '' : (comma ? ',' : '.') + digits.slice(-places);
  if (pad !== undefined) return sign + (whole + fraction).padStart(pad - sign.length, '0');
  return sign + (comma ? grouped(whole) : whole) + fraction;
}

function grouped(digits: string): string {
  const first = digits.length % 3 || 3;
  return digits.slice(0, first) + digits.slice(first).replace(/\d{3}/g, '.$&');
}
