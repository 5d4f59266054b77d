import { outline, run } from './support';

const enums = { Stage: ['NEW', 'PAID'] };
const line = (name, json) => `{${JSON.stringify(name)}:${json}}\n`;

/** One field, copied. The values are JSON text, so that they keep their digits. */
const compareValues = (name, type, pairs, options = {}) =>
  run({
    from: { [name]: type },
    enums,
    input: pairs.map(([ours]) => line(name, ours)).join(''),
    legacy: pairs.map(([, legacy]) => line(name, legacy)).join(''),
    ...options,
  });

test.each([
  ['v', 'int64', '9007199254740993', '9007199254740992', 'other'],
  ['v', 'decimal', '0.10000000000000000001', '0.10000000000000000007', 'other'],
  ['v', 'decimal', '1.50', '1.5', 'number-spelling'],
  ['v', 'string', '"7"', '"007"', 'number-spelling'],
  ['v', 'string?', 'null', '""', 'null-or-empty'],
  ['v', 'string?', '""', 'null', 'null-or-empty'],
  ['v', 'string?', '"\\\\N"', 'null', 'null-on-one-side'],
  ['v', 'int32', '0', 'null', 'null-on-one-side'],
  ['v', 'string', '"Müller"', '"MÜLLER"', 'letter-case'],
  ['v', 'Stage', '"PAID"', '"paid"', 'letter-case'],
  ['v', 'string', '"a b"', '"a  b\\t"', 'spaces'],
  ['v_trimSpaces', 'string', '"a"', '"a "', 'spaces'],
  ['v', 'string', '"\\ud800"', '"\\ud801"', 'other'],
  ['v', 'string', '"03/04/2024"', '"04/03/2024"', 'day-month-swapped'],
  ['v_date_yyyy_MM_dd', 'string', '"2024-03-04"', '"2024-04-03"', 'day-month-swapped'],
  ['v_date_yyyy_MM_dd', 'int32', '20240315', '20241503', 'day-month-swapped'],
  ['v_date_MM_dd_yyyy', 'int32', '3152024', '15032024', 'day-month-swapped'],
  ['v_date_dd_MonthName_yyyy', 'string', '"04-Mar-2024"', '"03-Apr-2024"', 'day-month-swapped'],
  ['v_date_yyyy_MM_dd', 'string', '"2024-03-04"', '"2024/3/4"', 'date-spelling'],
  ['v', 'string', '"é"', '"e\\u0301"', 'other'],
  ['v_date_epochDays', 'int32', '19786', '19816', 'day-month-swapped'],
  ['v', 'Date', '"2024-03-04T08:00:00Z"', '"2024-04-03T08:00:00Z"', 'day-month-swapped'],
  ['v', 'Date', '"2024-03-04T08:00:00.250Z"', '"2024-03-04T08:00:00Z"', 'rounding'],
  ['v', 'Date', '"2024-03-04T08:00:00.123456Z"', '"2024-03-04T08:00:00.123Z"', 'rounding'],
  ['v', 'Date', '"2024-03-04T08:00:00.123456Z"', '"2024-03-04T08:00:00.123999Z"', 'other'],
  [
    'v_date_isoLocal',
    'string',
    '"2024-03-04T08:00:00.1234"',
    '"2024-03-04T08:00:00.123400"',
    'date-spelling',
  ],
  ['v_date_isoLocal', 'string', '"2024-03-04T08:00:00.1234"', '"2024-03-04T08:00:00.1235"', 'other'],
  ['v_date_isoOffset', 'string', '"2024-03-04T08:00:00Z"', '"2024-03-04T08:00:00+00:00"', 'date-spelling'],
  ['v_date_isoOffset', 'string', '"2024-03-04T08:00:00Z"', '"2024-03-04T08:00:00+01:00"', 'other'],
  ['v_date_isoOffset', 'string', '"2024-03-04T08:00:00Z"', '"2024-03-04T09:00:00+01:00"', 'other'],
  ['v', 'decimal', '2.675', '2.68', 'rounding'],
  ['v', 'decimal', '2.679', '2.67', 'rounding'],
  ['v', 'decimal', '2.67', '2.68', 'rounding'],
  ['v', 'decimal', '2.671', '2.68', 'other'],
  ['v', 'float64', '0.1', '0.10000000149011612', 'rounding'],
  ['v_default_US', 'string?', 'null', 'null', 'default-for-null'],
  ['v_default_minus1', 'int32?', 'null', 'null', 'default-for-null'],
  ['v_default_US', 'string?', '"DE"', 'null', 'null-on-one-side'],
  ['v', 'boolean', 'true', 'false', 'other'],
  ['v', 'int32', '1', '"1"', 'invalid-legacy-value'],
  ['v', 'int32?', 'null', '"n/a"', 'invalid-legacy-value'],
  ['v', 'int32', '1', '4294967297', 'invalid-legacy-value'],
  ['v', 'string', '"1"', '1', 'invalid-legacy-value'],
  ['v', 'Stage', '"NEW"', '"GONE"', 'invalid-legacy-value'],
  ['v_date_yyyy_MM_dd', 'int32', '20230228', '20230229', 'invalid-legacy-value'],
])('%s: %s, %s against %s is %s', async (name, type, ours, legacy, cause) => {
  expect(outline(await compareValues(name, type, [[ours, legacy]]))).toEqual([`${name} ${cause} 1`]);
});

test.each([
  ['int64', '9007199254740993', '"9007199254740993"'],
  ['decimal', '0.00000015', '1.5E-7'],
  ['float64', '100', '1.0E2'],
  ['Date', '"2024-03-04T08:00:00Z"', '"2024-03-04T09:00:00+01:00"'],
  ['string', '"é/"', '"\\u00e9\\/"'],
  ['Record<int32>', '{"a":1,"b":2}', '{"b":2,"a":1}'],
])('%s: %s and %s are one value', async (type, ours, legacy) => {
  expect((await compareValues('v', type, [[ours, legacy]])).status).toBe('equal');
});

describe('a constant offset', () => {
  test.each([
    ['v', 'int64', ['9007199254740993', '9007199254740994'], ['5', '6'], '+1'],
    ['v', 'decimal', ['10.25', '7.75'], ['3.10', '0.60'], '-2.5'],
    ['v_date_yyyy_MM_dd', 'int32', ['20240229', '20240301'], ['20231231', '20240101'], '+1 day'],
    ['v_date_HH_mm', 'string', ['"10:00"', '"08:30"'], ['"23:10"', '"21:40"'], '-90 minutes'],
    ['v_date_epochMicros', 'int64', ['1', '8'], ['1001', '1008'], '+7 microseconds'],
    ['v_date_epochSeconds', 'int32', ['0', '3600'], ['7', '3607'], '+1 hour'],
  ])('in %s: %s', async (name, type, one, other, offset) => {
    expect(outline(await compareValues(name, type, [one, other]))).toEqual([
      `${name} constant-offset ${offset} 2`,
    ]);
  });

  test('is not seen in scattered differences, nor lost among them', async () => {
    const scattered = Array.from({ length: 200 }, (_, n) => [0, 2 + (n % 100)]);
    expect(outline(await compareValues('v', 'int32', scattered))).toEqual(['v other 200']);
    const shifted = Array.from({ length: 300 }, (_, n) => [n, n + 1000]);
    expect(outline(await compareValues('v', 'int32', [...shifted, ...scattered]))).toEqual([
      'v constant-offset +1000 300',
      'v other 200',
    ]);
    const { groups } = await compareValues('v', 'int32', [...scattered, ...shifted]);
    expect(groups).toMatchObject([{ offset: '+1000', count: 298 }, { count: 202 }]);
  });
});

describe('a tolerance', () => {
  test('is exact at its edge', async () => {
    const pairs = [
      ['1.10', '1.11'],
      ['90071992547409930.00', '90071992547409930.011'],
    ];
    const { groups, records } = await compareValues('v', 'decimal', pairs, { tolerance: 0.01 });
    expect(records.equal).toBe(1);
    expect(groups[0].examples).toMatchObject([{ record: 2 }]);
    expect((await compareValues('v', 'float64', [['1.1', '1.11']], { tolerance: '0.01' })).status).toBe(
      'equal',
    );
  });

  test('spares dates, text and nulls, unless it names the field', async () => {
    const from = { n: 'int32?', on_date_yyyy_MM_dd: 'int32', code: 'string' };
    const files = {
      input: [{ n: 0, on: 20240101, code: '1' }],
      legacy: [{ n: null, on: 20240102, code: '2' }],
    };
    expect((await run({ from, ...files, tolerance: 5 })).differences.new).toBe(3);
    expect((await run({ from, ...files, tolerance: ['code=1', 0] })).differences.new).toBe(2);
  });

  test.each([
    ['-1', 'must be a number from 0'],
    ['0,5', 'must be a number from 0'],
    ['w=1', '"w" names no field of B'],
    ['v=1', 'holds no number'],
  ])('%s is refused', (tolerance, message) =>
    expect(compareValues('v', 'boolean', [['true', 'true']], { tolerance })).rejects.toThrow(message),
  );
});

test('an example has the source value, both results and the rule', async () => {
  const { groups } = await run({
    from: { paid_date_yyyy_MM_dd_nullable: 'int32', n: 'int32' },
    to: { paid_date_MonthNameALLCAPS_notNullable_default_JAN: 'string' },
    input: 'paid,n\n20240101,1\n\n20240315,2\n',
    legacy: [{ paid: 'JAN' }, { paid: 'Mar' }],
  });
  expect(groups[0].rule).toMatch(
    /^dates, .*defaults: int32 date_yyyy_MM_dd nullable → string date_MonthNameALLCAPS/,
  );
  expect(groups[0].examples).toMatchObject([
    {
      record: 2,
      line: 4,
      legacyLine: 2,
      source: [{ field: 'paid_date_yyyy_MM_dd_nullable', value: '20240315' }],
      ours: 'MAR',
      legacy: 'Mar',
    },
  ]);
});

test('nested values are compared at their own paths', async () => {
  const { groups } = await run({
    from: { customerName: 'string', lines: 'Old[]', notes: 'Record<string>' },
    to: { customer: 'Customer', lines: 'Line[]', notes: 'Record<string>' },
    types: { Customer: { name: 'string' }, Old: { qty: 'string' }, Line: { qty: 'int32' } },
    input: [{ customerName: 'Ann', lines: [{ qty: '1' }, { qty: '02' }], notes: { a: 'x' } }],
    legacy: [{ customer: { name: 'ANN' }, lines: [{ qty: 1 }, { qty: 9 }, { qty: 3 }], notes: { a: 7 } }],
  });
  const found = Object.fromEntries(groups.map(({ field, examples }) => [field, examples[0]]));
  expect(found).toMatchObject({
    'customer.name': { source: [{ field: 'customerName', value: 'Ann' }], legacy: 'ANN' },
    'lines[].qty': {
      path: 'lines[1].qty',
      source: [{ field: 'lines[1].qty', value: '02' }],
      ours: '2',
      legacy: '9',
    },
    lines: { path: 'lines[2]', ours: undefined, legacy: '{"qty": 3}' },
    notes: { path: 'notes["a"]', legacy: '7', reason: 'expected text.' },
  });
});

test('a type that holds itself is compared to any depth', async () => {
  const chain = (last) => [{ n: 1, next: { n: 2, next: { n: last, next: null } } }];
  const { groups } = await run({
    from: { n: 'int32', next: 'A?' },
    to: { n: 'int32', next: 'B?' },
    input: chain(3),
    legacy: chain(7),
  });
  expect(groups).toMatchObject([{ examples: [{ path: 'next.next.n', source: [{ value: '3' }] }] }]);
});

test('any field name works', async () => {
  const names = ['__proto__', 'constructor', 'a,"b"\n'];
  const record = (value) => Object.fromEntries(names.map((name) => [name, value]));
  const scenario = { from: record('string'), input: [record('a')], legacy: [record('b')] };
  expect((await run(scenario)).groups.map(({ field }) => field)).toEqual(names);
  expect((await run({ ...scenario, ignore: names.slice(1) })).groups).toMatchObject([{ field: '__proto__' }]);
});

test("the config's overrides apply, and are named as the rule", async () => {
  const { groups } = await run({
    from: { old: 'int32' },
    to: { renamed: 'int32', fixed: 'string' },
    pair: { fields: { renamed: 'old', fixed: { constant: 'x' } } },
    input: [{ old: 1 }],
    legacy: [{ renamed: 5, fixed: 'y' }],
  });
  expect(groups).toMatchObject([
    { examples: [{ source: [{ field: 'old', value: '1' }] }] },
    { rule: 'constant: no source → string', examples: [{ source: [], ours: 'x' }] },
  ]);
});

test('variants are compared on the fields of each', async () => {
  const cases = { card: { from: 'Card', to: 'ByCard' }, cash: { from: 'Cash', to: 'ByCash' } };
  const kind = 'string';
  const { groups, records } = await run({
    from: { kind },
    types: {
      Card: { kind, number: 'string' },
      ByCard: { kind, number: 'int32' },
      Cash: { kind, constructor: 'string' },
      ByCash: { kind, constructor: 'string' },
    },
    pair: { variants: { by: 'kind', cases } },
    input: [
      { kind: 'card', number: '07' },
      { kind: 'cash', constructor: 'a' },
    ],
    legacy: [
      { kind: 'card', number: 9 },
      { kind: 'cash', constructor: 'a' },
    ],
  });
  expect(records.equal).toBe(1);
  expect(groups).toMatchObject([{ rule: 'core: string → int32', examples: [{ source: [{ value: '07' }] }] }]);
});

test('a formula is named as the rule, with every value that it reads', async () => {
  const { groups } = await run({
    from: { a: 'int32', b: 'int32' },
    to: { sum: 'int32' },
    pair: { fields: { sum: { formula: 'a + b' } } },
    input: [{ a: 1, b: 2 }],
    legacy: [{ sum: 9 }],
  });
  expect(groups).toMatchObject([
    { rule: 'formula: a + b → int32', examples: [{ source: [{ value: '1' }, { value: '2' }], ours: '3' }] },
  ]);
});
