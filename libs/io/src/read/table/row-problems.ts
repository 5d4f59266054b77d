import type { Problem } from '../record-reader';
import type { RowScanner } from './row-scanner';

export const UNCLOSED: Problem = {
  code: 'unclosed-quote',
  reason: 'a quote in the record that starts here is never closed. Close it, or double it if it is text.',
};

/** What keeps a row's cells from lining up with the header, whose first `width` columns are named. */
export function problemInRow(
  { cells, malformed }: RowScanner,
  columns: readonly string[],
  width: number,
): Problem | undefined {
  if (malformed >= 0) {
    const reason = 'text follows the closing quote. A quote inside a quoted cell must be doubled ("").';
    return { code: 'invalid-quote', field: columns[malformed], value: cells[malformed], reason };
  }
  if (cells.length !== columns.length) {
    const advice =
      cells.length > columns.length ? 'Quote cells that hold the delimiter' : 'Add the missing cells';
    const count = `${cells.length} cell${cells.length === 1 ? '' : 's'}`;
    const reason = `the row has ${count} and the header has ${columns.length}. ${advice}, or remove the row.`;
    return { code: 'ragged-row', reason };
  }
  for (let column = width; column < cells.length; column++) {
    if (cells[column]?.trim() === '') continue;
    const reason = `column ${column + 1} has a value but no header. Name it, or quote cells that hold the delimiter.`;
    return { code: 'ragged-row', value: cells[column], reason };
  }
  return undefined;
}
