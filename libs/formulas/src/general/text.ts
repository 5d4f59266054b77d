// Positions and lengths count code points, so no character is ever cut in two. Undefined is a failure.
import { lengthOf, replaceAll, slice, splitCount } from '@fieldcast/core/runtime';

/** Nested calls of `replace` would otherwise let a short formula fill the memory. */
export const LONGEST_GROWN_TEXT = 1_000_000;

const [DIGITS, LETTERS, WORDS] = [/[0-9]+/g, /[\p{L}\p{M}]+/gu, /[^ ]+/g];

const runsIn = (text: string, run: RegExp): string[] => text.match(run) ?? [];
const wordsIn = (text: string) => runsIn(text.trim(), WORDS);

export const digitsAt = (text: string, position: number): string => runsIn(text, DIGITS).at(position) ?? '';
export const lettersAt = (text: string, position: number): string => runsIn(text, LETTERS).at(position) ?? '';
export const wordAt = (text: string, position: number): string => wordsIn(text).at(position) ?? '';
export const allDigits = (text: string): string => runsIn(text, DIGITS).join('');
export const allLetters = (text: string): string => runsIn(text, LETTERS).join('');
export const singleSpaced = (text: string): string => wordsIn(text).join(' ');

export function initials(text: string): string {
  return wordsIn(text).reduce((found, word) => found + slice(word, 0, 1), '');
}

export function properCase(text: string, separators: string): string {
  let [done, word] = ['', ''];
  const capitalised = () => slice(word, 0, 1).toUpperCase() + slice(word, 1, Infinity).toLowerCase();
  for (const character of text) {
    if (separators.includes(character)) [done, word] = [done + capitalised() + character, ''];
    else word += character;
  }
  return done + capitalised();
}

// Modules that release 1.0 generated call the rest.

export const contains = (text: string, part: string): boolean => text.includes(part);

export function substring(text: string, start: number, end: number): string | undefined {
  return start < 0 || end < start ? undefined : slice(text, start, end);
}

export function left(text: string, count: number): string | undefined {
  return substring(text, 0, count);
}

export function right(text: string, count: number): string | undefined {
  return count < 0 ? undefined : slice(text, lengthOf(text) - count, Infinity);
}

export function padLeft(text: string, width: number, filler: string): string | undefined {
  if (width > LONGEST_GROWN_TEXT || lengthOf(filler) !== 1) return undefined;
  return filler.repeat(Math.max(width - lengthOf(text), 0)) + text;
}

export function replace(text: string, part: string, replacement: string): string | undefined {
  const size = text.length + (splitCount(text, part) - 1) * (replacement.length - part.length);
  return size > Math.max(text.length, LONGEST_GROWN_TEXT) ? undefined : replaceAll(text, part, replacement);
}
