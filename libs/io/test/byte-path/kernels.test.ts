import fc from 'fast-check';
import { csvIn, csvOut, moduleAlone, NDJSON, onBothPaths, pairOf } from './support';

const seed = Number(process.env.SEED ?? 11);
const sample = (values, count) =>
  fc.sample(values, { seed, numRuns: count * Number(process.env.TIMES ?? 1) });
const of = (...values) => fc.constantFrom(...values);

describe('floats', () => {
  const pair = pairOf({ x: 'float64' }, { x: 'float64' });
  const respelled = (texts) =>
    moduleAlone(pair, csvIn(['x']), csvOut(), `${texts.join('\n')}\n`)
      .text.split('\n')
      .slice(0, -1);
  const expectAsJavaScript = (all) => {
    for (let at = 0; at < all.length; at += 2000) {
      const texts = all.slice(at, at + 2000);
      expect(respelled(texts)).toEqual(texts.map((text) => String(Number(text))));
    }
  };
  const anyBits = fc
    .bigInt(1n, 0x7fefffffffffffffn)
    .map((bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0]);
  const everyday = fc
    .tuple(fc.bigInt(1n, 2n ** 53n), fc.integer({ min: -24, max: 6 }))
    .map(([units, power]) => Number(units) * 10 ** power);

  test('are read to the nearest, and written with the fewest digits', () => {
    const spelled = fc.tuple(
      fc.noBias(fc.oneof(anyBits, everyday)),
      fc.integer({ min: 1, max: 25 }),
      of('', '-'),
    );
    expectAsJavaScript(
      sample(spelled, 6000)
        .flatMap(([value, digits, sign]) => [
          sign + String(value),
          sign + value.toPrecision(digits),
          sign + value.toPrecision(17),
        ])
        .filter((text) => Number.isFinite(Number(text)) && /[.e]/.test(text)),
    );
  });

  test('are right at powers of two and ten', () => {
    const powers = Array.from({ length: 200 }, (_, at) => [2 ** (at - 100), 10 ** ((at % 50) - 25)]).flat();
    const near = powers.flatMap((value) => [value, value * (1 + 2 ** -52), value * (1 - 2 ** -53)]);
    expectAsJavaScript([...near.map((value) => value.toExponential(18)), '5e-324', '1.7976931348623157e308']);
  });

  test('with digits that no float has are refused, as on the general path', () => {
    const slipped = sample(
      fc.tuple(fc.noBias(everyday), fc.integer({ min: 15, max: 19 }), fc.nat(9)),
      600,
    ).map(([value, digits, last]) => value.toExponential(digits).replace(/\de/, `${last}e`));
    const plain = sample(
      fc.tuple(fc.noBias(fc.bigInt(10n ** 14n, 10n ** 19n)), fc.integer({ min: 1, max: 14 })),
      600,
    ).map(([units, at]) => `${String(units).slice(0, at)}.${String(units).slice(at)}`);
    const { good, rejects } = onBothPaths(
      pair,
      csvIn(['x']),
      csvOut(),
      `${[...slipped, ...plain, '4503599627370496.5'].join('\n')}\n`,
    );
    expect(Math.min(good, rejects.length)).toBeGreaterThan(100);
  });
});

const TEXT = fc.string({
  unit: of(...'ab  ,"-Z9', 'é', '東', '😀', '\u00a0', '\t', 'ß', 'ab', 'Sixteen letters.'),
  maxLength: 10,
});
const RECORD = fc.record({
  s: TEXT,
  t: of('a', 'ab', ' ', 'é', '😀', '-', ''),
  n: fc.integer({ min: -12, max: 40 }),
  m: fc.option(fc.integer({ min: -1e6, max: 1e6 })),
  d: fc.integer({ min: -1e8, max: 1e8 }).map((units) => (units / 1000).toFixed(3)),
  f: fc.integer({ min: -1e8, max: 1e8 }).map((units) => units / 70),
  at: fc.date({ min: new Date('1950-01-01'), max: new Date('2090-01-01'), noInvalidDate: true }),
  tags: fc.array(fc.option(TEXT), { maxLength: 3 }),
  prices: fc.array(fc.integer({ min: -999, max: 999 }), { maxLength: 3 }),
});
const SOURCE = {
  s: 'string',
  t: 'string',
  n: 'int32',
  m: 'int32?',
  d: 'decimal',
  f: 'float64',
  at: 'Date',
  tags: 'string?[]',
  prices: 'int32[]',
};
const records = sample(RECORD, 150)
  .map((record) => `${JSON.stringify(record)}\n`)
  .join('');

test.each([
  ...['upper', 'lower', 'trim', 'properCase', 'singleSpaced', 'initials', 'digits', 'letters', 'length'].map(
    (name) => `${name}(s)`,
  ),
  ...[
    'indexOf',
    'before',
    'beforeLast',
    'after',
    'afterLast',
    'contains',
    'startsWith',
    'endsWith',
    'min',
  ].map((name) => `${name}(s, t)`),
  ...['left', 'right', 'slice', 'word'].map((name) => `${name}(s, n)`),
  'substring(s, 1, abs(n))',
  'slice(s + t, -5, n)',
  "split(s, ' ', n % 3)",
  "padLeft(s, abs(n), '東')",
  "replace(s, 'ab', t)",
  's < t ? s : t + text(n)',
  'm * n + 1',
  '(m ?? 0) % 7',
  "round(d * n / 7, 2, 'halfEven')",
  'max(d, n)',
  'round(f, 3)',
  'f * 1.5 - n',
  "formatNumber(d, '#,##0.00')",
  "parseNumber(formatNumber(d, '#,##0.000'))",
  "formatDate(addMonths(at, n), 'EEE d MMM yyyy HH:mm', 'Europe/Berlin')",
  "daysBetween(at, parseDate('15/03/2024', 'dd/MM/yyyy')) + weekday(at)",
  'count(tags)',
  "join(tags, '|')",
  'tags[-1]',
  'sum(prices)',
])('%s is the same on the byte path, and stays on it', (formula) => {
  const pair = pairOf(SOURCE, { n: 'int32', result: 'string?' }, { fields: { result: { formula } } });
  const { good, left, declined } = onBothPaths(pair, NDJSON, csvOut(), records);
  expect(declined).toBeUndefined();
  expect(good).toBeGreaterThan(30);
  expect(left).toBeLessThan(good / 10);
});

test('a function is given lists and dictionaries', () => {
  const pair = pairOf(
    { grid: 'int32?[][]', names: 'Record<string>?' },
    { seen: 'string' },
    { fields: { seen: { compute: (record) => JSON.stringify(record) } } },
  );
  const rows = '{"grid":[[1,null],[]],"names":{"__proto__":"é","b":""}}\n{"grid":[],"names":null}\n';
  const { text, left } = onBothPaths(pair, NDJSON, NDJSON, rows);
  expect(
    text
      .split('\n')
      .map((line) => line && JSON.parse(line).seen)
      .join('\n'),
  ).toBe(rows);
  expect(left).toBe(0);
});
