import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { failure, parseLines, PROPERTY, records, run } from '../support';
import { number, partsOf, rowsOf, SHEET, text, workbook, zip } from './workbooks';

const A = { a: 'int32' };
const table = (...values) => rowsOf([text('a')], ...values.map((value) => [number(value)]));

describe('choosing the sheet', () => {
  test('the one with the right columns is read, and lines are its row numbers', async () => {
    const bytes = await workbook([
      { name: 'Chart', kind: 'chartsheet' },
      { name: 'Notes', rows: rowsOf([text('Read me')]) },
      { name: 'Empty' },
      { name: 'Data', rows: rowsOf([text('Title')], [], [text('a')], [number(1)], [text('x')]) },
    ]);
    const { text: output, rejects, warnings } = await run(A, bytes, { keep: true });
    expect(output).toBe('{"a":1}\n');
    expect(rejects).toMatchObject([{ line: 5, value: 'x' }]);
    expect(warnings[0]).toContain('read the sheet "Data" and not "Notes".');
  });

  test('two that fit need the option', async () => {
    const bytes = await workbook([
      { name: 'One', rows: table(1) },
      { name: 'Two', rows: table(2) },
    ]);
    expect(await failure(A, bytes)).toMatchObject({
      option: 'sheet',
      message: expect.stringContaining('"One", "Two"'),
    });
    expect(await records(A, bytes, { sheet: 'Two' })).toEqual([{ a: 2 }]);
    expect((await failure(A, bytes, { sheet: 'Three' })).message).toContain('no sheet "Three"');
  });

  test('a hidden one gives way, unless it is named', async () => {
    const bytes = await workbook([
      { name: 'Old', state: 'veryHidden', rows: table(1) },
      { name: 'New', rows: table(2) },
    ]);
    expect(await records(A, bytes)).toEqual([{ a: 2 }]);
    expect(await records(A, bytes, { sheet: 'Old' })).toEqual([{ a: 1 }]);
  });
});

test('a merged value is read in each of its rows, with a warning', async () => {
  const rows = rowsOf(
    ['a', 'b', 'c'].map(text),
    [number(1), text('East'), text('x')],
    [number(2), null, text('y')],
    [number(3), text('West'), null],
    [number(4), null, null],
    [number(5), null, text('z')],
  );
  const after = '<mergeCells><mergeCell ref="B4:C5"/><mergeCell ref="B2:B3"/></mergeCells>';
  const result = await run(
    { ...A, b: 'string?', c: 'string?' },
    await workbook([{ name: 'Data', rows, after }]),
  );
  expect(parseLines(result.text).map(({ b, c }) => `${b} ${c}`)).toEqual([
    'East x',
    'East y',
    'West null',
    'West null',
    'null z',
  ]);
  expect(result.warnings).toEqual([expect.stringContaining('merged cells (B2:B3 and 1 more)')]);
});

test('cells merged across have a warning within the table, and none in a title', async () => {
  const rows = rowsOf([text('Title')], [text('a'), text('b')], [number(1)]);
  const warningsFor = async (area) => {
    const bytes = await workbook([
      { name: 'Data', rows, after: `<mergeCells><mergeCell ref="${area}"/></mergeCells>` },
    ]);
    return (await run({ ...A, b: 'int32?' }, bytes, { headerLine: 2 })).warnings;
  };
  expect(await warningsFor('A1:B1')).toEqual([]);
  expect(await warningsFor('A3:B3')).toEqual([expect.stringContaining('A3:B3')]);
});

describe('spellings of the XML', () => {
  const rows = rowsOf([text('a'), text('b')], [number(1), text('é')], [number(2)]);
  const after = '<mergeCells><mergeCell ref="B2:B3"/></mergeCells><anchor><row>9</row></anchor>';
  const parts = partsOf([{ name: 'Data', rows, after }]);
  const edited = (edit) => Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, edit(xml)]));
  const STRICT = 'purl.oclc.org/ooxml/officeDocument';

  test.each([
    ['prefixes', () => zip(edited((xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:')))],
    [
      'Strict',
      () => zip(edited((xml) => xml.replaceAll('schemas.openxmlformats.org/officeDocument/2006', STRICT))),
    ],
    ['indented', () => zip(edited((xml) => xml.replaceAll('><', '>\r\n  <')))],
    ['no references', () => zip(edited((xml) => xml.replace(/ r="\w+"/g, '')))],
    [
      'a row in a comment',
      () => zip(edited((xml) => xml.replaceAll('</row>', `</row><!--</row>${table(7)}-->`))),
    ],
    ['UTF-16', () => zip(edited((xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')))],
    ['a byte-order mark', () => zip(edited((xml) => `\ufeff<?xml version="1.0"?>${xml}`))],
    [
      'names in another case',
      () => zip(edited((xml) => xml.replace('worksheets/sheet', 'Worksheets/Sheet'))),
    ],
    ['zip64, stored', () => zip(parts, { forceZip64Format: true, compress: false })],
    ['gzip', async () => gzipSync(await zip(parts))],
  ])('%s', async (_, make) => {
    expect(await records({ ...A, b: 'string' }, await make())).toEqual([
      { a: 1, b: 'é' },
      { a: 2, b: 'é' },
    ]);
  });

  test('the usual spelling reads as the parser reads it', async () => {
    const content = fc.constantFrom('', '1', ' 2 ', '0.50', '45000', 'é', '&lt;', 'a\r\nb', '_x0041_');
    const body = content.chain((value) =>
      fc.constantFrom(
        ...['', '<f>A1</f>', '<f/>'].map((formula) => `${formula}<v>${value}</v>`),
        `<is><t>${value}</t></is>`,
        '<f>A1</f>',
        '',
      ),
    );
    const type = fc.constantFrom(
      '',
      ...['n', 's', 'b', 'e', 'd', 'str', 'inlineStr'].map((name) => ` t="${name}"`),
    );
    const cell = fc
      .tuple(fc.constantFrom('', ' s="1"', ' s="2"'), type, body)
      .map(([s, t, xml]) => `${s}${t}>${xml}`);
    const cells = fc.sample(cell, { ...PROPERTY, numRuns: 800 });
    const usual = rowsOf([text('a')], ...cells.map((each) => [each]));
    const read = async (xml) => {
      const bytes = await workbook(xml, { formats: [14, 2], strings: '<si><t>x</t></si><si><t>y</t></si>' });
      const result = await run({ a: 'string' }, bytes, { keep: true });
      return { text: result.text, rejects: result.rejects, written: result.written };
    };
    const found = await read(usual);
    expect(found.written).toBeGreaterThan(200);
    expect(found).toEqual(await read(usual.replaceAll('</row>', '</row >')));
  });

  test('a sheet of many pieces loses no row', async () => {
    const values = Array.from({ length: 8000 }, (_, at) => `日本${at}`);
    const bytes = await workbook(rowsOf([text('a')], ...values.map((value) => [text(value)])));
    expect((await records({ a: 'string' }, bytes)).map(({ a }) => a)).toEqual(values);
  });
});

test('a cell far from the table is a bad record, and only its own', async () => {
  const far = '<row r="1048576"><c r="A1048576"><v>2</v></c><c r="XFD1048576"><v>3</v></c></row>';
  const { text: output, rejects } = await run(A, await workbook(table(1) + far), { keep: true });
  expect(output).toBe('{"a":1}\n');
  expect(rejects).toMatchObject([{ line: 1_048_576 }]);
});

describe('what cannot be read is refused with its cause', () => {
  const withSheet = (xml) => zip({ ...partsOf(''), [SHEET]: xml });
  const altered = async () => {
    const bytes = await zip(partsOf(table(1234)), { compress: false });
    bytes.write('9', bytes.indexOf('1234'));
    return bytes;
  };

  test.each([
    ['cut short', async () => (await workbook(table(1))).subarray(0, -40)],
    ['checksum', altered],
    ['not valid XML', () => withSheet(`<worksheet><sheetData>${table(1, 2)}`)],
    ['not valid UTF-8', () => withSheet(Buffer.from(partsOf(rowsOf([text('é')]))[SHEET], 'latin1'))],
    ['out of order', () => workbook(table(1) + table(2))],
    ['A2 twice', () => workbook(table(1).replace(/<c r="A2".*?<\/c>/, '$&$&'))],
    [
      'OpenDocument',
      () => zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': '' }),
    ],
    ['.xlsb', () => zip({ '[Content_Types].xml': '', 'xl/workbook.bin': '' })],
    ['holds no workbook', () => zip({ '[Content_Types].xml': '', 'word/document.xml': '' })],
    ['password', () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ])('%s', async (cause, make) => {
    const error = await failure(A, await make(), { inputFormat: 'xlsx' });
    expect(error).toMatchObject({ name: 'DataError', message: expect.stringContaining(cause) });
  });
});
