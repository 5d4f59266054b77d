import { UsageError } from '@fieldcast/project';
import type { BinaryOutput, BinaryWriter } from '../../binary-format';
import { columnName, MOST_COLUMNS, MOST_ROWS } from '../grid';
import { ZipWriter } from '../zip/zip-writer';
import { cellPrinter, FORMAT_CODES, textXml } from './cell-xml';
import { otherParts, SHEET_END, SHEET_PART, sheetStart } from './package-parts';

/** In characters. A number or a date that is wider than its column shows as `####`. */
const WIDTHS: Partial<Record<string, number>> = { Date: 24, int64: 18, decimal: 18 };
const [LEAST_WIDTH, MOST_WIDTH] = [12, 40];
const PIECE_CHARACTERS = 1 << 15;

const tooMany = (what: string) => new UsageError(`An xlsx sheet holds at most ${what}. Write CSV instead.`);

/** Streams one sheet. Its text is inline, so nothing is kept from row to row. */
export function workbookWriter(output: BinaryOutput): BinaryWriter<readonly string[]> {
  const columns = output.columns();
  if (columns.length > MOST_COLUMNS) throw tooMany(`${MOST_COLUMNS} columns`);
  const printers = columns.map((column) => ({ column, print: cellPrinter(column, output) }));
  const starts = columns.map((_, at) => `<c r="${columnName(at)}`);
  const widths = columns.map(({ header, kind }) =>
    Math.min(MOST_WIDTH, Math.max(WIDTHS[kind] ?? LEAST_WIDTH, header.length + 2)),
  );
  const zip = new ZipWriter(otherParts(FORMAT_CODES), SHEET_PART, (bytes) => output.write(bytes));

  let line = 0;
  function rowXml(cells: readonly string[]): string {
    if (++line > MOST_ROWS) throw tooMany(`${MOST_ROWS} rows, the header included`);
    const number = `${line}"`;
    let xml = `<row r="${number}>`;
    for (let at = 0; at < cells.length; at++) if (cells[at]) xml += starts[at] + number + cells[at];
    return `${xml}</row>`;
  }

  let waiting = sheetStart(widths) + rowXml(columns.map(({ header }) => textXml(header)));
  return {
    encode: (record) =>
      printers.map(({ column, print }) => {
        const value = column.get(record);
        return value == null ? '' : print(value);
      }),
    async write(rows) {
      for (const cells of rows) {
        if ((waiting += rowXml(cells)).length < PIECE_CHARACTERS) continue;
        await zip.append(waiting);
        waiting = '';
      }
    },
    async finish() {
      await zip.append(waiting + SHEET_END);
      await zip.finish();
    },
    abort: () => zip.abort(),
  };
}
