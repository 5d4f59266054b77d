import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { ZipFile } from 'yazl';
import { failure, PROPERTY, records, run, scratch } from './support';

const { path } = scratch();
const TYPE = { code: 'string', name: 'string?' };
const PEOPLE = [
  { code: 'A1', name: 'Ann' },
  { code: 'B2', name: 'Bo' },
];
const parsed = ({ text }) => text.trimEnd().split('\n').map(JSON.parse);

test.each([
  ['no header', 'A1,Ann\nB2,Bo\n', { header: false }],
  ['no header, and semicolons', 'A1;Ann\nB2;Bo', { header: false }],
  [
    'columns of other order',
    'Ann|x|A1\nBo|y|B2\n',
    { columns: ['name', 'other', 'code'] },
    /ignored.*"other"/,
  ],
  ['a header to replace', 'Report\nF1,F2\nA1,Ann\nB2,Bo\n', { columns: ['code', 'name'], headerLine: 2 }],
  ['a footer', 'code,name\nA1,Ann\nB2,Bo\n\nTotal,2\r\n"open\n\n', { footerLines: 2 }],
  ['comments', '# "made\ncode,name\nA1,Ann\n#C3,Cy\nB2,Bo\n#', { comment: '#' }],
  ['dashes', 'code,name\n----,----\nA1,Ann\nB2,Bo\n', {}, /line 2: skipped the dashes/],
  ['a count of rows', 'code|name\nA1|Ann\nB2|Bo\n\n(2 rows affected)\n', {}, /line 5: .*counts the rows/],
  [
    'a second header',
    'code,name\nA1,Ann\n\ufeff"code","name"\nB2,Bo\ncode,name\n',
    {},
    /line 3 and 1 more: .*header/,
  ],
  ['a header that ends in a delimiter', 'code,name,\nA1,Ann\nB2,Bo\n', {}],
  ['rows that end in one', 'code|name\nA1|Ann|\nB2|Bo|\n', {}, /rows end in a delimiter/],
  ['apostrophes for quotes', "'code','name'\n'A1','Ann'\nB2,'Bo'\n", { quote: "'" }],
  ["PostgreSQL's end mark", 'A1\t\\101nn\nB2\tB\\x6f\n\\.\n', { dialect: 'postgres', header: false }],
])('%s', async (_, content, options, warning = undefined) => {
  for (const pieceBytes of [3, 1000]) {
    const result = await run(TYPE, content, { ...options, pieceBytes });
    expect(parsed(result)).toEqual(PEOPLE);
    expect(result.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  }
});

test.each([
  ['a missing header', 'A1,Ann\n', /--no-header/],
  ['a footer', 'code,name\nA1,Ann\nEND\n', /line 3 .*--footer-lines/],
  ['a comment', 'code,name\nA1,Ann\n# the end\n', /--comment '#'/],
  ['escaped quotes', 'code,name\nA1,"a \\"b\\" c"\n', /--dialect backslash/],
  ['an open quote', 'code\tname\nA1\t"Ann\nB2\tBo\n', /line 2: .*--dialect unquoted/],
  ['EBCDIC', Buffer.from('839684856b9581948515c1f16bc1959515', 'hex'), /EBCDIC.*--encoding cp037/],
])('the error for %s names the flag', async (_, content, message) => {
  expect((await failure(TYPE, content)).message).toMatch(message);
});

test.each([
  ['code\tname\nA1\t\\N\n', {}, /\\N .*--dialect postgres or --dialect mysql.*--null/],
  ['code,name\nA1,a\\nb\n', { null: '\\N' }, /backslashes.*--dialect postgres/],
  ['code\tname\nA1\tNULL\n', { dialect: 'mysql' }, /--null 'NULL'/],
  ['code\tname\nA1\t"big\nB2\tx\nC3\tsmall"\n', {}, /line 2: .*--dialect unquoted/],
])('%j gets a warning that names the flag', async (content, options, warning) => {
  expect((await run(TYPE, content, options)).warnings).toEqual([expect.stringMatching(warning)]);
  expect((await run(TYPE, content, { ...options, dialect: 'csv' })).warnings).toEqual([]);
});

test.each(['code\tname\nA1\tC:\\Users\\tom\n', 'code,name\nA1,"1 High St\nLeeds"\n'])(
  '%j gets none',
  async (content) => {
    expect((await run(TYPE, content)).warnings).toEqual([]);
  },
);

test('a stray quote is noticed far into a file, on the byte path too', async () => {
  const rows = 'A1\tAnn\n'.repeat(20_000);
  const { warnings } = await run(TYPE, `code\tname\n${rows}B2\t"big\nC3\tsmall"\n${rows}code\tname\n`);
  expect(warnings).toEqual([
    expect.stringMatching(/line 20002: a quoted/),
    expect.stringMatching(/line 40004: .*header/),
  ]);
});

test('several null markers are read, and the first is written', async () => {
  const options = { null: ['NA', '-'], outputFormat: 'csv' };
  expect((await run({ a: 'int32?', b: 'string?' }, 'a,b\n-,NA\nNA,"-"\n', options)).text).toBe(
    'a,b\nNA,NA\nNA,-\n',
  );
  expect((await run({ a: 'int32?', b: 'int32' }, 'a,b\n-,1\n', { ...options, outputNull: '' })).text).toBe(
    'a,b\n,1\n',
  );
});

test.each([
  ['only where needed', 'code,name\nA1,""\n"B,2",\n', ['', null]],
  ['everything', '"code","name"\n"A1",""\n"B2","Bo"\n', [null, 'Bo']],
  ['everything but null', 'code,name\n"A1",""\n"B2",\n"C3","Cy"\n', ['', null, 'Cy']],
])('"" in a file that quotes %s', async (_, content, names) => {
  expect((await records(TYPE, content)).map(({ name }) => name)).toEqual(names);
});

test('a row of nulls reads back, with a warning since empty text alone is spelt the same', async () => {
  const type = { a: 'string?', b: 'int32?' };
  const { text } = await run(type, '{}', { outputFormat: 'csv' });
  expect(await run(type, text)).toMatchObject({
    text: '{"a":null,"b":null}\n',
    warnings: [expect.stringContaining('--null')],
  });
});

describe('what a dialect writes, it reads back', () => {
  const type = { id: 'int32', a: 'string?', b: 'string?' };
  const units = ['a', 'N', '.', ' ', ',', '"', '\\', '\t', '\n', '\r', '\b', '\x1a', '😀'];
  const text = fc.option(fc.string({ unit: fc.constantFrom(...units), maxLength: 4 }));
  const rows = fc.array(fc.record({ id: fc.nat(9), a: text, b: text }), { minLength: 1, maxLength: 12 });

  test.each(['csv', 'backslash', 'postgres', 'mysql'])('%s', (dialect) =>
    fc.assert(
      fc.asyncProperty(
        rows,
        fc.boolean(),
        fc.integer({ min: 8, max: 60 }),
        async (given, header, chunkBytes) => {
          const options = { outputFormat: 'csv', outputDialect: dialect, outputHeader: header };
          const { bytes } = await run(type, given.map((row) => JSON.stringify(row)).join('\n'), options);
          expect(await records(type, bytes, { dialect, header, chunkBytes, bytePath: false })).toEqual(given);
        },
      ),
      { ...PROPERTY, numRuns: 40 },
    ),
  );
});

test('a value that the dialect cannot hold is rejected', async () => {
  const input = '{"code":"5\\" disk"}\n{"code":"a\\tb"}\n{"code":"\\u0000"}\n';
  const unquoted = await run(TYPE, input, { outputFormat: 'tsv', outputDialect: 'unquoted', keep: true });
  expect(unquoted.text).toBe('code\tname\n5" disk\t\n\0\t\n');
  expect(unquoted.rejects).toMatchObject([
    { line: 2, code: 'unwritable', reason: expect.stringContaining('--output-dialect') },
  ]);
  const { rejects } = await run(TYPE, input, { outputFormat: 'tsv', outputDialect: 'postgres', keep: true });
  expect(rejects).toMatchObject([{ line: 3, field: 'code', code: 'unwritable' }]);
});

test.each([
  ['cp037', '839684856b9581948515c1f16bba4abb25', '[¢]'],
  ['IBM-1047', '839684856b9581948515c1f16bad4abd15', '[¢]'],
  ['ibm1141', '839684856b958194850d25c1f16b4aa19f', 'Äß€'],
])('EBCDIC %s', async (encoding, hex, name) => {
  expect(await records(TYPE, Buffer.from(hex, 'hex'), { encoding })).toEqual([{ code: 'A1', name }]);
});

describe('a zip archive', () => {
  const CSV = Buffer.from('code,name\nA1,Ann\nB2,Bo\n');
  function zipOf(files, compress = true) {
    const zip = new ZipFile();
    for (const [name, content] of Object.entries(files)) zip.addBuffer(content, name, { compress });
    zip.end();
    return buffer(zip.outputStream);
  }
  const copies = () =>
    readdirSync(tmpdir()).filter((name) => name.startsWith(`.fieldcast-input.${process.pid}-`));

  test('is read from a file or a stream, and leaves no copy', async () => {
    const zip = await zipOf({ 'out/a.csv.gz': gzipSync(CSV), '__MACOSX/._a.csv': CSV });
    expect(await records(TYPE, zip)).toEqual(PEOPLE);
    expect(await records(TYPE, '', { input: path('a.zip', zip) })).toEqual(PEOPLE);
    expect(copies()).toEqual([]);
  });

  test('of several files needs a choice, unless one is plainly the data', async () => {
    expect((await run(TYPE, await zipOf({ 'a.csv': CSV, README: CSV }))).warnings).toEqual([
      expect.stringContaining('--entry'),
    ]);
    const two = await zipOf({ 'a.csv': Buffer.from('x'), 'b.csv': CSV });
    expect((await failure(TYPE, two)).message).toMatch(/--entry: "a.csv", "b.csv"/);
    expect(await records(TYPE, two, { entry: 'b.csv' })).toEqual(PEOPLE);
  });

  test('that is damaged is refused', async () => {
    const zip = await zipOf({ 'a.csv': CSV }, false);
    expect((await failure(TYPE, zip.subarray(0, -9))).code).toBe('invalid-zip');
    zip.write('E', zip.indexOf('Ann'));
    expect((await failure(TYPE, zip)).message).toMatch(/checksum/);
  });
});

test('rejects in CSV warn of formulas, or escape them, whatever the output is', async () => {
  const convert = (options) =>
    run({ id: 'int32' }, 'id\n=1+1\n', { rejects: path('rejects.csv'), ...options });
  expect((await convert({})).warnings).toEqual([
    expect.stringMatching(/rejects.csv: .*"=1\+1".*--escape-formulas/),
  ]);
  expect((await convert({ escapeFormulas: true })).warnings).toEqual([]);
});

test.each([
  ['Fee (%)', { 'Fee ($)': 'string?' }, null],
  ['Fee (%)', { fee: { type: 'string?', column: 'Fee ($)' } }, null],
  ['Age <18', { 'Age >18': 'string?' }, null],
  ['T-1', { 'T+1': 'string?' }, null],
  ['Fee [$]', { 'Fee ($)': 'string?' }, '5'],
  ['Fee (%)', { fee: 'string?' }, '5'],
])('the header %s gives %j the value %j', async (header, field, value) => {
  const [record] = await records({ id: 'int32', ...field }, `id,${header}\n1,5\n`);
  expect(Object.values(record)).toEqual([1, value]);
});
