export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;
/** The significant digits that a spreadsheet keeps and shows. */
export const SHEET_DIGITS = 15;

export const DAY = 86_400_000;
/** Day 0 of the 1900 date system, for dates from March 1900 on. */
export const EPOCH_1900 = Date.UTC(1899, 11, 30);
/** The serial of 1 March 1900. Excel counts a 29 February before it, and other programs do not. */
export const MARCH_1900 = 61;
export const YEAR_10000 = Date.UTC(10_000, 0, 1);

const LETTERS = 26;
const LETTER_A = 'A'.charCodeAt(0);

/** `A` for 0, `AA` for 26. */
export function columnName(column: number): string {
  const last = String.fromCharCode(LETTER_A + (column % LETTERS));
  return column < LETTERS ? last : columnName(Math.floor(column / LETTERS) - 1) + last;
}

/** The inverse of {@link columnName}. */
export function columnNamed(letters: string): number {
  let count = 0;
  for (let at = 0; at < letters.length; at++) count = count * LETTERS + letters.charCodeAt(at) - LETTER_A + 1;
  return count - 1;
}

/** Reads a reference such as `B7`. Lines count from 1 and columns from 0. */
export function parseReference(reference: string): { line: number; column: number } | undefined {
  const [, letters, line] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(reference.toUpperCase()) ?? [];
  return letters === undefined ? undefined : { line: Number(line), column: columnNamed(letters) };
}
