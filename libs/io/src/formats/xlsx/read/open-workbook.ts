import { DataError } from '../../../errors';
import { COMPOUND_FILE } from '../../../source/signatures';
import type { BinaryInput, OpenTable, Row } from '../../binary-format';
import { openArchive, ZipError } from '../zip/archive';
import { CellReader } from './cell-reader';
import { chooseSheet } from './choose-sheet';
import { MergedCells } from './merged-cells';
import { readNumberFormats } from './number-formats';
import { Parts } from './parts';
import { SharedStrings } from './shared-strings';
import { sheetRows } from './sheet-rows';
import { readWorkbook } from './workbook';
import { WorkbookError } from './xml';

export async function openWorkbook(input: BinaryInput): Promise<OpenTable> {
  const { file } = input;
  const refusal = (reason: string) => new DataError({ file, code: 'invalid-xlsx', reason });
  const explain = (error: unknown) =>
    error instanceof ZipError || error instanceof WorkbookError
      ? refusal(`cannot read it as an xlsx workbook: ${error.message}. Fetch or save it again.`)
      : error;
  async function* explained(rows: AsyncIterable<Row[]>) {
    try {
      yield* rows;
    } catch (error) {
      throw explain(error);
    }
  }

  if (input.read(0, 4).toString('hex') === COMPOUND_FILE)
    throw refusal(
      'this is an old .xls workbook, or one with a password. Save it as .xlsx without a password.',
    );
  try {
    const parts = new Parts(await openArchive(input.path), input.signal);
    const workbook = await readWorkbook(parts);
    if (!workbook) throw refusal(whatElse(parts));
    const readAt = input.read.bind(input);
    const formats = await readNumberFormats(parts, workbook.stylesPart);
    const strings = await SharedStrings.read(parts, workbook.stringsPart, readAt);
    const quiet = new CellReader(workbook, strings, formats, () => {});
    const { part } = await chooseSheet(workbook.sheets, input, (sheet) =>
      sheetRows(parts, sheet.part, quiet),
    );

    const warn = (text: string) => input.warn(`${file}: ${text}`);
    const rows = sheetRows(parts, part, new CellReader(workbook, strings, formats, warn), readAt);
    const merged = await MergedCells.read(parts, part);
    return { rows: explained(merged.fill(rows, warn)) };
  } catch (error) {
    throw explain(error);
  }
}

function whatElse(parts: Parts): string {
  if (parts.has('content.xml') && parts.has('mimetype'))
    return 'this zip archive is an OpenDocument file, such as .ods. Save it as .xlsx or CSV.';
  if (parts.has('xl/workbook.bin')) return 'this is a binary workbook (.xlsb). Save it as .xlsx or CSV.';
  return 'this zip archive holds no workbook. Unpack it, or save its table as .xlsx or CSV.';
}
