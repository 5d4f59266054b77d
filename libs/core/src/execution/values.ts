import { formatExact, parseExact } from './exact';
import { JsonText } from './json-text';

const INTEGER_TEXTS = new Array<string | undefined>(10_000).fill(undefined);
const [MINUS, POINT, ZERO] = [45, 46, 48];

/** An object that keeps its data in properties. A Map or a Promise would read as all nulls. */
export function isRecord(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof JsonText)
    return false;
  return !(value instanceof Date || value instanceof Map || value instanceof Set || value instanceof Promise);
}

export function isDictionary(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof JsonText);
}

export function isDate(value: unknown): boolean {
  // A Date from another realm (a frame, a vm context) fails `instanceof`.
  const date = value instanceof Date || Object.prototype.toString.call(value) === '[object Date]';
  return date && !Number.isNaN((value as Date).getTime());
}

export function isInt64(value: unknown): boolean {
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);
}

export function isDecimal(value: unknown): boolean {
  return typeof value === 'string' ? isPlainDecimal(value) : digitsOf(value) !== undefined;
}

/** Amounts are short, and then a loop takes less time than entering a regular expression. */
function isPlainDecimal(text: string): boolean {
  const first = text.length > 0 && text.charCodeAt(0) === MINUS ? 1 : 0;
  let hasPoint = false;
  for (let at = first; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code ^ ZERO) <= 9) continue;
    if (code !== POINT || hasPoint || at === first || at === text.length - 1) return false;
    hasPoint = true;
  }
  return text.length > first;
}

/** The classes of decimal.js, big.js, bignumber.js and Prisma have `toFixed`, and print all their digits. */
function digitsOf(value: unknown): string | undefined {
  const number = value as { toFixed?: unknown; toString(): string } | null;
  const exact =
    typeof number === 'object' && typeof number?.toFixed === 'function' && parseExact(String(number));
  return exact ? formatExact(exact) : undefined;
}

/** Drops leading zeros, which JSON forbids, and the sign of zero. */
export function tidyDecimal(decimal: string | object): string {
  if (typeof decimal !== 'string') return digitsOf(decimal)!;
  const isNegative = decimal.charCodeAt(0) === MINUS;
  if (decimal.charCodeAt(isNegative ? 1 : 0) !== ZERO) return decimal;
  if (!isNegative && (decimal.length === 1 || decimal.charCodeAt(1) === POINT)) return decimal;
  return decimal.replace(/^(-?)0+(?=\d)/, '$1').replace(/^-(?=[0.]*$)/, '');
}

/** Small numbers share their text, which spares the garbage collector. */
export function integerText(value: number): string {
  return value >= 0 && value < 10_000 ? (INTEGER_TEXTS[value] ??= String(value)) : String(value);
}

/** Reads a key such as `constructor`, which every object would otherwise seem to have. */
export function ownValue(record: object, key: string): unknown {
  if (Object.hasOwn(record, key)) return (record as Record<string, unknown>)[key];
  return undefined;
}

/** Sets any key, `__proto__` too, as plain data. */
export function setEntry(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
