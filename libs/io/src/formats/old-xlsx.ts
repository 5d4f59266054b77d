// Only for the old xlsx.
import { startsWith } from '../source/decode';
import { DataError } from '../errors';
import type { SheetCell } from '../read/table/row-scanner';
import { ByteSource } from '../source/byte-source';
import { sheetWriter } from '../write/sheet-writer';
import { readWorkbook } from '../xlsx/read-workbook';
import { workbookSink } from '../xlsx/write-workbook';
import type { BinaryFormat } from './binary-format';
import type { Cell } from './cells';

const toCell = (cell: SheetCell): Cell =>
  typeof cell === 'string'
    ? cell
    : 'number' in cell
      ? { kind: 'number', text: cell.number }
      : { kind: 'error', text: cell.error, reason: 'the cell holds a spreadsheet error. Mend its formula.' };

export const xlsx: BinaryFormat = {
  kind: 'binary',
  name: 'xlsx',
  extensions: ['xlsx', 'xlsm'],
  recognise: (head) => startsWith(head, '504b0304') || startsWith(head, 'd0cf11e0'),
  async open(input) {
    const { file } = input;
    const bytes = input.read(0, input.size);
    const reason = 'this is an old .xls workbook, or one with a password. Save it as .xlsx without a password.';
    if (startsWith(bytes, 'd0cf11e0')) throw new DataError({ file, code: 'invalid-xlsx', reason });
    const { source, warnings } = await readWorkbook(ByteSource.of([bytes]), file, input.options.sheet, undefined);
    for (const warning of warnings) input.warn(warning);
    const lines = (await source.peek(() => false)).toString().split('\n').slice(0, -1);
    return { rows: [lines.map((line, at) => ({ line: at + 1, cells: (JSON.parse(line) as SheetCell[]).map(toCell) }))] };
  },
  write(output) {
    const columns = output.columns();
    const target = { write: (bytes: Uint8Array) => output.write(bytes), finish() {}, commit() {}, abort() {} };
    const sink = workbookSink(target, columns.map(({ header }) => header));
    const writer = sheetWriter(columns);
    return {
      encode: (record) => writer.write(record),
      write: (rows) => sink.write(Buffer.from(rows.join(''))),
      finish: () => sink.finish(),
    };
  },
};
