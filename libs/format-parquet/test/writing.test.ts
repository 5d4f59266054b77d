import { readFileSync } from 'node:fs';
import { columnTypes, copy, newFile, query } from './support';

const write = (records, options) => copy(newFile('json', JSON.stringify(records)), 'parquet', options);
const writeColumn = (v, values) =>
  write(
    values.map((value) => ({ v: value })),
    { fields: { v } },
  );
const tagged = (type, tags) => ({ type, tags });
const FAR = '9999-12-31T23:59:59.000000001';

test.each([
  ['int64', ['-9223372036854775808'], 'BIGINT'],
  ['decimal', ['-0.125', '2500.000'], 'DECIMAL(18,3)'],
  ['decimal', ['-12345678901234567890.5'], 'DECIMAL(38,1)'],
  [tagged('decimal?', 'scale_4'), [null], 'DECIMAL(18,4)'],
  [tagged('int32', 'date_yyyy_MM_dd'), ['20230315'].map(Number), 'INTEGER'],
  [tagged('string', 'date_yyyy_MM_dd'), ['1969-12-31'], 'DATE'],
  [tagged('string', 'date_yyyy_MM_dd_HH_mm_ss'), ['2023-03-15 09:30:00'], 'TIMESTAMP'],
  [tagged('string', 'date_isoTime'), ['09:30:00.000001'], 'TIME'],
  [tagged('string', 'date_dd_MM_yyyy'), ['15-03-2023'], 'VARCHAR'],
  [tagged('string', 'date_isoOffset'), ['2023-03-15T09:30:00+05:30'], 'VARCHAR'],
  [tagged('string', 'date_yyyy_MM_dd_nullAs_NA'), ['NA'], 'VARCHAR'],
  [tagged('string', 'nullable'), [null, ''], 'VARCHAR'],
])('%j with %j is %s to DuckDB', async (field, values, type) => {
  const { output } = await writeColumn(field, values);
  expect(await columnTypes(output)).toEqual([type]);
  expect((await query(`SELECT v::VARCHAR FROM '${output}'`)).flat()).toEqual(
    values.map((value) => value && String(value)),
  );
});

test.each([
  ['decimal', ['1' + '0'.repeat(30), '0.000000001'], '40 digits'],
  [tagged('string', 'date_isoLocal'), [FAR], 'nanoseconds'],
])('%j with %j is text, with a warning', async (field, values, why) => {
  const { output, warnings } = await writeColumn(field, values);
  expect(warnings).toEqual([expect.stringContaining(why)]);
  expect((await query(`FROM '${output}'`)).flat()).toEqual(values);
});

test('a value in the last row group widens the type of all, and statistics hold', async () => {
  const rows = Array.from({ length: 125_000 }, (_, at) => `${at},${at < 6000 ? at % 3 : at}\n`);
  const input = newFile('csv', `price,id\n${rows.join('')}-0.001,7\n`);
  const { output } = await copy(input, 'parquet', { fields: { price: 'decimal', id: 'int32' } });
  const groups = `SELECT stats_min_value, stats_max_value FROM parquet_metadata('${output}') WHERE column_id = 0`;
  expect(await query(groups)).toEqual([
    ['0.000', '119999.000'],
    ['-0.001', '124999.000'],
  ]);
  expect(await query(`SELECT count(*) FROM '${output}' WHERE price = id`)).toEqual([['119003']]);
});

test('a filter finds text that sorts differently in UTF-16', async () => {
  const { output } = await writeColumn('string', ['😀', '\uff21']);
  expect(await query(`FROM '${output}' WHERE v = '😀'`)).toEqual([['😀']]);
});

test('nested and recursive types read back, and a refused record leaves no trace', async () => {
  const model = {
    enums: { Size: ['S', 'L'] },
    types: {
      Row: { id: 'int32', lines: 'Line?[]', extra: 'Record<int32[]>?', parent: 'Row?', name: 'string' },
      Line: { size: 'Size', price: 'decimal?', at: 'Date' },
    },
  };
  const bare = { id: 1, lines: [], extra: null, parent: null, name: '' };
  const lines = [null, { size: 'L', price: 1.5, at: '2023-03-15T09:30:00.000Z' }];
  const full = { id: 2, lines, extra: { a: [], b: [1, 2] }, parent: { ...bare, lines }, name: 'x' };
  const { output, rejects } = await write([bare, { ...full, name: '\ud800' }, full], { model });
  expect(rejects).toMatchObject([{ record: 2, field: 'name' }]);
  expect(await query(`SELECT lines[2].size, extra['b'], parent->>'id' FROM '${output}'`)).toEqual([
    [null, null, null],
    ['L', [1, 2], '1'],
  ]);
  expect((await copy(output, 'ndjson', { model })).lines).toEqual(
    [bare, full].map((each) => JSON.stringify(each)),
  );
});

test('no records give a file with the columns', async () => {
  const { output } = await copy(newFile('csv', 'v\n'), 'parquet', { fields: { v: 'Date' } });
  expect(await columnTypes(output)).toEqual(['TIMESTAMP WITH TIME ZONE']);
  expect((await copy(output, 'csv')).lines).toEqual(['v']);
});

test('equal records give equal bytes', async () => {
  const bytes = async () => readFileSync((await writeColumn('string', ['a', 'b'])).output);
  expect(await bytes()).toEqual(await bytes());
});

test('the codec is the one that was asked for', async () => {
  const { output } = await write([{ v: 1 }], { fields: { v: 'int32' }, compression: 'zstd' });
  expect(await query(`SELECT compression FROM parquet_metadata('${output}')`)).toEqual([['ZSTD']]);
  await expect(write([{ v: 1 }], { fields: { v: 'int32' }, compression: 'lzo' })).rejects.toMatchObject({
    option: 'compression',
  });
});

test('absent keys, column names, extra keys and free JSON read back', async () => {
  const fields = {
    count: { type: 'decimal', absentAs: '0' },
    note: { type: 'string', optional: true },
    zip: { type: 'string', column: 'ZIP' },
    payload: 'json[]',
    other: { type: 'Record<int32>', extraKeys: true },
  };
  const records = [
    { zip: 'a', payload: ['12', 12, null] },
    { count: 2, note: '', zip: 'b', payload: [], floor: 3 },
  ];
  const { output } = await write(records, { fields });
  expect(await query(`SELECT count::INT, ZIP, other['floor'] FROM '${output}'`)).toEqual([
    [0, 'a', null],
    [2, 'b', 3],
  ]);
  expect((await copy(output, 'ndjson', { fields })).lines).toEqual(
    records.map((each) => JSON.stringify(each)),
  );
});
