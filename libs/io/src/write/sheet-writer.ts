// Only for the old xlsx.
import type { TextWriter } from '../formats/text-format';
import { refuse } from '../read/problem';
import type { OutputColumn } from './table-columns';

export type WrittenCell =
  null | string | number | boolean | { readonly date: number } | { readonly digits: string };

const MOST_CHARACTERS = 32_767;
const EXCEL_DIGITS = 15;
/** Excel counts a 29 February 1900, so earlier dates would be shown a day out. */
const [FIRST_DATE, LAST_DATE] = [Date.UTC(1900, 2, 1), Date.UTC(10000, 0, 1) - 1];

/** What a spreadsheet would round or misplace becomes text. */
function toCell(column: OutputColumn, value: unknown): WrittenCell {
  if (value == null) return null;
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  const text = column.print(value);
  if (column.kind === 'Date') {
    const date = (value as Date).getTime();
    return date >= FIRST_DATE && date <= LAST_DATE ? { date } : text;
  }
  if (column.kind === 'int64' || column.kind === 'decimal') {
    if (text.replace(/\D/g, '').length <= EXCEL_DIGITS) return { digits: text };
  }
  if (text.length <= MOST_CHARACTERS) return text;
  const reason = `an xlsx cell holds at most ${MOST_CHARACTERS} characters. Shorten the text, or write CSV.`;
  return refuse({ code: 'unwritable', field: column.header, value: text, reason });
}

/** One JSON array of cells a line, from which the sink builds the workbook. */
export const sheetWriter = (columns: readonly OutputColumn[]): TextWriter => ({
  write: (record) => `${JSON.stringify(columns.map((column) => toCell(column, column.get(record))))}\n`,
});
