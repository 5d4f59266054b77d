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
