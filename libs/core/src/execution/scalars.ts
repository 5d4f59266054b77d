import { formatExact, NUMBER, parseExact } from './exact';
import { tidyDecimal } from './values';

// The general path of core's conversions. Each gives undefined where there is no exact answer.

const TRUE_WORDS = ['true', 't', 'yes', 'y', '1'];
const FALSE_WORDS = ['false', 'f', 'no', 'n', '0'];

export function parseDecimal(text: string): string | undefined {
  const [matched, sign, whole, fraction, exponent] = NUMBER.exec(text.trim()) ?? [];
  if (matched === undefined) return undefined;
  if (exponent !== undefined) {
    // `1.23E+11` has already lost digits, whereas `0E-8` is how Java writes an exact number.
    const exact = exponent.startsWith('-') ? parseExact(matched) : undefined;
    return exact && formatExact(exact);
  }
  return tidyDecimal(`${sign === '-' ? '-' : ''}${whole || '0'}${fraction ? `.${fraction}` : ''}`);
}

export function parseInt64(text: string): bigint | undefined {
  const whole = /^(-?\d{1,19})(?:\.0+)?$/.exec(parseDecimal(text) ?? '')?.[1];
  return whole === undefined ? undefined : withinInt64(BigInt(whole));
}

/** A safe integer in a list of one, as a scan's general path gives it. */
export function parseInteger(text: string): [number] | undefined {
  const value = Number(parseInt64(text));
  return Number.isSafeInteger(value) ? [value] : undefined;
}

export function parseFloat64(text: string): number | undefined {
  const given = significand(text.trim());
  if (!given) return undefined;
  if (given.digits === '') return 0;
  const value = Number(text);
  if (!Number.isFinite(value)) return undefined;
  const isGiven = (printed: string) => {
    const { digits, exponent } = significand(printed)!;
    return digits === given.digits && exponent === given.exponent;
  };
  const exact = isGiven(String(value)) || isGiven(value.toPrecision(Math.min(given.digits.length, 100)));
  return exact ? value : undefined;
}

export function parseBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return TRUE_WORDS.includes(word) || (FALSE_WORDS.includes(word) ? false : undefined);
}

export function floatToInt64(value: number): bigint | undefined {
  return Number.isInteger(value) ? withinInt64(BigInt(value)) : undefined;
}

export function int64ToFloat(value: bigint): number | undefined {
  return BigInt(Number(value)) === value ? Number(value) : undefined;
}

export function floatToDecimal(value: number): string {
  const shortest = String(value);
  if (!shortest.includes('e')) return shortest;
  const { digits, exponent } = significand(shortest)!;
  const sign = value < 0 ? '-' : '';
  return sign + (exponent > 0 ? digits.padEnd(exponent, '0') : `0.${'0'.repeat(-exponent)}${digits}`);
}

export function sameDecimal(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  return (
    long.startsWith(short) && (short.includes('.') ? /^0*$/ : /^(\.0+)?$/).test(long.slice(short.length))
  );
}

/** Without zeros at the end of its fraction. */
export function shortestDecimal(decimal: string): string {
  let end = decimal.length;
  if (decimal.includes('.')) while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}

function withinInt64(value: bigint): bigint | undefined {
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

/** The number as 0.digits × 10^exponent, without leading or trailing zeros. */
function significand(text: string): { digits: string; exponent: number } | undefined {
  const [matched, , whole = '', fraction = '', exponent = '0'] = NUMBER.exec(text) ?? [];
  if (matched === undefined) return undefined;
  const all = whole + fraction;
  let [first, end] = [0, all.length];
  while (first < end && all[first] === '0') first++;
  while (end > first && all[end - 1] === '0') end--;
  return { digits: all.slice(first, end), exponent: whole.length - first + Number(exponent) };
}
