import { MINUS, ZERO } from './bytes';

// Writers give the position after what they wrote, and may scribble on a few bytes past it. A position
// past the end of the output means that the value did not fit, and -1 that it cannot be written here.

/** Each number below 10,000 as four ASCII digits, the first in the lowest byte. */
const FOUR_DIGITS = Int32Array.from({ length: 10_000 }, (_, value) => {
  const digit = (unit: number) => ZERO + (Math.floor(value / unit) % 10);
  return digit(1000) | (digit(100) << 8) | (digit(10) << 16) | (digit(1) << 24);
});

const LONGEST_COPIED_BY_HAND = 48;

export function fourDigits(): Int32Array {
  return FOUR_DIGITS;
}

export function writeInt32(view: DataView, position: number, value: number): number {
  if (value < 0 || value >= 100_000_000) return writeInteger(view, position, value);
  const high = (value / 10_000) | 0;
  const first = high === 0 ? value : high;
  // Adding comparisons costs less than a branch that cannot be predicted.
  const size = 1 + +(first > 9) + +(first > 99) + +(first > 999);
  view.setInt32(position, FOUR_DIGITS[first]! >> (32 - 8 * size), true);
  if (high === 0) return position + size;
  view.setInt32(position + size, FOUR_DIGITS[value - high * 10_000]!, true);
  return position + size + 4;
}

/** Any safe integer. */
export function writeInteger(view: DataView, position: number, value: number): number {
  if (value < 0) view.setUint8(position, MINUS);
  const start = value < 0 ? position + 1 : position;
  const magnitude = Math.abs(value);
  if (magnitude < 100_000_000) return writeInt32(view, start, magnitude | 0);
  const high = Math.floor(magnitude / 100_000_000);
  const low = (magnitude - high * 100_000_000) | 0;
  const at = writeInt32(view, start, high | 0);
  view.setInt32(at, FOUR_DIGITS[(low / 10_000) | 0]!, true);
  view.setInt32(at + 4, FOUR_DIGITS[low % 10_000]!, true);
  return at + 8;
}

export function writePadded(view: DataView, position: number, value: number, width: number): number {
  let at = position;
  for (let digits = width, limit = 10 ** (width - 1); digits > 1 && value < limit; digits--) {
    view.setUint8(at++, ZERO);
    limit = 10 ** (digits - 2);
  }
  return writeInteger(view, at, value);
}

/** Writes a string as UTF-8, in which half a surrogate pair cannot be written. */
export function writeText(output: Buffer, position: number, text: string): number {
  if (position + text.length * 3 > output.length) return -1;
  if (text.length <= LONGEST_COPIED_BY_HAND) {
    let all = 0;
    for (let at = 0; at < text.length; at++) all |= output[position + at] = text.charCodeAt(at);
    if (all < 128) return position + text.length;
  }
  return /\p{Surrogate}/u.test(text) ? -1 : position + output.write(text, position);
}
