import { convert } from '@fieldcast/io';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compare } from '../src/compare';
import { folder, outline, run, setUp, write } from './support';

const from = { id: 'int32', name: 'string?', price: 'decimal?' };
const csv = (...rows) => `id,name,price\n${rows.join('\n')}\n`;
const input = csv('1,a,1.50', '2,,', '3,"c, d",3');

describe('by position', () => {
  test.each([
    [
      'CRLF, quotes and another order',
      '"price";"ID";"Name"\r\n"1,50";"1";"a"\r\n"";"2";""\r\n"3";"3";"c, d"',
    ],
    ['other spellings of numbers', csv('+01,a,1.50', ' 2,,', '3,"c, d",03')],
    [
      'NDJSON without null keys',
      '{"price":1.50,"id":1,"name":"a"}\n{"id":2}\n{"ID": 3,"name":"c, d","price":3}\n',
    ],
    ['a JSON array', '[{"id":1,"name":"a","price":1.50},\n{"id":2},{"id":3,"name":"c, d","price":"3"}]'],
    ['gzipped UTF-16', gzipSync(Buffer.from(`\ufeff${input}`, 'utf16le'))],
  ])('%s compares equal', async (_, legacy) => {
    expect(await run({ from, input, legacy })).toMatchObject({ status: 'equal', records: { compared: 3 } });
  });

  test.each(['csv', 'tsv', 'ndjson', 'json', 'xlsx'])("convert's own %s compares equal", async (format) => {
    const options = setUp({
      from: { name: 'string?', at: 'Date?', part: 'Part?', tags: 'string[]?' },
      types: { Part: { n: 'int64?' } },
      input: [
        { name: 'a\r\n"b"', at: '2024-03-15T08:00:00Z', part: { n: '9007199254740993' }, tags: ['x', ''] },
        { name: format === 'xlsx' ? 'b' : '', part: { n: null }, tags: [] },
      ],
      legacy: '',
    });
    const legacy = join(folder, `own.${format}`);
    const { input, model, from, to } = options;
    await convert({ input, model, config: false, from, to, output: legacy });
    expect((await compare({ ...options, legacy })).comparisons[0]).toMatchObject({
      status: 'equal',
      groups: [],
    });
  });

  test('records beyond the end of the other file are missing or extra', async () => {
    const short = csv('1,a,1.50');
    const extra = await run({ from, input, legacy: short });
    expect(outline(extra)).toEqual(['extra-record 2']);
    expect(extra.groups[0].examples[1]).toMatchObject({
      record: 3,
      ours: '{"id": 3, "name": "c, d", "price": 3}',
    });
    const missing = await run({ from, input: short, legacy: input });
    expect(missing.groups).toMatchObject([
      { cause: 'missing-record', examples: [{ legacyLine: 3 }, { legacyLine: 4 }] },
    ]);
  });

  test('a bad record is a difference, even if both files have it, and keeps its position', async () => {
    const file = csv('x,a,1', '2,b', '3,c,3');
    const result = await run({ from, input: file, legacy: file });
    expect(outline(result)).toEqual([
      'id unconvertible-record 1',
      'unconvertible-record 1',
      'unreadable-legacy-record 1',
    ]);
    expect(result.groups[0].examples[0]).toMatchObject({ record: 1, source: [{ field: 'id', value: 'x' }] });
    expect(result.records).toMatchObject({ compared: 1, equal: 1 });
  });

  test('filtered records are left out, and examples keep the numbers of the input', async () => {
    const config = write(
      'filter.cjs',
      "module.exports = { pairs: [{ from: 'A', to: 'B', filter: (r) => r.id !== 2, fields: { name: { compute: (r) => `${r.name}!` } } }] };",
    );
    const result = await run({ from, input, legacy: csv('1,a!,1.50', '3,x,3'), config });
    expect(result.records).toMatchObject({ ours: 2, filtered: 1, equal: 1 });
    expect(result.groups[0].examples).toMatchObject([{ record: 3, line: 4, legacyRecord: 2, ours: 'c, d!' }]);
  });
});

test.each([[undefined], [['id']]])('comparing no records is no pass (key %j)', async (key) => {
  const options = setUp({ from, input: 'id,name,price\n', legacy: [], key });
  expect(await compare(options)).toMatchObject({ passed: false, comparisons: [{ status: 'empty' }] });
});

describe('null and empty text in CSV', () => {
  const pair = { from: { id: 'int32', name: 'string?' }, input: [{ id: 1, name: '' }, { id: 2 }] };

  test('are told apart by quotes, where a file quotes only what it must', async () => {
    expect((await run({ ...pair, legacy: 'id,name\n1,""\n2,\n' })).status).toBe('equal');
    expect(outline(await run({ ...pair, legacy: 'id,name\n1,\n2,""\n' }))).toEqual(['name null-or-empty 2']);
  });

  test('are told apart by a marker', async () => {
    const legacyOptions = { null: 'NULL' };
    expect((await run({ ...pair, legacy: 'id,name\n1,\n2,NULL\n', legacyOptions })).status).toBe('equal');
    expect((await run({ ...pair, legacy: 'id,name\n1,NULL\n2,\n', legacyOptions })).differences.new).toBe(2);
  });
});

describe('columns', () => {
  const legacy = 'id,name,audit\n1,a,x\n2,,y\n3,"c, d",z\n';

  test('on one side only are one difference each', async () => {
    expect(outline(await run({ from, input, legacy }))).toEqual([
      'audit missing-column 1',
      'price extra-column 1',
    ]);
    const json = [{ id: 1, name: 'a', price: '1.50', audit: null }];
    expect(outline(await run({ from, input: csv('1,a,1.50'), legacy: json }))).toEqual([
      'audit missing-column 1',
    ]);
  });

  test('can be ignored, with whatever they hold', async () => {
    expect((await run({ from, input, legacy, ignore: ['audit,price'] })).status).toBe('equal');
    const unfit = csv('1,a,?', '2,,?', '3,"c, d",?');
    expect(await run({ from, input, legacy: unfit, ignore: ['PRICE'] })).toMatchObject({
      status: 'equal',
      ignored: ['price'],
    });
  });

  test.each([
    [{ ignore: ['prise'] }, 'Did you mean "price"?'],
    [{ key: ['nmae'] }, '"key" "nmae" names no field of B'],
    [{ ignore: ['id', 'name', 'price'] }, 'Every field is ignored'],
  ])('%j is refused', (options, message) =>
    expect(run({ from, input, legacy, ...options })).rejects.toThrow(message),
  );

  test.each([
    ['id,id,name\n1,1,a\n', {}, 'duplicate header'],
    ['name,price\na,1\n', { key: ['id'] }, 'no column for the key "id"'],
    [csv('1,a,1.50', '2,"b,'), {}, 'line 3: a quote in the record that starts here is never closed'],
    [Buffer.from(csv('1,é,1'), 'latin1'), {}, 'legacyOptions.encoding'],
  ])('a legacy file that cannot be used stops the comparison (%#)', async (file, options, message) => {
    const { status, error } = await run({ from, input, legacy: file, ...options });
    expect([status, error.message]).toEqual(['error', expect.stringContaining(message)]);
  });
});

describe('by key', () => {
  test('finds every kind of difference', async () => {
    const result = await run({
      from,
      input: csv('1,a,1', '2,b,2', '3,c,3', '3,again,3', '4,ours,4', '6,f,oops'),
      legacy: csv('5,theirs,5', '3,c,3', '2,B,2', '1,a,1', '1,again,1', '5,again,5'),
      key: ['id'],
    });
    expect(outline(result)).toEqual([
      'duplicate-key 1',
      'duplicate-legacy-key 2',
      'extra-record 1',
      'missing-record 1',
      'name letter-case 1',
      'price unconvertible-record 1',
    ]);
    const examples = Object.fromEntries(result.groups.map(({ cause, examples: [first] }) => [cause, first]));
    expect(examples).toMatchObject({
      'letter-case': { key: ['2'], record: 2, legacyRecord: 3, legacyLine: 4, source: [{ value: 'b' }] },
      'duplicate-key': { key: ['3'], record: 4 },
      'missing-record': { key: ['5'], legacyRecord: 1 },
      'unconvertible-record': { record: 6, line: 7 },
    });
  });

  test('keeps the parts of a key apart, and null from empty text', async () => {
    const records = [
      ['a', 'bc'],
      ['ab', 'c'],
      ['a\tb', ''],
      ['a', 'b\t'],
      [null, ''],
      ['', null],
    ].map(([x, y]) => ({ x, y }));
    const scenario = { from: { x: 'string?', y: 'string?' }, input: records, legacy: records.toReversed() };
    expect((await run({ ...scenario, key: ['x,y'] })).status).toBe('equal');
  });

  test('takes a nested key, and an int64 by all its digits', async () => {
    const records = ['9007199254740992', '9007199254740993'].map((id, n) => ({ head: { id }, n }));
    const scenario = { from: { head: 'Head', n: 'int32' }, types: { Head: { id: 'int64' } }, input: records };
    expect((await run({ ...scenario, legacy: records.toReversed(), key: ['head.id'] })).status).toBe('equal');
  });
});

describe('the legacy conformance data', () => {
  const fixtures = join(__dirname, '../../../apps/cli/test/fixtures/legacy');
  const optionsFor = (n) => ({
    model: join(fixtures, 'java'),
    config: false,
    from: `Source${n}`,
    to: `Target${n}`,
    input: join(fixtures, `Source${n}.ndjson`),
    legacy: join(fixtures, `Target${n}.ndjson`),
  });
  const CHANGED = { true: 'false', false: 'true', null: '1' };
  const changed = (json) =>
    CHANGED[json] ??
    (json.startsWith('"') ? `"x${json.slice(1)}` : json.replace(/\d$/, (digit) => (+digit + 1) % 10));

  test.each([1, 2, 3])('pair %i is equal, and a change to any field is found at its record', async (n) => {
    const options = optionsFor(n);
    const lines = readFileSync(options.legacy, 'utf8').split('\n');
    const fields = Object.keys(JSON.parse(lines[0]));
    const planted = fields.map((field, at) => ({ field, record: 1 + at * 9 }));
    for (const { field, record } of planted) {
      const member = new RegExp(`(?<="${field}":)("[^"]*"|[^,}]+)`);
      lines[record - 1] = lines[record - 1].replace(member, changed);
    }
    const legacy = write('planted.ndjson', lines.join('\n'));

    for (const shortCuts of ['none', 'all']) {
      const [clean] = (await compare({ ...options, shortCuts, threads: 1 })).comparisons;
      expect(clean).toMatchObject({ status: 'equal', records: { compared: 100 } });
      const [{ groups }] = (await compare({ ...options, legacy, shortCuts, threads: 1 })).comparisons;
      expect(
        groups.flatMap(({ field, examples }) => examples.map(({ record }) => ({ field, record }))),
      ).toEqual(planted);
    }
  });
});
