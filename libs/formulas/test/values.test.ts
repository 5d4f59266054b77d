import { schema } from '@fieldcast/core';
import { evaluate, mapperWith, outcome, thrownBy } from './support';

describe('numbers', () => {
  test.each([
    ['0.1 + 0.2', '0.3'],
    ['1.50 * 2', '3.00'],
    ['1.50 == 1.5', true],
    ['10.0 > 9.99', true],
    ['.5 - 1', '-0.5'],
    ['-0.00', '0.00'],
    ['7 / 2', '3.5'],
    ['10 / 2', '5'],
    ['10.00 / 4', '2.50'],
    ['1 / 1024', '0.0009765625'],
    ['1 / 3', { code: 'inexact-division' }],
    ['round(1 / 3, 2)', '0.33'],
    ['round((2 / 3), 4)', '0.6667'],
    ['round(1 / 3 * 3, 2)', { code: 'inexact-division' }],
    ['1 / (1 - 1)', { code: 'division-by-zero' }],
    ['-7 % 2', -1],
    ['round(1.005, 2)', '1.01'],
    ['round(-2.5)', '-3'],
    ["round(2.5, 0, 'halfEven')", '2'],
    ['round(-0.001, 2)', '0.00'],
    ['round(3, 2)', '3.00'],
    ['floor(-7 / 2)', '-4'],
    ['ceil(10 / 3)', '4'],
    ['max(1, 2.5, 2)', '2.5'],
    ['2147483647 + 1', 2147483648],
    ['9007199254740991 + 2', { code: 'invalid-number' }],
    ['9007199254740993 + 2', 9007199254740995n],
    ['9223372036854775807 + 1', { code: 'overflow' }],
    ['abs(-9223372036854775808)', { code: 'overflow' }],
    ['decimal(9223372036854775807) + 1', '9223372036854775808'],
    ['0.12345678901234567890 * 10', '1.23456789012345678900'],
    ["decimal(' +12.50') * 2", '25.00'],
    ["decimal('12,5')", { code: 'invalid-number' }],
  ])('%s', (formula, expected) => expect(evaluate(formula)).toEqual(expected));

  test.each([
    ['x + 0.2', 0.1, 0.30000000000000004],
    ['x / 3', 1, 1 / 3],
    ['x % 2', -5.5, -1.5],
    ['x * -1', 0, 0],
    ['x == 0.1', 0.1, true],
    ['x * 3.14159265358979323846', 1, Math.PI],
    ['abs(x) + max(x, 2)', -1.5, 3.5],
    ['round(x, 2)', 1.005, '1.01'],
    ['round(x, 1)', 1e21, '1000000000000000000000.0'],
    ['text(x)', 1.5, '1.5'],
    ['x * x', 1e200, { code: 'overflow' }],
    ['1 / x', 0, { code: 'division-by-zero' }],
    ['1 / x', null, null],
    ['x ?? 1', null, 1],
    ['x + (0.1234567890123456789 + 0)', 1, { code: 'invalid-number' }],
    ['x + 1', NaN, { code: 'wrong-type' }],
  ])('%s with the float %p', (formula, x, expected) =>
    expect(evaluate(formula, { x: 'float64?' }, { x })).toEqual(expected),
  );

  test.each(['1e3', '1.', ' 1', '', '+1', '1,5', 1.5])('%p is not a decimal', (a) => {
    for (const type of ['decimal', 'decimal?'])
      expect(evaluate('a * 2', { a: type }, { a })).toEqual({ code: 'wrong-type' });
  });

  test.each([
    ['007.50', '7.50'],
    ['-0.0', '0.0'],
    ['00000000000000000001.5', '1.5'],
  ])('the decimal %s comes out tidy', (a, tidy) => expect(evaluate('a', { a: 'decimal' }, { a })).toBe(tidy));
});

test.each([
  ["upper('straße') + lower('É') + trim(' a ')", 'STRASSEéa'],
  ["length('a😀')", 2],
  ["left('😀bc', 1) + right('ab😀', 2) + right('x', 5)", '😀b😀x'],
  ["substring('a😀cd', 1, 3)", '😀c'],
  ["left('a', -1)", { code: 'invalid-argument' }],
  ["left('a', 1.5)", { code: 'invalid-number' }],
  ["padLeft(text(42), 5, '0')", '00042'],
  ["replace('a-b-c', '-', '$&')", 'a$&b$&c'],
  ["replace(padLeft('', 2000, 'a'), 'a', padLeft('', 2000, 'a'))", { code: 'invalid-argument' }],
  ["contains('abc', 'b') && startsWith('abc', 'a') && !endsWith('abc', 'b')", true],
  ["oneOf('b', 'a', 'b') && !oneOf(1, 2, 3.0)", true],
  ['text(1 < 2) /* a comment */', 'true'],
  ["'\"); throw 1; // ${x} \\n\\u2028'", '"); throw 1; // ${x} \n\u2028'],
])('text: %s', (formula, expected) => expect(evaluate(formula)).toEqual(expected));

describe('null', () => {
  test.each([
    ['n + 1', null],
    ["upper(s) + '!'", null],
    ['n / 0.0001 ?? 5', '5'],
    ['n == null', true],
    ['n != 0', true],
    ['n < 1', null],
    ["n < 1 ? 'a' : 'b'", null],
    ['n < 1 && false', false],
    ['n < 1 || false', null],
    ['min(n, 1)', null],
    ['required ?? 7', 7],
    ['required + 1', { code: 'missing-value' }],
    ['null', null],
  ])('%s', (formula, expected) =>
    expect(evaluate(formula, { n: 'int32?', s: 'string?', required: 'int32' })).toEqual(expected),
  );

  test.each([
    ['n * 2', ['nullable-into-required']],
    ['(n ?? 0) * 2', []],
    ['n == null ? 0 : n * 2', []],
    ['n != null && n > 1 ? n : 0', []],
    ['n == null || n > 1 ? n : 0', ['nullable-into-required']],
  ])('%s into a required target warns of %j', (formula, codes) => {
    const [from, to] = [schema('A', { n: 'int32?' }), schema('B', { x: 'int32' })];
    const { warnings, map } = mapperWith().compile(from, to, { fields: { x: { formula } } });
    expect(warnings.map(({ code }) => code)).toEqual(codes);
    expect(outcome(() => map({}).x)).toEqual(codes.length > 0 ? { code: 'missing-value' } : 0);
  });
});

test.each(['b == 0 ? 0 : a / b', 'b != 0 && a / b > 1 ? 1 : 0.0 * 0', 'decimal(b) ?? a / b'])(
  'the part of %s that is not needed fails nothing',
  (formula) => expect(Number(evaluate(formula, { a: 'int32', b: 'int32' }, { a: 1, b: 0 }))).toBe(0),
);

describe('fields', () => {
  const Row = schema(
    'Row',
    {
      price_scale_2: 'int32',
      status_enum_Status: 'int32',
      stock_nullAs_minus1: 'int32',
      at_date_HH_mm: 'string',
      customer: 'Customer?',
      'Unit Price': 'decimal',
      class: 'string',
      größe: 'int32',
      constructor: 'string?',
      ['__proto__']: 'int32',
    },
    {
      types: [schema('Customer', { 'first name': 'string', default: 'boolean' })],
      enums: { Status: ['OPEN', 'SHUT'] },
    },
  );
  const row = JSON.parse(`{
    "price_scale_2": 1999, "status_enum_Status": 1, "stock_nullAs_minus1": -1, "at_date_HH_mm": "08:30", "größe": 3,
    "customer": { "first name": "Ann", "default": true }, "Unit Price": "2.5", "class": "A", "__proto__": 4
  }`);

  test.each([
    ['price * 2', '39.98'],
    ['price_scale_2', '19.99'],
    ["status == 'SHUT' ? status : 'no'", 'SHUT'],
    ['stock ?? 0', 0],
    ['at', '08:30'],
    ["customer['first name']", 'Ann'],
    ['customer?.default', true],
    ["field('Unit Price') * größe", '7.5'],
    ["field('class')", 'A'],
    ['constructor', null],
    ['__proto__ + 1', 5],
  ])('%s', (formula, expected) => expect(evaluate(formula, Row, row)).toEqual(expected));

  test('a null on the way is null', () => expect(evaluate('customer.default', Row, {})).toBeNull());

  test('a bad input is reported under its own path', () => {
    const run = mapperWith().compileFormula(Row, 'customer.default');
    expect(thrownBy(() => run({ customer: { default: 1 } }))).toMatchObject({
      path: 'customer.default',
      value: 1,
    });
  });
});

describe('dates', () => {
  const fields = { due_date_yyyy_MM_dd: 'int32', paid: 'Date?' };
  const record = { due_date_yyyy_MM_dd: 20240101, paid: new Date('2024-03-31T22:30:00Z') };

  test.each([
    ['due < paid', true],
    ["due == date('2024-01-01')", true],
    ['year(due) * 10000 + month(due) * 100 + day(due)', 20240101],
    ["addDays(due, 182) == date('2024-07-01')", true],
    ["daysBetween(date('0002-01-01'), due)", 738520],
    ["year(date('0024-02-29'))", 24],
    ['addDays(due, 3000000)', { code: 'overflow' }],
    ['max(due, paid)', record.paid],
  ])('%s is the same in every zone', (formula, expected) => {
    for (const timeZone of [undefined, 'Europe/Berlin', 'America/Los_Angeles'])
      expect(evaluate(formula, fields, record, { timeZone })).toEqual(expected);
  });

  test("an instant falls on the day of the dates rule's zone", () => {
    expect(evaluate('daysBetween(due, paid)', fields, record)).toBe(90);
    expect(evaluate('daysBetween(due, paid)', fields, record, { timeZone: 'Europe/Berlin' })).toBe(91);
  });

  test('null stays null', () => expect(evaluate('year(addDays(paid, 1))', fields, {})).toBeNull());
});

describe('the result is converted as a field would be', () => {
  const From = schema('From', { a: 'decimal', day: 'Date?' });
  const into = (name, type, formula) => {
    const To = schema('To', { [name]: type }, { enums: { Size: ['UNIT', 'BULK'] } });
    const { map } = mapperWith().compile(From, To, { fields: { [name]: { formula } } });
    return outcome(() => map({ a: '2.50', day: new Date(0) })[name]);
  };

  test.each([
    ['x', 'int32', 'a * 2', 5],
    ['x', 'int32', 'a', { code: 'invalid-number' }],
    ['x', 'int32', '2147483647 + 1', { code: 'invalid-number' }],
    ['x', 'int64', 'a * 2', 5n],
    ['x', 'float64', 'a / 4', 0.625],
    ['x', 'string', 'a * 2', '5.00'],
    ['x', 'boolean', '2 - 1', true],
    ['x_scale_2', 'int32', 'a * 3', 750],
    ['x_scale_1_round_halfEven', 'decimal', 'a / 2', '1.2'],
    ['x_enum_Size', 'int32', "a > 1 ? 'BULK' : 'UNIT'", 1],
    ['x', 'Size', "'bulk'", 'BULK'],
    ['x_date_yyyy_MM_dd', 'int32', 'day', 19700101],
    ['x_default_7', 'int32', 'a > 9 ? 1 : null', 7],
  ])('%s: %s from %s', (name, type, formula, expected) =>
    expect(into(name, type, formula)).toEqual(expected),
  );

  test('a name that the target enum lacks does not compile', () =>
    expect(() => into('x', 'Size', "a > 1 ? 'BLUK' : 'UNIT'")).toThrow(
      'no member "BLUK". Did you mean "BULK"?',
    ));
});

test('a failure names the target, the value and the part of the formula', () => {
  const [From, To] = [schema('From', { a: 'decimal', b: 'int32' }), schema('To', { share: 'decimal' })];
  const { map } = mapperWith().compile(From, To, { fields: { share: { formula: '1 + a / b' } } });
  expect(() => map({ a: '10.00', b: 3 })).toThrow(
    '"10.00" in field share: the digits of a / b never end. Round',
  );
});

test.each(['compiled', 'interpreted'])('a filter keeps the records for which it is true (%s)', (backend) => {
  const Row = schema('Row', { net: 'decimal?' });
  const { mapAll } = mapperWith({ backend }).compile(Row, Row, { filter: '!(net < 10)' });
  expect(mapAll([{ net: '9.99' }, { net: null }, { net: '10.0' }])).toEqual([{ net: '10.0' }]);
});
