import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeWorkbook from 'write-excel-file/node';
import { failure, records, run } from './support';

const SHEET = 'xl/worksheets/sheet1.xml';
const workbook = (sheets) =>
  writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

async function edited(rows, edit) {
  const parts = unzipSync(await workbook({ Data: rows }));
  return Buffer.from(zipSync({ ...parts, [SHEET]: strToU8(edit(strFromU8(parts[SHEET]))) }));
}

test('text is always a text cell, and decimals are numbers with all their places', async () => {
  const { bytes } = await run({ a: 'string', b: 'decimal' }, 'a,b\n=1+1,2500.00\n00417,1\n', {
    outputFormat: 'xlsx',
  });
  const xml = strFromU8(unzipSync(bytes)[SHEET]);
  expect(xml).toMatch(/<c r="A2" t="s">.*<c r="B2" s="\d+"><v>2500\.00<\/v>.*<c r="A3" t="s">/);
  expect(xml).not.toContain('<f>');
});

test('the sheet with the right columns is read, and lines are its row numbers', async () => {
  const bytes = await workbook({ Notes: [['Read me']], Data: [['Title'], [], ['a'], [1], ['x']] });
  const { text, rejects, warnings } = await run({ a: 'int32' }, bytes, { keep: true });
  expect(text).toBe('{"a":1}\n');
  expect(rejects).toMatchObject([{ line: 5, value: 'x' }]);
  expect(warnings[0]).toContain('read the sheet "Data" and not "Notes"');
});

test('two fitting sheets need --sheet', async () => {
  const bytes = await workbook({ One: [['a'], [1]], Two: [['a'], [2]] });
  expect((await failure({ a: 'int32' }, bytes)).message).toContain('--sheet: "One", "Two"');
  expect(await records({ a: 'int32' }, bytes, { sheet: 'Two' })).toEqual([{ a: 2 }]);
});

test('an error cell is not null', async () => {
  const bytes = await edited([['a'], [7]], (xml) =>
    xml.replace('<c r="A2"><v>7', '<c r="A2" t="e"><f>1/0</f><v>#DIV/0!'),
  );
  expect(await failure({ a: 'string?' }, bytes)).toMatchObject({ line: 2, field: 'a', value: '#DIV/0!' });
});

test('numbers are read as Excel shows them, unless it has rounded them', async () => {
  const holding = (stored) => edited([['a'], [7]], (xml) => xml.replace('<v>7<', `<v>${stored}<`));
  expect((await run({ a: 'decimal' }, await holding('0.10000000000000001'))).text).toBe('{"a":0.1}\n');
  expect((await failure({ a: 'int64' }, await holding('9.00719925474099E+15'))).reason).toContain('int64');
});

test('a date cell fills text under a date pattern', async () => {
  const bytes = await workbook({
    Data: [['due'], [{ value: new Date('2024-03-05'), format: 'dd/mm/yyyy' }]],
  });
  const found = await records({ due_date_dd_slash_MM_slash_yyyy: 'string' }, bytes, {
    to: { due_date_yyyy_MM_dd: 'int32' },
  });
  expect(found).toEqual([{ due_date_yyyy_MM_dd: 20240305 }]);
});

test('times keep their milliseconds', async () => {
  const times = Array.from({ length: 200 }, (_, at) => ({ at: new Date(1.7e12 + at * 98_765_431).toJSON() }));
  const { bytes } = await run({ at: 'Date' }, JSON.stringify(times), { outputFormat: 'xlsx' });
  expect(await records({ at: 'Date' }, bytes)).toEqual(times);
});

test('equal records give equal bytes, whenever they are written', async () => {
  const writtenOn = async (day) => {
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.parse(day));
    const { bytes } = await run({ a: 'string' }, 'a\nx\n', { outputFormat: 'xlsx' }).finally(() =>
      clock.mockRestore(),
    );
    return bytes;
  };
  const bytes = await writtenOn('2024-03-15T08:00Z');
  expect(bytes.equals(await writtenOn('2031-07-02T19:30Z'))).toBe(true);
  expect(await records({ a: 'string' }, bytes)).toEqual([{ a: 'x' }]);
});
