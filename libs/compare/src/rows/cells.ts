/*
 * Both sides are compared as canonical rows: UTF-8, one cell for each top-level field of the target, with tabs
 * between and LF at the end. A typed value has one spelling, so equal bytes are equal values. The spelling is
 * that of Fieldcast's CSV, which lets the byte path write it. Two cells are added that no CSV writer
 * produces, since they have a quote after their first byte:
 * - `*"json"` is a Value that CSV cannot hold: a structure, a misfit, half a surrogate pair;
 * - `!"json"` is a whole row, and stands for a record that could not be converted or read.
 */
import type { Problem } from '@fieldcast/io/records';

export const [TAB, LF, QUOTE] = [0x09, 0x0a, 0x22];
const [STAR, BANG] = [0x2a, 0x21];

export const NULL_CELL = '\\N';
export const CANONICAL_LAYOUT = {
  format: 'csv',
  delimiter: '\t',
  nullMarker: NULL_CELL,
  escapeFormulas: false,
} as const;

/** A legacy value that does not fit its type. Ours has none, so it never equals one of ours. */
export interface Unfit {
  readonly text: string;
  readonly reason: string;
}

/** Scalars are text. A record is its fields in declared order, a dictionary its sorted [key, value] pairs. */
export type Value = string | null | Unfit | Value[];

export const isUnfit = (value: Value): value is Unfit =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

export function encodeCell(value: Value): string {
  if (value === null) return NULL_CELL;
  if (typeof value === 'string') {
    if (value === '' || value === NULL_CELL) return quoted(value);
    if (!/[\t"\r\n\ud800-\udfff]/.test(value)) return value;
    if (!/[\ud800-\udfff]/u.test(value)) return /[\t"\r\n]/.test(value) ? quoted(value) : value;
  }
  return `*${quoted(JSON.stringify(value))}`;
}

type SpeltProblem = Omit<Problem, 'reason'> & { readonly reason: string };

/** The side is in the row, so that the same fault on both sides does not pass for agreement. */
export const encodeProblem = (side: string, { field, value, code, reason }: SpeltProblem): string =>
  `!${quoted(JSON.stringify({ side, field, value, code, reason }))}\n`;

const unquoted = (bytes: Buffer, start: number, end: number) =>
  bytes.toString('utf8', start + 1, end - 1).replaceAll('""', '"');

export function decodeCell(bytes: Buffer, start: number, end: number): Value {
  if (bytes[start] === QUOTE) return unquoted(bytes, start, end);
  if (bytes[start] === STAR && bytes[start + 1] === QUOTE)
    return JSON.parse(unquoted(bytes, start + 1, end)) as Value;
  const text = bytes.toString('utf8', start, end);
  return text === NULL_CELL ? null : text;
}

export const isProblem = (bytes: Buffer, row: number): boolean =>
  bytes[row] === BANG && bytes[row + 1] === QUOTE;

export const decodeProblem = (bytes: Buffer, row: number): SpeltProblem =>
  JSON.parse(unquoted(bytes, row + 1, cellEnd(bytes, row))) as SpeltProblem;

/** The position of the tab or LF that ends the cell at `at`. */
export function cellEnd(bytes: Buffer, at: number): number {
  for (; ; at++) {
    const byte = bytes[at] as number;
    if (byte > QUOTE) continue;
    if (byte === QUOTE) while (bytes[++at] !== QUOTE && at < bytes.length);
    else if (byte === TAB || byte === LF) return at;
    else if (at >= bytes.length) throw new Error('A canonical row has no end.');
  }
}

/** Where the row after the one at `at` starts. */
export function nextRow(bytes: Buffer, at: number): number {
  for (let isQuoted = false; at < bytes.length;) {
    const byte = bytes[at++] as number;
    if (byte > QUOTE) continue;
    if (byte === QUOTE) isQuoted = !isQuoted;
    else if (byte === LF && !isQuoted) break;
  }
  return at;
}

export function decodeRow(bytes: Buffer, at: number): Value[] {
  const values = [];
  do values.push(decodeCell(bytes, at, (at = cellEnd(bytes, at))));
  while (bytes[at++] !== LF);
  return values;
}
