import fc from 'fast-check';
import { csvOut, NDJSON, onBothPaths, pairOf } from './support';

const ARRAY = { format: 'json', isArray: true };
const same = (fields) => pairOf(fields, fields);
const AB = same({ a: 'int32?', b: 'int32?' });

test.each([
  ['a brace in place of a comma', '{"b":1}\n{"a":1{"b":2}\n', '{"b":1}\n{"a":3}\n'],
  ['a key twice', '{"a":1,"b":2}\n{"a":1,"b":2,"b":3}\n', '{"b":1,"b":2}\n'],
  ['a key without a value', '{"a":1,"b":2}\n{"a":1,"b":}\n', ''],
])('%s is not let through by the rows before it', (_, rows, more) => {
  const { rejects } = onBothPaths(AB, NDJSON, csvOut(), more + rows + rows);
  expect(rejects.length).toBeGreaterThanOrEqual(2);
});

test('keys that differ only in their last letter are told apart, however long they are', () => {
  for (const length of [1, 26, 27, 28, 29, 30, 59, 60, 61, 62, 91, 92, 93, 94, 130]) {
    const [one, other] = ['x', 'y'].map((last) => last.padStart(length, 'k'));
    const rows = [one, one, other, one].map((key, at) => `{"${key}":${at}}\n`).join('');
    const pair = same({ [one]: 'int32?', [other]: 'int32?' });
    expect(onBothPaths(pair, NDJSON, csvOut(), rows)).toMatchObject({ text: '0,\n1,\n,2\n3,\n', left: 0 });
  }
});

test('an empty array after full ones stays on the byte path, with or without space in it', () => {
  const pair = same({ id: 'int32', a: 'int32[]' });
  const lists = ['[1]', '[]', '[ 1 ]', '[ ]', '[1]', '[  ]', '[]'];
  const rows = lists.map((list) => `{"id":1,"a":${list},"unread":[${list},{}]}\n`).join('');
  expect(onBothPaths(pair, NDJSON, NDJSON, rows)).toMatchObject({ good: lists.length, left: 0 });
});

test.each([
  ['an array closed as an object', '{"a":1,"c":[1}}'],
  ['an object closed as an array', '{"a":1,"c":{"d":1]}'],
  ['a key in an array', '{"a":1,"c":[1,"d":1]}'],
  ['an item in an object', '{"a":1,"c":{"d":1,1}}'],
  ['a comma before the end', '{"a":1,"c":[1,]}'],
])('%s is not let through by undeclared values before it', (_, bad) => {
  const good = '{"a":1,"c":[1,1]}\n{"a":1,"c":{"d":1,"d":1}}\n{"a":1,"c":[1]}\n';
  expect(onBothPaths(AB, NDJSON, csvOut(), `${good}${bad}\n${good}`)).toMatchObject({ good: 6, left: 0 });
});

test('more distinct keys than there is room for, and records after them, stay on the byte path', () => {
  const pair = same({ a: 'int32?', by: 'Record<int32[]>' });
  const rows = Array.from({ length: 3000 }, (_, at) => `{"by":{"k${at}":[${at}],"l${at}":[]}}\n`).join('');
  const { text, left } = onBothPaths(pair, NDJSON, NDJSON, `${rows}{"a":1, "by":{"k1":[2, 3]}}\n`);
  expect(text.slice(-26)).toBe('{"a":1,"by":{"k1":[2,3]}}\n');
  expect(left).toBe(0);
});

test('values are read to the deepest level, and deeper ones are left', () => {
  const nested = (depth) => `{"a":1,"c":${'['.repeat(depth)}${']'.repeat(depth)},"b":2}\n`;
  const rows = [63, 64, 63].map(nested).join('');
  expect(onBothPaths(AB, NDJSON, csvOut(), rows)).toMatchObject({ text: '1,2\n'.repeat(3), left: 1 });
});

test('what one pair has met means nothing to the next, though it has the same place in memory', () => {
  const rows = '{"a":1,"b":2}\n'.repeat(3);
  expect(onBothPaths(AB, NDJSON, csvOut(), rows).text).toBe('1,2\n'.repeat(3));
  expect(onBothPaths(same({ b: 'int32?', a: 'int32?' }), NDJSON, csvOut(), rows).text).toBe(
    '2,1\n'.repeat(3),
  );
});

test('an undeclared key is told of in every chunk', () => {
  for (let chunk = 0; chunk < 2; chunk++)
    expect(onBothPaths(AB, NDJSON, csvOut(), '{"a":1,"c":2}\n'.repeat(3)).unknownKeys).toEqual(['c']);
});

test('records that mostly repeat their keys and spacing give the bytes and lines of the general path', () => {
  const pair = same({ a: 'int32?', b: 'int32?', ab: 'int32?' });
  const rarely = (usual, ...odd) =>
    fc.oneof({ arbitrary: fc.constant(usual), weight: 6 }, fc.constantFrom(...odd));
  const gapsFor = (usual) => rarely(usual, '', ' ', '\r', '\r\n', '\n', `${usual} `, `${usual}\n`);
  const recordsFor = (usual) => {
    const gap = gapsFor(usual);
    const member = (key) =>
      fc.tuple(gap, gap, fc.nat(9), rarely('', ' ')).map(([p, q, n, r]) => `${p}"${key}":${q}${n}${r}`);
    const keys = rarely(['a', 'b', 'c', 'ab'], ['a', 'ab'], ['ab', 'b', 'a'], ['b', 'c'], []);
    const record = keys.chain((list) => fc.tuple(...list.map(member))).map((all) => `{${all.join()}},`);
    return fc.array(record, { minLength: 12 });
  };
  const property = fc.property(fc.constantFrom('', ' ', '\r', '\n  ').chain(recordsFor), (records) => {
    const { good, left } = onBothPaths(pair, ARRAY, csvOut(), `${records.join('')}{"a":1}]\n`);
    expect(good).toBe(records.length + 1);
    // The array's last record, and those that would be a blank row.
    expect(left).toBeLessThanOrEqual(1 + records.filter((record) => record === '{},').length);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 60) });
});

test('records that differ from earlier ones in a few bytes are read as on the general path', () => {
  const pair = same({ a: 'int32?', s: 'string?', l: 'int32?[][]?', d: 'Record<boolean>?', j: 'json?' });
  const records = [
    { a: -1, s: 'é"\n', l: [[1, null], []], d: { x: true, y: false }, j: { k: [0.5, {}] } },
    { u: [{ v: [] }, 1e21, 'w'], a: 20, l: [], j: 'text' },
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.constantFrom('', ...'{}[],:" \t\\0-.e', 'null', '"a":', '[]'),
  );
  const edited = fc.tuple(fc.constantFrom(...records), fc.array(edit, { maxLength: 2 })).map(
    ([record, edits]) =>
      (indent) =>
        edits.reduce(
          (text, [at, cut, put]) =>
            text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
          JSON.stringify(record, null, indent),
        ),
  );
  const property = fc.property(fc.array(edited, { minLength: 30, maxLength: 30 }), (spellings) => {
    const lines = spellings.map((spell) => `${spell()}\n`).join('');
    expect(onBothPaths(pair, NDJSON, NDJSON, lines).good).toBeGreaterThan(0);
    // A broken array ends at its first fault.
    const whole = JSON.stringify(records, null, 2).replaceAll('\n  ', '\n').slice(2, -2);
    for (const spell of spellings.slice(0, 3))
      onBothPaths(pair, ARRAY, NDJSON, `${whole},\n${spell(2)},\n{}]\n`);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 25) });
});
