import fc from 'fast-check';
import { Readable } from 'node:stream';
import { compare } from '../src/compare';
import { ndjson, outline, run, setUp } from './support';

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const from = { id: 'int32', text: 'string?', word: 'string', stage: 'Stage?', amount: 'decimal?' };
const enums = { Stage: ['NEW', 'PAID'] };

test('in any spelling, exactly the values that were changed are found', async () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'é', '\t', '"', ',', '\n', '\r', '\\N', '!', '*', ' '),
    maxLength: 3,
  });
  const values = fc.record({
    text: fc.option(text),
    word: text,
    stage: fc.constantFrom('NEW', 'PAID', null),
    amount: fc.constantFrom('1.5', '1.50', '-7', null),
  });
  const rows = fc.array(fc.tuple(values, fc.option(values, { freq: 2 })), { minLength: 1, maxLength: 8 });
  const columns = fc.shuffledSubarray(Object.keys(from), { minLength: 5 });

  const property = fc.asyncProperty(
    rows,
    columns,
    fc.boolean(),
    fc.boolean(),
    async (pairs, order, isCsv, byKey) => {
      const ours = pairs.map(([own], id) => ({ id, ...own }));
      const theirs = pairs.map(([own, other], id) => ({ id, ...(other ?? own) }));
      const expected = ours.flatMap((own, at) =>
        Object.keys(from).flatMap((field) =>
          own[field] === theirs[at][field] ? [] : [`${at + 1} ${field}`],
        ),
      );
      if (byKey) theirs.reverse();
      const row = (record) =>
        order.map((name) => (record[name] === null ? 'NULL' : quoted(String(record[name]))));
      const { groups } = await run({
        from,
        enums,
        input: ours,
        legacy: isCsv
          ? [order, ...theirs.map(row)].map((cells) => `${cells.join(',')}\r\n`).join('')
          : theirs,
        legacyOptions: { null: 'NULL' },
        key: byKey ? ['id'] : undefined,
      });
      const found = groups.flatMap(({ field, examples }) =>
        examples.map(({ record }) => `${record} ${field}`),
      );
      expect(found.sort()).toEqual(expected.sort());
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

describe('files of many chunks', () => {
  const COUNT = 40_000;
  const row = (id) => `${id},${id % 50 ? '' : '"two\nlines"'},${'w'.repeat(150)},NEW,${id}.25`;
  const file = (rows) => `${Object.keys(from)}\n${rows.join('\n')}\n`;
  const ours = Array.from({ length: COUNT }, (_, at) => row(at + 1));
  const theirs = [...ours];
  for (const id of [1, 20_001, COUNT]) theirs[id - 1] = row(id).replace('NEW', 'new');
  theirs[30_000] = row(30_001).replace('.25', '.2x');
  ours[9_999] = row(10_000).replace('NEW', 'LOST');
  const lineOf = (id) => id + 1 + Math.floor((id - 1) / 50);
  const placesIn = ({ groups }) =>
    groups[0].examples.map(({ record, line, source }) => [record, line, source[0].value]);
  const PLACES = [1, 20_001, COUNT].map((id) => [id, lineOf(id), 'NEW']);

  test('by position, on two threads', async () => {
    const result = await run({ from, enums, input: file(ours), legacy: file(theirs), threads: 2 });
    expect(outline(result)).toEqual([
      'amount invalid-legacy-value 1',
      'stage letter-case 3',
      'stage unconvertible-record 1',
    ]);
    expect(placesIn(result)).toEqual(PLACES);
    expect(result.groups[0].examples.map(({ legacyLine }) => legacyLine)).toEqual(
      PLACES.map(([, line]) => line),
    );
    expect(result.records).toMatchObject({ compared: COUNT - 1, equal: COUNT - 5 });
  });

  test('by key, from a pipe, by way of the disk', async () => {
    const options = setUp({
      from,
      enums,
      input: '',
      legacy: file(theirs.toReversed()),
      key: ['id'],
      shortCuts: 'all',
    });
    const progress = [];
    const onProgress = ({ read }) => progress.push(read);
    const [result] = (await compare({ ...options, input: Readable.from([file(ours)]), onProgress }))
      .comparisons;
    expect(placesIn(result)).toEqual(PLACES);
    expect(result.groups[0].examples.map(({ legacyRecord }) => legacyRecord)).toEqual([COUNT, 20_000, 1]);
    expect(result.records).toMatchObject({ compared: COUNT - 1, equal: COUNT - 5 });
    expect(progress[0]).toBeGreaterThan(0);
  });

  test("a fault on the legacy file's thread is placed as on one thread", async () => {
    const legacy = file([...theirs.slice(0, 2000), '2001,"open']);
    const { error } = await run({ from, enums, input: file(ours.slice(0, 2001)), legacy, threads: 2 });
    expect(error.message).toContain(`line ${lineOf(2001)}:`);
  });

  test('a signal stops the run', async () => {
    const stop = new AbortController();
    const options = setUp({ from, enums, input: file(ours), legacy: file(theirs), signal: stop.signal });
    await expect(compare({ ...options, onProgress: () => stop.abort() })).rejects.toThrow('aborted');
  });
});

test('a record longer than a block is matched by key, and its example shows where it differs', async () => {
  const records = (end) =>
    ndjson([
      { id: 1, word: `${'x'.repeat(200_000)}${end}` },
      { id: 2, word: '' },
    ]);
  const { groups } = await run({ from, enums, input: records('a'), legacy: records('b'), key: ['id'] });
  expect(groups[0].examples).toMatchObject([{ ours: expect.stringMatching(/^…x{500}a$/) }]);
});
