import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { xlsx } from '../../src/formats/xlsx';
import { convert } from '../../src/index';
import { failure, PROPERTY, records, run, scratch } from '../support';
import { SHEET, unzip } from './workbooks';

const AS_XLSX = { outputFormat: 'xlsx' };
const { path } = scratch();
const sheetOf = async (type, content) => (await unzip((await run(type, content, AS_XLSX)).bytes))[SHEET];

test('text is always a text cell, and a decimal is a number while a sheet can hold it', async () => {
  const xml = await sheetOf({ a: 'string', b: 'decimal' }, 'a,b\n=1+1,2500.00\n00417,1234567890.123456\n');
  expect(xml).toMatch(
    /"A2" t="inlineStr".*"B2" s="\d+"><v>2500\.00<.*"A3" t="inlineStr".*"B3" t="inlineStr"/,
  );
  expect(xml).not.toContain('<f>');
});

test('every value reads back', async () => {
  const type = { a: 'string', b: 'decimal', c: 'int64', d: 'float64', e: 'Date', f: 'boolean', g: 'int32?' };
  const unit = fc.constantFrom(...'a <&\t\r\n\0\x7f\uffff_', '_x000A_', '😀');
  const record = fc.record({
    a: fc.string({ unit }),
    b: fc.stringMatching(/^-?[1-9]\d{0,12}(\.\d{1,8})?$/),
    c: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String),
    d: fc.double({ noNaN: true, noDefaultInfinity: true }),
    e: fc.date({ min: new Date('1850-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
    f: fc.boolean(),
    g: fc.option(fc.integer()),
  });
  const content = JSON.stringify(fc.sample(record, { ...PROPERTY, numRuns: 300 }));
  const { bytes } = await run(type, content, AS_XLSX);
  expect((await run(type, bytes)).text).toBe((await run(type, content)).text);
});

test('an instant is written as the clocks of the zone show it, and comes back the same', async () => {
  const instants = ['2023-07-01T10:00:00.000Z', '2023-11-05T05:30:00.000Z', '2023-11-05T06:30:00.000Z'];
  const content = instants.map((at) => `${JSON.stringify({ at })}\n`).join('');
  const model = path('model.json', { types: { Instant: { at: 'Date' }, Text: { at: 'string' } } });
  const config = path('config.json', { rules: { dates: { timeZone: 'America/New_York' } } });
  const copy = async (input, output, type) => {
    await convert({ input, output: path(output), model, config, from: type, to: type });
    return readFileSync(path(output), 'utf8');
  };
  await copy(path('in.ndjson', content), 'zone.xlsx', 'Instant');
  expect(await copy(path('zone.xlsx'), 'back.ndjson', 'Instant')).toBe(content);
  // The clocks show 01:30 twice, so the second is text.
  expect(await copy(path('zone.xlsx'), 'shown.csv', 'Text')).toBe(
    'at\n2023-07-01T06:00:00\n2023-11-05T01:30:00\n2023-11-05T06:30:00.000Z\n',
  );
});

test('equal records give equal bytes, whenever and in whatever pieces they come', async () => {
  const content = `a\n${Array.from({ length: 9000 }, (_, at) => `${at * at}\n`).join('')}`;
  const { bytes } = await run({ a: 'string' }, content, AS_XLSX);
  expect(bytes.equals((await run({ a: 'string' }, content, { ...AS_XLSX, pieceBytes: 999 })).bytes)).toBe(
    true,
  );
  const [time, date] = [bytes.readUInt16LE(10), bytes.readUInt16LE(12)];
  expect({ time, year: 1980 + (date >> 9) }).toEqual({ time: 0, year: 1980 });
});

test('no records give a sheet with a header', async () => {
  expect(await records({ a: 'int32' }, (await run({ a: 'int32' }, 'a\n', AS_XLSX)).bytes)).toEqual([]);
});

test('text too long for a cell is a bad record', async () => {
  const content = `a\n${'x'.repeat(32_768)}\nshort\n`;
  const { bytes, rejects } = await run({ a: 'string' }, content, { ...AS_XLSX, keep: true });
  expect(rejects).toMatchObject([{ line: 2, field: 'a', code: 'unwritable' }]);
  expect(await records({ a: 'string' }, bytes)).toEqual([{ a: 'short' }]);
});

test('the last row of a sheet is written, and one more is refused', async () => {
  const writer = xlsx.write({ columns: () => [], write: async () => {} });
  await writer.write(Array(1_048_575).fill([]));
  await expect(writer.write([[]])).rejects.toThrow('at most 1048576 rows');
  writer.abort();
});

test('an output that fails stops the run', async () => {
  const output = new Writable({ write: (_, __, done) => done(new Error('no room')) });
  const error = await failure({ a: 'int32' }, `a\n${'1\n'.repeat(60_000)}`, { ...AS_XLSX, output });
  expect(error.message).toContain('no room');
});
