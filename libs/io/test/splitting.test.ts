import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { loadProject } from '@fieldcast/project';
import * as jobs from '../src/jobs';
import { sampleRows, openInput } from '../src/records';
import { collector, PROPERTY, scratch } from './support';

const { path } = scratch();
const model = path('model.json', { types: { Row: { id: 'int32', note: 'string' } } });
const pool = new jobs.ThreadPool(3);
let pair;
beforeAll(async () => (pair = jobs.pairOf(await loadProject({ model, config: false }), 'Row', 'Row')));
afterAll(() => pool.close());

// Quoted text that looks like rows, stray quotes and wide characters are what mislead a split.
const note = fc.string({
  unit: fc.constantFrom('a', '東', '😀', '"', ',', '\n', '\r\n', '\n7,b\n', '='),
  maxLength: 8,
});
const id = fc.constantFrom('1', '23', '456', 'x');
const end = fc.constantFrom('\n', '\r\n', '\r', '\n\n');
const csvRow = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(id, note).map(([key, text]) => `${key},"${text.replaceAll('"', '""')}"`) },
  fc.constantFrom('8,5" disk', '9', '3,"a"b'),
);
const jsonRow = fc.tuple(id, note).map(([key, text]) => `{"id":${key},"note":${JSON.stringify(text)}}`);
const lines = (row) =>
  fc.array(fc.tuple(row, end), { minLength: 5, maxLength: 40 }).map((rows) => rows.flat().join(''));
const file = fc.oneof(
  lines(csvRow).map((text) => ['in.csv', `\ufeffid,note\n${text}`]),
  lines(jsonRow).map((text) => ['in.ndjson', text]),
);
const format = fc.constantFrom('csv', 'json', 'ndjson');

async function outcome(convert, options) {
  const [output, rejects] = [collector(), collector()];
  const summary = await convert({
    ...options,
    dialect: 'csv',
    output: output.stream,
    rejects: rejects.stream,
  });
  // Which path a row takes may depend on where the input is cut.
  return { summary: { ...summary, generalPath: undefined }, output: output.text(), rejects: rejects.text() };
}
const local = (options) => outcome((all) => jobs.convertPair(pair, all), options);

test('threads give the bytes of one thread, wherever the splits fall', async () => {
  const run = jest.spyOn(pool, 'run');
  await fc.assert(
    fc.asyncProperty(
      file,
      format,
      fc.integer({ min: 4, max: 90 }),
      async ([name, text], outputFormat, chunkBytes) => {
        const input = path(name, text);
        expect(await local({ input, outputFormat, pool, chunkBytes })).toEqual(
          await local({ input, outputFormat, bytePath: false }),
        );
      },
    ),
    { ...PROPERTY, numRuns: 80 },
  );
  expect(run.mock.calls.filter(([, name]) => name === 'convertChunk').length).toBeGreaterThan(200);
  run.mockRestore();
});

test('a small file starts no worker', async () => {
  const run = jest.spyOn(pool, 'run');
  expect(
    (await local({ input: path('small.csv', `id,note\n${'1,a\n'.repeat(50_000)}`), pool })).summary.written,
  ).toBe(50_000);
  expect(run).not.toHaveBeenCalled();
  run.mockRestore();
});

async function convertInRanges(options) {
  const { job, input, warnings } = await jobs.planConversion(pair, options);
  input.close();
  const delivery = new jobs.Delivery(pair, job, options);
  warnings.forEach((warning) => delivery.warn(warning));
  const asSent = (data) => JSON.parse(JSON.stringify(data));
  for (const range of jobs.splitRange(input.range, job.input, options.partBytes)) {
    await jobs.convertRange(pair, asSent(job), range, async (bytes, report) => {
      await delivery.write(bytes);
      await delivery.account(asSent(report));
    });
  }
  return delivery.commit();
}

test('ranges converted apart add up to a local run, line numbers included', () =>
  fc.assert(
    fc.asyncProperty(
      file,
      format,
      fc.integer({ min: 1, max: 90 }),
      async ([name, text], outputFormat, partBytes) => {
        const input = path(name, text);
        expect(await outcome(convertInRanges, { input, outputFormat, partBytes })).toEqual(
          await local({ input, outputFormat }),
        );
      },
    ),
    { ...PROPERTY, numRuns: 80 },
  ));

test('a large file is cut into even parts between records', async () => {
  const input = await openInput(path('large.csv', `id,note\n${'1,"a\n2,b\nc"\n'.repeat(400_000)}`), {});
  input.close();
  const parts = jobs.splitRange(input.range, input.layout, 1_500_001);
  const bytes = readFileSync(input.range.path);
  expect(parts.map(({ start }) => bytes.toString('utf8', start, start + 3))).toEqual(Array(4).fill('1,"'));
});

test('a sample needs no type', async () => {
  const sample = await sampleRows(path('sample.csv', 'Prices\na;b;\n007;1,5;\nx;2;\ny;3;\n'), {}, 2);
  expect(sample).toMatchObject({
    columns: ['a', 'b'],
    decimalMark: ',',
    rows: [
      ['007', '1,5'],
      ['x', '2'],
    ],
  });
});
