// The quick code's short cuts, each with values that only just suit it and values that only just do not.
import { schema } from '@fieldcast/core';
import fc from 'fast-check';
import { compileForFiles } from '../../src/convert/pair';
import { csvIn, csvOut, mapper, NDJSON, onBothPaths, pairOf } from './support';

const seed = Number(process.env.SEED ?? 11);
const sample = (values, count) =>
  fc.sample(fc.noBias(values), { seed, numRuns: count * Number(process.env.TIMES ?? 1) });
const of = (...values) => fc.constantFrom(...values);

function expectSame(pair, texts, layout = {}) {
  const rows = texts.map((text, at) => `${at}|${text}\n`).join('');
  const columns = pair.from.fields.map(({ name }) => name);
  return onBothPaths(pair, csvIn(columns, { delimiter: '|', ...layout }), csvOut(), rows);
}

test('a long float is copied only if it is the shortest spelling of its nearest float', () => {
  const floats = fc.oneof(
    fc
      .tuple(fc.bigInt(1n, 2n ** 53n), fc.integer({ min: -23, max: -7 }))
      .map(([m, e]) => Number(m) * 10 ** e),
    fc
      .tuple(fc.integer({ min: -20, max: 26 }), fc.integer({ min: -6, max: 6 }))
      .map(([power, steps]) => 2 ** power * (1 + steps * 2 ** -53)),
  );
  const texts = sample(fc.tuple(floats, of('', '-'), fc.nat(9)), 1500).flatMap(([value, sign, last]) =>
    [String(value), ...[15, 16, 17, 18].map((digits) => value.toPrecision(digits))]
      .flatMap((text) => [text, text.slice(0, -1) + last])
      .map((text) => sign + text),
  );
  const odd = [
    '00.1234567890123456',
    '.12345678901234567',
    '1.234567890123456x',
    '1.2345678.0123456',
    '-',
    '',
  ];
  const pair = pairOf({ n: 'int32', x: 'float64?' }, { x: 'float64?', n: 'int32' });
  const { good, left, rejects } = expectSame(pair, [...texts, ...odd]);
  expect(left).toBe(0);
  expect(Math.min(good, rejects.length)).toBeGreaterThan(1000);
});

describe.each([
  ['.', ',', ''],
  [',', '.', '_decimalComma'],
])('amounts with the mark %s', (mark, separator, tag) => {
  const digits = (minLength, maxLength) => fc.string({ unit: of(...'00019'), minLength, maxLength });
  const tidy = fc
    .tuple(of('', '-'), fc.oneof(of('0'), digits(1, 17)), fc.boolean(), fc.option(digits(1, 6), { freq: 4 }))
    .map(([sign, whole, isGrouped, fraction]) => {
      const written = isGrouped ? whole.replace(/\B(?=(\d{3})+$)/g, separator) : whole;
      return sign + written + (fraction === null ? '' : mark + fraction);
    });
  const slipped = fc
    .tuple(tidy, fc.nat(18), of('', '.', ',', '-', '0', ' ', 'x'), fc.nat(1))
    .map(([text, at, put, dropped]) => text.slice(0, at) + put + text.slice(at + dropped));
  const texts = sample(fc.oneof(tidy, slipped), 1500);
  const layout = { decimalMark: mark };

  test.each([
    ['', 'decimal', '', 'decimal'],
    ['', 'decimal', '_scale_2', 'int64'],
    ['', 'decimal', '_scale_2', 'int32'],
    ['', 'decimal', '', 'int64'],
    ['', 'decimal', '_scale_2_round_halfEven', 'int64'],
    ['', 'float64', '', 'float64'],
    [tag, 'string', '_scale_2', 'int64'],
    [tag, 'string', '_scale_4', 'string'],
    [`${tag}_scale_3`, 'string', '', 'float64'],
    ['', 'string', '', 'int32'],
  ])('x%s: %s to x%s: %s', (from, source, to, target) => {
    const pair = pairOf({ n: 'int32', [`x${from}`]: source }, { [`x${to}`]: target, n: 'int32' });
    const { good, rejects, declined } = expectSame(pair, texts, layout);
    expect(declined).toBeUndefined();
    expect(Math.min(good, rejects.length)).toBeGreaterThan(20);
  });
});

test('short words are told from their beginnings, their extensions and each other', () => {
  const word = fc.string({ unit: of(...'AB0é'), minLength: 1, maxLength: 5 });
  for (const words of sample(fc.uniqueArray(word, { minLength: 1, maxLength: 18 }), 25)) {
    const enums = { Kind: words };
    const from = schema('A', { n: 'int32', x_enum_Kind: 'string' }, { enums });
    const pair = compileForFiles(mapper, from, schema('B', { x_enum_Kind: 'int32' }, { enums }), undefined);
    const others = words.flatMap((each) => [each.slice(1), `${each}\0`, `${each}BBBBBBBB`, `${each}A`]);
    const { text, left } = expectSame(pair, [...words, ...others]);
    expect(text.split('\n').slice(0, words.length)).toEqual(words.map((_, at) => String(at)));
    expect(left).toBe(0);
  }
});

test.each(['trimSpaces', 'toUpperCase', 'toLowerCase'])('%s is right around the ends of a vector', (tag) => {
  const padding = fc.tuple(fc.nat(18), of('', '', '\t', '\u00a0', '\u2003', '\ufeff', '\u0001'), fc.nat(2));
  const padded = padding.map(([outer, odd, inner]) => ' '.repeat(outer) + odd + ' '.repeat(inner));
  const middle = fc.string({ unit: of(...'azAZ@[`{ ', 'é', 'à', 'Sixteen letters.'), maxLength: 4 });
  const rows = sample(fc.tuple(fc.oneof(of(''), padded), middle, fc.oneof(of(''), padded)), 1500).map(
    (parts) => `${JSON.stringify({ x: parts.join('') })}\n`,
  );
  const pair = pairOf({ x: 'string' }, { [`x_${tag}`]: 'string' });
  expect(onBothPaths(pair, NDJSON, NDJSON, rows.join(''))).toMatchObject({ good: rows.length, left: 0 });
});
