import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { parquetWriteBuffer } from 'hyparquet-writer/src/write.js';
import { createReadStream, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { columnTypes, copy, differences, newFile, open, writtenByDuckDb } from './support';

// The package with LZ4 also loads this ES module, which Jest cannot, and which nothing here uses.
jest.mock('hysnappy', () => ({ snappyUncompressor() {} }));

/** SQL, the field that the file's schema gives, and the value in JSON. */
const VALUES = [
  [`{'a.b': [{'c': '[1]'::JSON}], 'd_scale_2': NULL::INT}`, 'Row.v?', '{"a.b":[{"c":[1]}],"d_scale_2":null}'],
  ['true', 'boolean?', 'true'],
  ['(-128)::TINYINT', 'int32?', '-128'],
  ['65535::USMALLINT', 'int32?', '65535'],
  ['4294967295::UINTEGER', 'int64?', '4294967295'],
  ['9007199254740993', 'int64?', '9007199254740993'],
  ['18446744073709551615::UBIGINT', 'decimal?', '18446744073709551615'],
  ['0.1::FLOAT', 'float64? checkFloat32', '0.1'],
  ['0.1::DOUBLE + 0.2', 'float64?', '0.30000000000000004'],
  ['-0.05::DECIMAL(4,2)', 'decimal? scale_2', '-0.05'],
  ['99999999999999.9990::DECIMAL(18,4)', 'decimal? scale_4', '99999999999999.9990'],
  [
    `'-1234567890123456789012345678.0123456789'::DECIMAL(38,10)`,
    'decimal? scale_10',
    '-1234567890123456789012345678.0123456789',
  ],
  [`chr(65279) || ' é😀'`, 'string?', '"\ufeff é😀"'],
  [`''`, 'string?', '""'],
  [`'b'::ENUM('a', 'b')`, 'string?', '"b"'],
  [`'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'::UUID`, 'string?', '"f81d4fae-7dec-11d0-a765-00a0c91e6bf6"'],
  [`'\\xFF\\x00'::BLOB`, 'string?', '"/wA="'],
  [`INTERVAL '1 month 2 days 3.5 seconds'`, 'string?', '"P1M2DT3.5S"'],
  [`DATE '0001-01-01'`, 'string? date_yyyy_MM_dd', '"0001-01-01"'],
  [`TIME '23:59:59.999999'`, 'string? date_isoTime', '"23:59:59.999999"'],
  [`TIMESTAMP_MS '2023-03-15 09:30:00.123'`, 'string? date_isoLocal', '"2023-03-15T09:30:00.123"'],
  [`TIMESTAMP '1969-12-31 23:59:59.999999'`, 'string? date_isoLocal', '"1969-12-31T23:59:59.999999"'],
  [`TIMESTAMP '9999-12-31 23:59:59.999999'`, 'string? date_isoLocal', '"9999-12-31T23:59:59.999999"'],
  [
    `TIMESTAMP_NS '1960-03-15 09:30:00.123456789'`,
    'string? date_isoLocal',
    '"1960-03-15T09:30:00.123456789"',
  ],
  [`TIMESTAMPTZ '2023-03-15 09:30:00.000001+01'`, 'Date?', '"2023-03-15T08:30:00.000001Z"'],
  [`'{"a":1.50}'::JSON`, 'json', '{"a":1.50}'],
  ['[[1, NULL], [], NULL]', 'int32?[]?[]?', '[[1,null],[],null]'],
  [`[DATE '2023-03-15']`, 'string?[]? date_yyyy_MM_dd', '["2023-03-15"]'],
  [`MAP {'__proto__': 1.50, 'b': NULL}`, 'Record<decimal?>? scale_2', '{"__proto__":1.50,"b":null}'],
  [`MAP {7: 'x'}`, 'Record<string?>?', '{"7":"x"}'],
];

test('each type has its field, and keeps its value', async () => {
  const columns = VALUES.map(([sql], at) => `CASE WHEN i = 0 THEN ${sql} END AS v${at || ''}`);
  const path = await writtenByDuckDb(`SELECT ${columns.join(', ')} FROM range(2) AS t(i)`);
  const fields = Object.values(open(path).model('Row').types.Row);
  expect(fields.map((field) => (field.tags ? `${field.type} ${field.tags}` : field))).toEqual(
    VALUES.map(([, field]) => field),
  );
  const lineOf = (values) => `{${values.map((json, at) => `"v${at || ''}":${json}`)}}`;
  const lines = [lineOf(VALUES.map(([, , json]) => json)), lineOf(VALUES.map(() => 'null'))];
  expect((await copy(path, 'ndjson')).lines).toEqual(lines);
  expect((await copy((await copy(path, 'parquet')).output, 'ndjson')).lines).toEqual(lines);
});

const MIXED = `
  SELECT i::INT AS id, (hash(i) >> 1)::BIGINT AS big, i / 7 AS ratio, i % 3 = 0 AS flag, 'city ' || i % 9 AS city,
    CASE WHEN i % 5 > 0 THEN md5(i::VARCHAR) END AS note, (i * 1.25 - 900)::DECIMAL(18,2) AS price,
    DATE '2020-01-01' + (i % 999)::INT AS day, make_timestamp(i * 987654321) AS at, (i / 3)::FLOAT AS small,
    CASE WHEN i % 7 > 0 THEN [{'n': j, 'tags': CASE WHEN j <> 1 THEN range(j) END} FOR j IN range(i % 4)] END AS lines
  FROM range(2500) AS t(i)`;

test.each([
  ['COMPRESSION snappy', undefined],
  ['COMPRESSION gzip, PARQUET_VERSION v2', 'gzip'],
  ['COMPRESSION zstd', 'zstd'],
  ['COMPRESSION brotli', 'none'],
  ['COMPRESSION lz4_raw', 'snappy'],
])('row groups with %s are copied with their types', async (options, compression) => {
  const path = await writtenByDuckDb(MIXED, `${options}, ROW_GROUP_SIZE 2048`);
  const { output, written } = await copy(path, 'parquet', { compression });
  expect(written).toBe(2500);
  expect(await differences(path, output)).toBe(0);
  expect(await columnTypes(output)).toEqual(await columnTypes(path));
});

test('data pages of the second version, many to a column', async () => {
  const data = Array.from({ length: 300 }, (_, at) => (at % 4 ? Array(at % 3).fill(`item ${at}`) : null));
  const schema = [
    { name: 'root', num_children: 1 },
    { name: 'v', repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', repetition_type: 'REQUIRED', type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  ];
  const bytes = parquetWriteBuffer({
    schema,
    columnData: [{ name: 'v', data, encoding: 'DELTA_BYTE_ARRAY' }],
    pageSize: 99,
  });
  const { lines } = await copy(newFile('parquet', Buffer.from(bytes)), 'ndjson');
  expect(lines).toEqual(data.map((v) => JSON.stringify({ v })));
});

describe('forms of older writers', () => {
  /** A file of one row, from the hex digits of its only page. */
  function fileOf(elements, entries, hex) {
    const [page, writer] = [Buffer.from(hex.replaceAll(' ', ''), 'hex'), new ByteWriter()];
    const encodings = {
      encoding: 'PLAIN',
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    };
    const sizes = { uncompressed_page_size: page.length, compressed_page_size: page.length };
    writer.appendBytes(Buffer.from('PAR1'));
    writePageHeader(writer, {
      type: 'DATA_PAGE',
      ...sizes,
      data_page_header: { num_values: entries, ...encodings },
    });
    writer.appendBytes(page);
    const size = BigInt(writer.offset - 4);
    const meta_data = {
      ...{
        type: elements.at(-1).type,
        encodings: ['PLAIN'],
        path_in_schema: elements.map(({ name }) => name),
      },
      ...{
        codec: 'UNCOMPRESSED',
        num_values: BigInt(entries),
        data_page_offset: 4n,
        dictionary_page_offset: 0n,
      },
      ...{ total_compressed_size: size, total_uncompressed_size: size },
    };
    const row_groups = [{ columns: [{ file_offset: 4n, meta_data }], num_rows: 1n, total_byte_size: size }];
    const schema = [{ name: 'root', num_children: 1 }, ...elements];
    writeMetadata(writer, { version: 1, schema, num_rows: 1n, row_groups, created_by: 'impala version 2' });
    writer.appendBytes(Buffer.from('PAR1'));
    return newFile('parquet', writer.getBytes());
  }
  const required = (more) => ({ name: 'v', repetition_type: 'REQUIRED', ...more });
  const repeated = (name, more) => ({ name, repetition_type: 'REPEATED', ...more });
  const list = required({ converted_type: 'LIST', num_children: 1 });
  const SEVEN_EIGHT = '02000000 0302 02000000 0401 07000000 08000000';

  test.each([
    ['"1970-01-02T00:00:00.000000001Z"', [required({ type: 'INT96' })], 1, '0100000000000000 8d3d2500'],
    ['"é"', [required({ type: 'BYTE_ARRAY' })], 1, '02000000 c3a9'],
    [
      '-2.56',
      [required({ type: 'BYTE_ARRAY', converted_type: 'DECIMAL', scale: 2, precision: 5 })],
      1,
      '02000000 ff00',
    ],
    ['[7,8]', [repeated('v', { type: 'INT32' })], 2, SEVEN_EIGHT],
    ['[7,8]', [list, repeated('array', { type: 'INT32' })], 2, SEVEN_EIGHT],
    [
      '[{"v":7},{"v":8}]',
      [list, repeated('v_tuple', { num_children: 1 }), required({ type: 'INT32' })],
      2,
      SEVEN_EIGHT,
    ],
  ])('%s', async (json, elements, entries, hex) => {
    expect((await copy(fileOf(elements, entries, hex), 'ndjson')).lines).toEqual([`{"v":${json}}`]);
  });

  test('text that is not UTF-8 is a bad record', async () => {
    const { rejects } = await copy(fileOf([required({ type: 'BYTE_ARRAY' })], 1, '01000000 e9'), 'ndjson');
    expect(rejects).toMatchObject([{ reason: expect.stringContaining('UTF-8') }]);
  });
});

test.each([
  [`'NaN'::DOUBLE`, 'v', 'NaN'],
  [`['-inf'::FLOAT]`, 'v[0]', '-Infinity'],
  [`'infinity'::TIMESTAMP`, 'v', 'infinity'],
  [`DATE '12000-01-01'`, 'v', expect.stringContaining('12000-01-01')],
])('%s is a bad record', async (sql, field, value) => {
  const { rejects } = await copy(await writtenByDuckDb(`SELECT ${sql} AS v`), 'ndjson');
  expect(rejects).toMatchObject([{ line: 1, field, value }]);
});

test('columns fill fields by name and by tag, and the others are not read', async () => {
  const path = await writtenByDuckDb(
    `SELECT 'NaN'::DOUBLE AS other, DATE '2023-03-15' AS "Paid", 12.00 AS count`,
  );
  const { lines } = await copy(path, 'ndjson', { fields: { count: 'int32', paid_date_yyyy_MM_dd: 'int32' } });
  expect(lines).toEqual(['{"count":12,"paid_date_yyyy_MM_dd":20230315}']);
});

test('a gzipped stream is recognised, and CSV that starts with the magic word is not', async () => {
  const packed = newFile('bin', gzipSync(readFileSync(await writtenByDuckDb('SELECT 1 AS PAR1'))));
  const fields = { PAR1: 'int32' };
  expect((await copy(createReadStream(packed), 'ndjson', { fields })).lines).toEqual(['{"PAR1":1}']);
  expect((await copy(newFile('csv', 'PAR1\n1\n'), 'ndjson', { fields })).lines).toEqual(['{"PAR1":1}']);
});

test('a damaged file is refused', async () => {
  const fields = { v: 'string' };
  const bytes = readFileSync((await copy(newFile('csv', 'v\nhello\n'), 'parquet', { fields })).output);
  const read = (content) => copy(newFile('parquet', content), 'ndjson', { fields });
  const refusal = (cause) => ({ code: 'invalid-parquet', message: expect.stringContaining(cause) });
  await expect(read(bytes.subarray(0, -3))).rejects.toMatchObject(refusal('cut short'));
  bytes.write('j', bytes.indexOf('hello'));
  await expect(read(bytes)).rejects.toMatchObject(refusal('checksum'));
});
