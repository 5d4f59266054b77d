import { createMapper, JsonText, schema } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { readFileSync } from 'node:fs';
import { loadProject } from '@fieldcast/project';
import { convert } from '../src';
import { convertPair, pairOf } from '../src/jobs';
import { collector, inPieces, parseLines, scratch } from './support';

const { path } = scratch();
const mapper = createMapper({ rules: [dates({ timeZone: 'Europe/Berlin' })] });

/** What one cell of a binary format becomes in a field. */
async function bind(cell, field, name = 'value') {
  const format = {
    kind: 'binary',
    name: 'cells',
    extensions: [],
    recognise: (head) => head[0] === 0xfe,
    open: () => ({ columns: [name], hasNulls: true, rows: [[{ line: 1, cells: [cell] }]] }),
  };
  const [output, rejects, type] = [collector(), collector(), schema('Row', { [name]: field })];
  const input = inPieces(Buffer.of(0xfe), 1);
  const streams = { input, output: output.stream, rejects: rejects.stream, outputFormat: 'ndjson' };
  const { warnings } = await convert({ mapper, from: type, to: type, formats: [format], ...streams });
  return { json: output.text().slice(name.length + 4, -2), reject: parseLines(rejects.text())[0], warnings };
}

const NOON = Date.UTC(2024, 2, 15, 12);
const DAY = { kind: 'date', milliseconds: Date.UTC(2024, 2, 15) };
const POSTCODE = { kind: 'number', text: '417', shown: '00417' };
const SUM = { kind: 'number', text: '0.3', float: 0.1 + 0.2 };
const tagged = (type, tags) => ({ type, tags });

test.each([
  [POSTCODE, 'string', '"00417"'],
  [POSTCODE, 'int32', '417'],
  [SUM, 'decimal', '0.3'],
  [SUM, 'float64', '0.30000000000000004'],
  [1e-7, 'decimal', '0.0000001'],
  [2 ** 60, 'int64', '1152921504606846976'],
  [9007199254740993n, 'string', '"9007199254740993"'],
  [true, 'string', '"true"'],
  ['', 'string?', '""'],
  ['12', 'json', '"12"'],
  [new JsonText('{"a":1.50}'), 'json', '{"a":1.50}'],
  [[DAY, null], 'json', '["2024-03-15",null]'],
  [{ kind: 'object', keys: ['a'], values: [[5n]] }, 'Record<int32[]>', '{"a":[5]}'],
  [DAY, 'string', '"2024-03-15"'],
  [DAY, 'Date', '"2024-03-14T23:00:00.000Z"'],
  [DAY, tagged('int32', 'date_yyyy_MM_dd'), '20240315'],
  [DAY, tagged('string', 'date_dd_MM_yy_HH_mm'), '"15-03-24 00:00"'],
  [{ kind: 'dateTime', milliseconds: NOON }, tagged('float64', 'date_excel'), '45366.5'],
  [{ kind: 'time', milliseconds: 34_200_000 }, tagged('string', 'date_HH_mm'), '"09:30"'],
  [{ kind: 'instant', milliseconds: NOON, nanoseconds: 1 }, 'Date', '"2024-03-15T12:00:00.000000001Z"'],
])('cell %# fills its field', async (cell, field, json) => {
  expect(await bind(cell, field)).toEqual({ json, reject: undefined, warnings: [] });
});

test.each([
  [1.5, 'int32', 'invalid-number'],
  [NaN, 'float64', 'invalid-number'],
  [DAY, 'int32', 'invalid-number'],
  [{ kind: 'time', milliseconds: 0 }, 'Date', 'invalid-date'],
  [{ kind: 'date', milliseconds: Date.UTC(1925, 0) }, tagged('string', 'date_dd_MM_yy'), 'invalid-date'],
  [[{ kind: 'error', text: '#REF!', reason: 'it is broken.' }], 'json', 'wrong-type'],
])('cell %# is refused', async (cell, field, code) => {
  expect((await bind(cell, field)).reject).toMatchObject({ line: 1, field: 'value', code });
});

test('a field that holds less than its cell gets a warning', async () => {
  const { json, warnings } = await bind(
    { kind: 'dateTime', milliseconds: NOON },
    'string',
    'day_date_yyyy_MM_dd',
  );
  expect([json, warnings]).toEqual([
    '"2024-03-15"',
    [expect.stringMatching(/line 1: .*day_date.*only part/)],
  ]);
});

test("a config's text format is found by its extension, on every thread", async () => {
  path(
    'fixed.js',
    `const cells = (line) => [line.slice(0, 4), line.slice(4).trimEnd()];
    exports.fixed = {
      kind: 'text', name: 'fixed', extensions: ['fix'],
      open: () => ({ layout: { format: 'fixed', columns: ['id', 'name'] }, dataStart: 0 }),
      read: () => ({
        lines: 1,
        scan(bytes, start) {
          this.next = bytes.indexOf(10, start) + 1;
          this.row = cells(bytes.toString('utf8', start, this.next));
          return 'row';
        },
      }),
      write: (output) => ({ write: (record) => output.columns().map(({ get }) => String(get(record)).padStart(4)).join('') + '\\n' }),
    };`,
  );
  path('model.json', { types: { Row: { id: 'int32', name: 'string' } } });
  const config = path('config.json', { model: 'model.json', formats: ['./fixed.js'] });
  const options = { config, from: 'Row', to: 'Row', input: path('in.fix', '0001Anna\n0022Bo\n'.repeat(50)) };
  await convert({ ...options, output: path('out.fix') });
  expect(readFileSync(path('out.fix'), 'utf8')).toBe('   1Anna\n  22  Bo\n'.repeat(50));

  const pair = pairOf(await loadProject({ config }), 'Row', 'Row');
  await convertPair(pair, { input: options.input, output: path('out.csv'), threads: 2, chunkBytes: 40 });
  expect(readFileSync(path('out.csv'), 'utf8')).toBe(`id,name\n${'1,Anna\n22,Bo\n'.repeat(50)}`);

  path('config.json', { model: 'model.json', formats: ['./model.json'] });
  await expect(convert({ ...options, output: path('out.csv') })).rejects.toThrow(
    /format ".\/model.json": it has no format/,
  );
});
