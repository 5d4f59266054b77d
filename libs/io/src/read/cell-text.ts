import { JsonText } from '@fieldcast/core';
import { formatExact, parseExact, preciseDate, preciseIsoText } from '@fieldcast/core/runtime';
import type { Cell, DateCell, ErrorCell, ObjectCell } from '../formats/cells';

const MOST_EXPONENT = 400;

export const isList = (cell: Cell | undefined): cell is readonly Cell[] => Array.isArray(cell);

export const isObjectCell = (cell: Cell): cell is ObjectCell =>
  (cell as ObjectCell | null)?.kind === 'object';

export const isDateCell = (cell: Cell): cell is DateCell =>
  (cell as DateCell | null)?.milliseconds !== undefined;

/** The first error in a cell, at any depth. */
export function errorIn(cell: Cell | undefined): Cell | undefined {
  if (typeof cell !== 'object' || cell === null) return undefined;
  if (!isList(cell) && !isObjectCell(cell)) return (cell as ErrorCell).kind === 'error' ? cell : undefined;
  for (const item of isList(cell) ? cell : cell.values) {
    const error = errorIn(item);
    if (error) return error;
  }
  return undefined;
}

/** ISO 8601, with no more than the cell has. */
export function isoTextOf({ kind, milliseconds, nanoseconds = 0 }: DateCell): string {
  const date = preciseDate(milliseconds, nanoseconds);
  if (Number.isNaN(date.getTime())) return `${milliseconds} ms after 1970`;
  const text = preciseIsoText(date);
  if (kind === 'instant') return text;
  const local = text.slice(0, text.endsWith('.000Z') ? -5 : -1);
  if (kind === 'dateTime') return local;
  return local.split('T')[kind === 'date' ? 0 : 1] as string;
}

/** A cell as CSV would have it. */
export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== 'object' || cell === null) return String(cell ?? '');
  if (isList(cell) || isObjectCell(cell)) return printJson(cell);
  return isDateCell(cell) ? isoTextOf(cell) : cell.text;
}

/** A cell as JSON, with all the digits of its numbers. */
export function printJson(cell: Cell | undefined): string {
  if (typeof cell === 'bigint') return String(cell);
  if (typeof cell === 'number' && !Number.isFinite(cell)) return `"${cell}"`;
  if (typeof cell !== 'object' || cell === null) return JSON.stringify(cell ?? null);
  if (isList(cell)) return `[${Array.from(cell, printJson).join(',')}]`;
  if (cell instanceof JsonText || cell.kind === 'number') return cell.text;
  if (cell.kind !== 'object') return JSON.stringify(textOf(cell));
  return `{${cell.values.map((item, at) => `${JSON.stringify(cell.keys[at])}:${printJson(item)}`).join(',')}}`;
}

/** `1.50E-7`, as Java writes a small BigDecimal, in plain notation with the same digits. */
export function withoutExponent(text: string): string {
  const exponent = /[eE]([+-]?\d+)$/.exec(text)?.[1];
  const exact = exponent && Math.abs(Number(exponent)) <= MOST_EXPONENT && parseExact(text);
  return exact ? formatExact(exact) : text;
}
