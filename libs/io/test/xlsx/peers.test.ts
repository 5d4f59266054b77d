import ExcelJS from 'exceljs';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { run, scratch } from '../support';

const { path } = scratch();
const TYPE = { name: 'string', code: 'string', total: 'decimal', paid: 'boolean', at: 'Date' };
const AT = new Date('2023-03-15T09:30:00.000Z');
const CSV = `name,code,total,paid,at\n" Zoë 😀\x85<&>",00817,115.00,true,${AT.toJSON()}\n`;
const NDJSON = `{"name":" Zoë 😀\x85<&>","code":"00817","total":115.00,"paid":true,"at":"${AT.toJSON()}"}\n`;
const CELLS = JSON.stringify([' Zoë 😀\x85<&>', '00817', 115, true, AT]);

const cellsIn = ({ values }) => JSON.stringify(values.slice(1).map((value) => value.result ?? value));
const firstRecordOf = async (bytes) =>
  (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets[0].getRow(2);
const ours = async () => (await run(TYPE, CSV, { outputFormat: 'xlsx' })).bytes;

function fill(book, total) {
  const sheet = book.addWorksheet('Sales');
  sheet.addRow(Object.keys(TYPE));
  const name = { richText: [{ text: ' Zoë ' }, { text: '😀\x85<&>', font: { bold: true } }] };
  const row = sheet.addRow([name, 817, total, true, AT]);
  row.getCell(2).numFmt = '00000';
  row.getCell(3).numFmt = '#,##0.00';
  return book;
}

describe('ExcelJS', () => {
  test.each([false, true])('its workbook is read, with date1904 %s', async (date1904) => {
    const book = new ExcelJS.Workbook();
    book.properties.date1904 = date1904;
    expect((await run(TYPE, await fill(book, 1.15 * 100).xlsx.writeBuffer())).text).toBe(NDJSON);
  });

  test('its streamed workbook is read', async () => {
    const options = { filename: path('streamed.xlsx'), useStyles: true, useSharedStrings: true };
    await fill(new ExcelJS.stream.xlsx.WorkbookWriter(options), {
      formula: '1.15*100',
      result: 1.15 * 100,
    }).commit();
    expect((await run(TYPE, readFileSync(options.filename))).text).toBe(NDJSON);
  });

  test('reads ours, whole and streamed', async () => {
    const bytes = await ours();
    const rows = [await firstRecordOf(bytes)];
    for await (const sheet of new ExcelJS.stream.xlsx.WorkbookReader(Readable.from([bytes]), {
      styles: 'cache',
    }))
      for await (const row of sheet) if (row.number === 2) rows.push(row);
    expect(rows.map(cellsIn)).toEqual([CELLS, CELLS]);
  });
});

const canRun = process.env.CI || !spawnSync('soffice', ['--version']).error;
const describeOffice = canRun ? describe : describe.skip;

describeOffice(
  canRun ? 'LibreOffice' : 'LibreOffice (skipped: install libreoffice-calc to run these)',
  () => {
    const saved = (name) => readFileSync(path(`saved/${name}`));

    // It is slow to start, so it opens and saves both workbooks in one run.
    beforeAll(async () => {
      const book = new ExcelJS.Workbook();
      book.properties.date1904 = true;
      await fill(book, { formula: '1.15*100' }).xlsx.writeFile(path('theirs.xlsx'));
      const files = [path('theirs.xlsx'), path('ours.xlsx', await ours())];
      const profile = `-env:UserInstallation=${pathToFileURL(path('profile'))}`;
      const flags = [profile, '--headless', '--convert-to', 'xlsx', '--outdir', path('saved')];
      execFileSync('soffice', [...flags, ...files], { stdio: 'ignore' });
    });

    test('its workbook is read, with the formula that it calculated', async () => {
      expect((await run(TYPE, saved('theirs.xlsx'))).text).toBe(NDJSON);
    });

    test('keeps the values, types and formats of ours', async () => {
      expect(cellsIn(await firstRecordOf(saved('ours.xlsx')))).toBe(CELLS);
      expect((await run(TYPE, saved('ours.xlsx'))).text).toBe(NDJSON);
    });
  },
);
