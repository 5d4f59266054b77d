import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import { convert } from '../src';
import { Chunker } from '../src/pipeline/chunker';
import { scratch } from './support';

const { path } = scratch();
const model = path('model.json', { types: { A: { id: 'int32', note: 'string' } } });
const same = (input, more = {}) =>
  convert({ input, output: path('out.ndjson'), model, config: false, from: 'A', to: 'A', ...more });
const recordsWith = (count, noteOf) => Array.from({ length: count }, (_, id) => ({ id, note: noteOf(id) }));
const asLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const asCsv = (records) => `id,note\n${records.map(({ id, note }) => `${id},"${note}"\n`).join('')}`;

afterEach(() => jest.restoreAllMocks());

const SHORT = recordsWith(60_000, (id) => `é${'x'.repeat(id % 50)}`);
// Every line and brace of these looks like the start of a record.
const LONG = recordsWith(80, (id) => `${id},{},{}\n`.repeat(5000));

test.each([
  ['short rows', 'in.csv', asCsv(SHORT), SHORT],
  ['short rows without a last line break', 'in.csv', asCsv(SHORT).trimEnd(), SHORT],
  ['long cells of many lines', 'in.csv', asCsv(LONG), LONG],
  ['lines', 'in.ndjson', asLines(SHORT), SHORT],
  ['an array', 'in.json', JSON.stringify(SHORT, null, 1), SHORT],
  ['an array of long records', 'in.json', JSON.stringify(LONG), LONG],
])('%s come out whole from a file that is read in spans', async (_, name, content, records) => {
  const spans = jest.spyOn(Chunker.prototype, 'nextSpan');
  await same(path(name, content));
  expect(readFileSync(path('out.ndjson'), 'utf8') === asLines(records)).toBe(true);
  expect(spans.mock.results.filter(({ value }) => value)).not.toEqual([]);
});

test('a byte that is not UTF-8 within a span is refused with its line', async () => {
  const content = Buffer.concat([Buffer.from(`${asCsv(SHORT.slice(0, 30_000))}1,`), Buffer.of(0xe9, 0x0a)]);
  const input = path('in.csv', Buffer.concat([content, Buffer.from('2,x\n'.repeat(100_000))]));
  await expect(same(input)).rejects.toMatchObject({ code: 'invalid-encoding', line: 30_002 });
});

test('rows that are added during the run are read too', async () => {
  const input = path('in.csv', asCsv(SHORT));
  const onProgress = jest.fn().mockImplementationOnce(() => appendFileSync(input, '7,late\n'));
  expect((await same(input, { onProgress })).written).toBe(SHORT.length + 1);
});

test.each([
  ['in spans', {}],
  ['in order', { encoding: 'latin1' }],
])('a file that is cut short while it is read %s is an error, and leaves no output', async (_, options) => {
  const [input, output] = [path('in.csv', asCsv(SHORT)), path('cut.ndjson')];
  const onProgress = () => truncateSync(input, 100_000);
  await expect(same(input, { ...options, output, onProgress })).rejects.toThrow(
    `${input} became shorter while it was being read.`,
  );
  expect(existsSync(output)).toBe(false);
});
