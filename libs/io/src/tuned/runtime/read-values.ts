import { parseScalar } from '@fieldcast/core/internal';
import { MINUS, QUOTE, ZERO } from './bytes';
import { readJsonString } from './read-text';

// Readers give the position after what they read, or -1 to leave the row to the general path. A number is
// read only as JSON spells it, except that CSV may have leading zeros.

const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) =>
  Number(`1e${exponent}`),
);
const INT64_LIMIT = Buffer.from(String(2n ** 63n - 1n));
const BOOLEAN_WORDS = ['true', 'false', 'yes', 'no', 't', 'f', 'y', 'n'].map((word) => Buffer.from(word));
const JSON_WORDS = ['null', 'true', 'false'].map((word) => Buffer.from(word));

const isDigit = (byte: number | undefined) => (byte! ^ ZERO) <= 9;

function skipDigits(input: Buffer, start: number): number {
  let at = start;
  while (isDigit(input[at])) at++;
  return at;
}

function hasLeadingZero(input: Buffer, digits: number): boolean {
  return input[digits] === ZERO && isDigit(input[digits + 1]);
}

/** Sets `found` to where the number's tidy spelling starts, and `number` to its nearest float. */
export function readInt64(
  input: Buffer,
  start: number,
  isJson: boolean,
  found: Int32Array,
  number: Float64Array,
): number {
  const negative = input[start] === MINUS;
  let digits = negative ? start + 1 : start;
  if (negative && input[digits] === ZERO) return -1;
  while (hasLeadingZero(input, digits)) {
    if (isJson) return -1;
    digits++;
  }
  let at = digits;
  let value = 0;
  for (let digit; (digit = input[at]! ^ ZERO) <= 9; at++) value = value * 10 + digit;
  const count = at - digits;
  if (count === 0 || count > 19 || (value > 9.2e18 && INT64_LIMIT.compare(input, digits, at) < 0)) return -1;
  found[0] = negative ? start : digits;
  number[0] = negative ? -value : value;
  return at;
}

/** Sets `found` to where the number's tidy spelling starts. */
export function readDecimal(
  input: Buffer,
  start: number,
  isJson: boolean,
  mark: number,
  found: Int32Array,
): number {
  const negative = input[start] === MINUS;
  let digits = negative ? start + 1 : start;
  while (hasLeadingZero(input, digits)) {
    if (isJson || negative) return -1;
    digits++;
  }
  let at = skipDigits(input, digits);
  if (at === digits) return -1;
  if (input[at] === mark && isDigit(input[at + 1])) at = skipDigits(input, at + 1);
  if (negative && input[digits] === ZERO) {
    let firstNonZero = digits + 2;
    while (firstNonZero < at && input[firstNonZero] === ZERO) firstNonZero++;
    if (firstNonZero >= at) return -1;
  }
  found[0] = negative ? start : digits;
  return at;
}

/** Sets `number` to the value, and `found` to where the text that `String` would write ends, or to -1. */
export function readFloat(
  input: Buffer,
  start: number,
  isJson: boolean,
  mark: number,
  found: Int32Array,
  number: Float64Array,
): number {
  const negative = input[start] === MINUS;
  const digits = negative ? start + 1 : start;
  let at = digits;
  let units = 0;
  for (let digit; (digit = input[at]! ^ ZERO) <= 9; at++) units = units * 10 + digit;
  const point = at;
  const padded = hasLeadingZero(input, digits);
  if (point === digits || (padded && isJson)) return -1;
  let places = 0;
  let shortest = at;
  if (input[at] === mark) {
    at++;
    for (let digit; (digit = input[at]! ^ ZERO) <= 9; places++) {
      units = units * 10 + digit;
      at++;
      if (digit !== 0) shortest = at;
    }
    if (places === 0) return -1;
  }
  if (point - digits + places > EXACT_DIGITS || (input[at]! | 32) === 101)
    return readLongFloat(input, start, at, found, number);
  // Both numbers are exact floats, so their quotient is the correctly rounded value.
  const value = units / POWERS_OF_TEN[places]!;
  const printsAsRead =
    !padded && (value >= 1e-6 || (units === 0 && !negative)) && (shortest === point || mark === 46);
  found[0] = printsAsRead ? shortest : -1;
  number[0] = negative ? 0 - value : value;
  return at;
}

function readLongFloat(
  input: Buffer,
  start: number,
  digitsEnd: number,
  found: Int32Array,
  number: Float64Array,
): number {
  let end = digitsEnd;
  if ((input[end]! | 32) === 101)
    end = skipDigits(input, input[end + 1] === MINUS || input[end + 1] === 43 ? end + 2 : end + 1);
  const text = input.toString('latin1', start, end).replace(',', '.');
  const isShortest = String(Number(text)) === text;
  const value = isShortest ? Number(text) : (parseScalar('float64', text) as number | undefined);
  if (value === undefined) return -1;
  found[0] = -1;
  number[0] = value;
  return end;
}

/** Sets `found` to 1 or 0. */
export function readCsvBoolean(input: Buffer, start: number, found: Int32Array): number {
  if ((input[start]! ^ ZERO) <= 1) {
    found[0] = input[start]! ^ ZERO;
    return start + 1;
  }
  for (let position = 0; position < BOOLEAN_WORDS.length; position++) {
    const word = BOOLEAN_WORDS[position]!;
    let size = 0;
    while (size < word.length && (input[start + size]! | 32) === word[size]) size++;
    if (size < word.length) continue;
    found[0] = 1 - (position % 2);
    return start + size;
  }
  return -1;
}

/** Passes over a value that no target uses, provided that it is valid JSON and not nested. */
export function skipJsonValue(input: Buffer, start: number, found: Int32Array): number {
  if (input[start] === QUOTE) {
    const closing = readJsonString(input, start + 1, found);
    return closing < 0 ? -1 : closing + 1;
  }
  for (const word of JSON_WORDS) {
    if (input[start] === word[0])
      return word.every((byte, at) => input[start + at] === byte) ? start + word.length : -1;
  }
  return readDecimal(input, start, true, 46, found);
}
