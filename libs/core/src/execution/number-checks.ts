import { compareExact, parseExact } from './exact';

// The general path of the `check` tags.

/** The text, if it is a number. */
export function numberText(text: string): string | undefined {
  return parseExact(text.trim()) && text;
}

/** The text without its fraction, if that is all zeros. */
export function wholeText(text: string): string | undefined {
  return /^([+-]?\d+)(?:\.0*)?$/.exec(text.trim())?.[1];
}

/** Both texts must be numbers. */
export function compareNumbers(text: string, bound: string): number {
  return compareExact(parseExact(text.trim())!, parseExact(bound)!);
}

/** Whether the nearest 32-bit float, printed to as many digits as the number has, is that number again. */
export function fitsFloat32(value: number): boolean {
  const float = Math.fround(value);
  const digits = value.toExponential().replace(/e.*|\D/g, '').length;
  // `toPrecision` rounds a tie up, where Java may round it down.
  return [float, float * (1 - Number.EPSILON)].some((each) => Number(each.toPrecision(digits)) === value);
}
