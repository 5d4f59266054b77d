import iconv from 'iconv-lite';
import { gzipSync } from 'node:zlib';
import { WINDOWS_1252 } from '../src/source/windows-1252';
import { failure, records, run } from './support';

const TYPE = { id: 'int32', fullName: 'string', price: 'decimal', born_date_yyyy_MM_dd_nullable: 'int32' };
const CLEAN = 'id,fullName,price,born_date_yyyy_MM_dd_nullable\n1,Müller €,1234.50,20240315\n2,00417,0.10,\n';
const EXPECTED =
  '{"id":1,"fullName":"Müller €","price":1234.50,"born_date_yyyy_MM_dd_nullable":20240315}\n' +
  '{"id":2,"fullName":"00417","price":0.10,"born_date_yyyy_MM_dd_nullable":null}\n';
const SEMICOLONS = CLEAN.replaceAll(',', ';');

test.each([
  ['clean', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16LE', iconv.encode(`\ufeff${CLEAN}`, 'utf-16le')],
  ['UTF-16BE without a mark', iconv.encode(CLEAN, 'utf-16be')],
  ['UTF-32', iconv.encode(`\ufeff${CLEAN}`, 'utf-32le')],
  ['Windows-1252', iconv.encode(CLEAN, 'windows-1252'), { encoding: 'windows-1252' }],
  ['gzip', gzipSync(CLEAN)],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['mixed line ends and none last', CLEAN.replace('\n', '\r').replace('\n', '\r\n').trimEnd()],
  ['semicolons', SEMICOLONS],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['pipes', CLEAN.replaceAll(',', '|')],
  ['a sep= line', `sep=~\n${CLEAN.replaceAll(',', '~')}`],
  ['a space after each comma', CLEAN.replaceAll(',', ', ')],
  ['decimal commas', SEMICOLONS.replace('1234.50', '1.234,50').replace('0.10', '0,10')],
  ['thousands commas', CLEAN.replace('1234.50', '"1,234.50"')],
  ['thousands spaces', SEMICOLONS.replace('1234.50', '1\u202f234,50').replace('0.10', '0,10')],
  ['title rows', `Prices, by id\n\nid\n${CLEAN}`],
  ['blank rows', CLEAN.replaceAll('\n', '\n\n,,,\n  \n')],
  ['trailing empty columns', CLEAN.replaceAll('\n', ',,\n')],
  ['other headers', 'BORN, Price ,Full Name,ID\n20240315,1234.50,Müller €,1\n,0.10,00417,2\n'],
  ['every cell quoted', CLEAN.replace(/(?<=^|,|\n(?!$))[^,\n]*/g, '"$&"')],
])('%s', async (...[, content, options]) => {
  expect((await run(TYPE, content, options)).text).toBe(EXPECTED);
  expect((await run(TYPE, content, { ...options, pieceBytes: 1 })).text).toBe(EXPECTED);
});

test.each([
  ['a code page', iconv.encode(CLEAN, 'windows-1252'), /line 2: .*--encoding/],
  [
    'the wrong code page',
    Buffer.from('id,fullName,price\n1,\x81,2\n', 'latin1'),
    /line 2: .*not valid cp1252/,
    { encoding: 'cp1252' },
  ],
  ['1,234 alone', 'id,fullName,price\n1,a,"1,234"\n', /line 2 .*price.*"1,234".*--decimal/],
  ['1.234 between semicolons', 'id;fullName;price\n1;a;1.234\n', /"1\.234".*--decimal/],
  ['1.000 as an integer', 'id,fullName,price\n1.000,a,1\n', /field id.*--decimal/],
  ['both decimal marks', 'id;fullName;price\n1;a;1.5\n2;b;1,5\n', /line 3 .*--decimal/],
  ['a rounded integer', 'id,fullName,price\n1.2E+5,a,1\n', /spreadsheet may have rounded/],
  [
    'a duplicate header',
    'id,fullName,price,ID\n',
    /line 1: duplicate header: columns 1 \("id"\) and 4 \("ID"\)/,
  ],
  ['a missing column', 'id,fullNmae,price\n', /required column "fullName".*"fullNmae" names no field/],
  ['no header', '1,a,2\n', /no column names a field of Row/],
  [
    'a short row',
    'id,fullName,price\n1,a\n',
    /line 2 \(record 1\): the row has 2 cells and the header has 3/,
  ],
  ['a long row that ends empty', 'id,price,fullName\n1,2,50,\n', /4 cells/],
  ['a value without a header', 'id,price,fullName,\n1,2,a,b\n', /column 4 has a value but no header/],
  ['text after a quote', 'id,price,fullName\n1,2,"a"b\n', /field fullName.*closing quote/],
  ['an unclosed quote', 'id,price,fullName\n1,2,a\n3,4,"b\n5,6,c\n', /line 3: .*never closed/],
  ['cut-off gzip', gzipSync(CLEAN).subarray(0, -9), /gzip data is damaged/],
])('%s is refused', async (...[, content, message, options]) => {
  const error = await failure(TYPE, content, options);
  expect(error.name).toBe('DataError');
  expect(error.message).toMatch(message);
});

test('--decimal settles 1.234 either way', async () => {
  const read = (decimal) => records({ a: 'float64', b: 'int32' }, 'a;b\n1.234;5\n', { decimal });
  expect(await read('comma')).toEqual([{ a: 1234, b: 5 }]);
  expect(await read('point')).toEqual([{ a: 1.234, b: 5 }]);
});

test('whatever is skipped or assumed is said, once', async () => {
  const { warnings } = await run(TYPE, 'Report\nid;fullName;price;x\n1;a;1,5;\n;;;\n2;b;2;\n');
  expect(warnings).toEqual([
    expect.stringMatching(/header is on line 2.*"Report"/),
    expect.stringMatching(/decimal comma/),
    expect.stringMatching(/ignored columns.*"x"/),
    expect.stringMatching(/no column for "born_date/),
    expect.stringMatching(/skipped 1 row with only empty cells/),
  ]);
});

test('an exact header outranks a column that only has its id', async () => {
  const found = await records({ due_date_yyyy_MM_dd: 'int32' }, 'due,due_date_yyyy_MM_dd\nsoon,20240315\n');
  expect(found).toEqual([{ due_date_yyyy_MM_dd: 20240315 }]);
});

test('the built-in table of Windows-1252 is that of the library', () => {
  const characters = [...iconv.decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), 'cp1252')];
  expect(WINDOWS_1252.map((character) => character ?? '\ufffd')).toEqual(characters);
});

test.each([
  ['after a title with another', 'Sales; March\nid,note\n1,a;b\n'],
  ['beside another in the header', 'id|note|a;b\n1|a;b|c\n'],
  ['with others in the rows', 'id\tnote\n1\ta;b\n'],
])('the delimiter that names the fields is found %s', async (_, content) => {
  expect((await run({ id: 'int32', note: 'string' }, content)).text).toBe('{"id":1,"note":"a;b"}\n');
});
