import fc from 'fast-check';
import { csvIn, csvOut, NDJSON, onBothPaths, pairOf } from './support';

const settings = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 150) };
const FIELDS = {
  id: 'int64',
  name: 'string?',
  price: 'decimal',
  tags: 'string[]?',
  ratio: 'float64?',
  ok: 'boolean?',
};
const pair = pairOf(FIELDS, FIELDS);
const TABLE = csvIn(Object.keys(FIELDS));

const JSON_ROW =
  '{"id": 12345678901234567, "name": "Zo\\u00eb \\"\\ud83d\\ude00\\"", "more": {"a": [1, true, null]}, "price": -12.50, "tags": ["a", "é"], "ratio": 1.5e-3, "ok": false}';
const CSV_ROW = '12345678901234567,"Zoë ""Z"",\nof the longer name",-12.50,"[""a""]",0.1234567890123456,true';
const FORMS = [
  ['CSV', TABLE, `${CSV_ROW}\n`.repeat(3)],
  ['CSV with CRLF', TABLE, `${CSV_ROW}\r\n`.repeat(3)],
  ['NDJSON', NDJSON, `${JSON_ROW}\n`.repeat(3)],
  [
    'JSON objects over several lines',
    { format: 'json' },
    `${JSON_ROW.replaceAll(', ', ',\r\n\t')}\n`.repeat(3),
  ],
];

test.each(FORMS)('%s may be cut after any line, with anything in the memory beyond', (_, input, content) => {
  expect(onBothPaths(pair, input, csvOut(), content)).toMatchObject({ good: 3, left: 0 });
  const characters = [...content];
  for (let length = characters.length; length > characters.length / 2; length--)
    onBothPaths(pair, input, csvOut(), `${characters.slice(0, length).join('')}\n`);
});

test.each(FORMS)('%s with slips is read as the general path reads it', (_, input, content) => {
  const slip = fc.record({
    at: fc.nat(content.length - 2),
    drop: fc.nat(2),
    put: fc.constantFrom(
      '',
      ...'"\\,:{}[] \t\r\n\0\x1f-+.0eEun',
      '\\u',
      '\\ud800',
      '\ufeff',
      'null',
      '1e999',
      '"id":1,',
    ),
  });
  const property = fc.property(
    fc.array(fc.noBias(slip), { minLength: 1, maxLength: 3 }),
    fc.constantFrom(NDJSON, csvOut()),
    (slips, output) => {
      const text = slips.reduce(
        (all, { at, drop, put }) => all.slice(0, at) + put + all.slice(at + drop),
        content,
      );
      onBothPaths(pair, input, output, `${text}\n`);
    },
  );
  fc.assert(property, settings);
});

test('cells of every length end right at the end of a block and of the input', () => {
  const texts = pairOf({ a: 'string', b: 'string' }, { b_toUpperCase: 'string', a_trimSpaces: 'string' });
  for (let length = 0; length < 140; length++) {
    const rows = `${'x'.repeat(length)},é\n"${'y'.repeat(length)}""",${'z'.repeat(length)}é\n`;
    for (const output of [NDJSON, csvOut()])
      expect(onBothPaths(texts, csvIn(['a', 'b']), output, rows)).toMatchObject({ good: 2, left: 0 });
  }
});

test.each([
  ['thousands of times its input', { a_padRight_5000: 'string' }, 'x\n'.repeat(600), 0],
  ['six times a long cell', { a: 'string' }, `${'\u0001'.repeat(100_000)}\n`.repeat(3), 0],
  ['more than the room for a row', { a: 'string' }, `x\n${'\u0001'.repeat(2_000_000)}\ny\n`, 1],
])('an output of %s is whole', (_, target, rows, left) => {
  expect(onBothPaths(pairOf({ a: 'string' }, target), csvIn(['a']), NDJSON, rows).left).toBe(left);
});

test('a type of 3,000 fields is on the byte path', () => {
  const fields = (type) => Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [`n${at}`, type]));
  const row = `${Array.from({ length: 3000 }, (_, at) => at).join()}\n`;
  const wide = pairOf(fields('string'), fields('int32'));
  expect(onBothPaths(wide, csvIn(Object.keys(fields(''))), csvOut(), row)).toMatchObject({
    text: row,
    left: 0,
  });
});
