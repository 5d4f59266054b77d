import { CONVERSIONS } from '../../../bytes/src/memory-map';
import { byteConverterFor, byteModuleFor } from '../../src/pipeline/byte-path';
import { csvIn, csvOut, firstStretch, moduleAlone, NDJSON, onBothPaths, pairOf } from './support';

const sharedBy = (pair, input, output = csvOut()) =>
  byteModuleFor(pair, { input, output, sharesCode: true }).unit.kernels.filter(({ isShared }) => isShared);

const datesNamed = (id) =>
  pairOf({ [`${id}_date_yyyy_MM_dd`]: 'int32?' }, { [`${id}_date_MonthName`]: 'string?' });

test('pairs with the same forms of field call one conversion, whatever their names', () => {
  const [paid, due] = ['paid', 'due'].map((id) => sharedBy(datesNamed(id), csvIn([id])));
  expect(paid).toHaveLength(1);
  expect(due[0]).toBe(paid[0]);
});

test('a conversion is not shared between layouts that read or write it differently', () => {
  const pair = pairOf({ x: 'string?' }, { x: 'decimal?' });
  const cases = [
    [csvIn(['x']), csvOut(), '1.5\n', '1.5\n'],
    [csvIn(['x'], { nullMarkers: ['1.5'] }), NDJSON, '1.5\n2\n', '{"x":null}\n{"x":2}\n'],
    [csvIn(['x']), NDJSON, '1.5\n', '{"x":1.5}\n'],
    [csvIn(['x']), csvOut({ nullMarker: 'NA' }), '" "\n', 'NA\n'],
    [NDJSON, NDJSON, '{"x":"1.5"}\n{}\n', '{"x":1.5}\n{"x":null}\n'],
  ];
  for (const [input, output, rows, text] of [...cases, ...cases.toReversed()])
    expect(onBothPaths(pair, input, output, rows)).toMatchObject({ text, left: 0 });
});

test('a conversion is shared unless its own cell is read differently', () => {
  const fields = { text: 'string', maybe: 'string?', amount: 'decimal' };
  const [pair, columns] = [pairOf(fields, fields), Object.keys(fields)];
  const plain = sharedBy(pair, csvIn(columns));
  const kept = (style) => sharedBy(pair, csvIn(columns, style)).map((unit) => plain.includes(unit));
  expect(kept({ decimalMark: ',' })).toEqual([true, true, false]);
  expect(kept({ keepsEmptyText: true })).toEqual([true, false, true]);
});

test('a shared conversion leaves an optional key out, first or last', () => {
  const optional = { type: 'string', optional: true };
  const pair = pairOf({ a: 'int32?', b: 'int32?', unused: 'int32' }, { a: optional, b: optional });
  expect(sharedBy(pair, csvIn(['a', 'b', 'unused']), NDJSON)).toHaveLength(1);
  expect(moduleAlone(pair, csvIn(['a', 'b', 'unused']), NDJSON, '1,2,0\n,2,0\n1,,0\n,,0\n').text).toBe(
    '{"a":"1","b":"2"}\n{"b":"2"}\n{"a":"1"}\n{}\n',
  );
});

test('a row that a shared conversion leaves is put down to its own field', () => {
  const pair = pairOf({ a: 'string', b: 'string' }, { a: 'int32', b: 'int32' });
  const stopOf = (rows) => moduleAlone(pair, csvIn(['a', 'b']), csvOut(), rows);
  expect(['1,x\n', 'y,2\n'].map(stopOf)).toMatchObject([{ field: 'b' }, { field: 'a' }]);
});

test('a thread that is posted a module finds the helpers and tables of its shared conversions', () => {
  const inZone = (zone) =>
    pairOf(
      { name: 'string', [`at_date_yyyy_MM_dd_HH_mm_inZone_${zone}`]: 'string', n: 'string' },
      { name_toUpperCase: 'string', at_date_iso: 'string', n: 'float64' },
    );
  const job = { input: csvIn(['name', 'at', 'n']), output: csvOut(), sharesCode: true };
  // The other thread has not seen this pair, so its own addresses and numbers would differ.
  byteModuleFor(inZone('America_Chicago'), job);
  const pair = inZone('Europe_Berlin');
  const converter = byteConverterFor(pair, job, { ...byteModuleFor(pair, job) }, () => {});
  expect(firstStretch(converter, 'straße,2024-01-15 12:00,1e-30\nb,2024-07-15 12:00,2\n').text).toBe(
    'STRASSE,2024-01-15T11:00:00.000Z,1e-30\nB,2024-07-15T10:00:00.000Z,2\n',
  );
});

test.each([3, 60])(
  'a module that shares no code, for %d fields, needs no other module and runs on another thread',
  (count) => {
    const fields = (definition) =>
      Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, definition]));
    const pair = pairOf(fields('string'), fields('float64'));
    const job = { input: csvIn(Object.keys(fields(''))), output: csvOut() };
    const module = byteModuleFor(pair, job);
    expect(module.unit.kernels).toEqual([]);
    const converter = byteConverterFor(pair, job, { ...module }, () => {});
    const row = (cell) => `${Array(count).fill(cell).join()}\n`;
    expect(firstStretch(converter, row('1.50') + row('1E-30')).text).toBe(row('1.5') + row('1e-30'));
  },
);

test('when the room for conversions runs out, earlier and later pairs still convert', () => {
  const length = 1000;
  const room = jest.replaceProperty(CONVERSIONS, 'end', CONVERSIONS.start + 100 * length);
  const columns = csvIn(['n', 'x']);
  const defaultOf = (at) => `T${at}`.padEnd(length, 'X');
  const pairs = Array.from({ length: 110 }, (_, at) =>
    pairOf(
      { n: 'int32', x: 'string?' },
      { n: 'int32', x: { type: 'string', tags: `default_${defaultOf(at)}` } },
    ),
  );
  const job = { input: columns, output: csvOut(), sharesCode: true };
  const modules = pairs.map((pair) => byteModuleFor(pair, job));
  room.restore();
  expect(modules.filter(({ shared }) => shared === undefined)).not.toEqual([]);
  expect(modules.at(-1).shared).toHaveLength(2);
  for (const at of [...pairs.keys(), 0]) {
    const converter = byteConverterFor(pairs[at], job, modules[at], () => {});
    expect(firstStretch(converter, '1,\n').text).toBe(`1,${defaultOf(at)}\n`);
  }
});

describe('short numbers that are read in place', () => {
  const digits = ['0', '1', '9', '.', '-'];
  const upTo = (length) =>
    length === 0 ? [''] : ['', ...upTo(length - 1).flatMap((rest) => digits.map((first) => first + rest))];
  const long = Array.from({ length: 19 }, (_, length) =>
    '123456789012345678901'.slice(0, length + 1),
  ).flatMap((whole) => [
    whole,
    `-${whole}`,
    `0.${whole}`,
    `${whole}.50`,
    `${whole}/`,
    `:${whole}`,
    whole.padStart(10, '0'),
    whole.padStart(19, '0'),
    '0'.repeat(whole.length),
    `0.${'0'.repeat(whole.length)}1`,
  ]);
  const limits = [2n ** 31n, 2n ** 63n, 10n ** 19n, 10n ** 10n]
    .flatMap((limit) => [limit - 1n, limit, limit + 1n])
    .flatMap((value) => [`${value}`, `-${value}`, `0${value}`]);
  const rows = [...upTo(5), ...long, ...limits].map((text) => `${text},1\n`).join('');

  test.each([
    ['int32', 'int32'],
    ['int64', 'int64'],
    ['string', 'int32'],
    ['int32', { type: 'int64', tags: 'scale_2' }],
    ['decimal', 'decimal'],
    ['float64', 'float64'],
    ['float64', 'string'],
    ['string', 'float64'],
    ['decimal', { type: 'int64', tags: 'scale_2' }],
  ])('%s to %j agrees with the general path on every short spelling', (from, to) => {
    const pair = pairOf({ x: from, n: 'int32' }, { x: to, n: 'int32' });
    const { good, rejects } = onBothPaths(pair, csvIn(['x', 'n']), csvOut(), rows);
    expect(Math.min(good, rejects.length)).toBeGreaterThan(300);
  });
});

test('offsets that are read in place agree with the general path', () => {
  const offsets = ['+', '-', ' +', '*'].flatMap((sign) =>
    [
      '00:00',
      '05:30',
      '18:00',
      '18:01',
      '01:60',
      '0a:00',
      '01:0a',
      '1:000',
      '01-00',
      '0100',
      '01',
      '01:',
    ].map((time) => sign + time),
  );
  const rows = offsets.map((offset) => `2024-03-15T08:00:00.25${offset}\n`).join('');
  const pair = pairOf({ x_date_isoOffset: 'string' }, { x_date_epochMillis: 'int64' });
  const { text, good, left } = onBothPaths(pair, csvIn(['x']), csvOut(), rows);
  expect(text.split('\n')[1]).toBe(String(Date.parse('2024-03-15T08:00:00.25+05:30')));
  expect({ good, left }).toEqual({ good: 15, left: 0 });
});
