import { createMapper, MappingError, schema } from '@fieldcast/core';
import { BACKENDS, compilerWith, refusalsOf, thrownBy } from './support';

const CONVERTED = [
  [
    'string',
    'string',
    [
      ['  a ', '  a '],
      ['', ''],
    ],
  ],
  [
    'string',
    'int32',
    [
      ['42', 42],
      [' +007 ', 7],
      ['-0', 0],
      ['12.0', 12],
      ['-2147483648', -2147483648],
      ['5.', 5],
    ],
  ],
  [
    'string',
    'int64',
    [
      ['9007199254740993', 9007199254740993n],
      ['-9223372036854775808', -(2n ** 63n)],
      ['1', 1n],
    ],
  ],
  [
    'string',
    'float64',
    [
      ['0.1', 0.1],
      ['-1.50', -1.5],
      ['1e21', 1e21],
      ['.5', 0.5],
      ['0.10000000000000001', 0.1],
      ['-0.0', 0],
    ],
  ],
  [
    'string',
    'decimal',
    [
      ['2500.00', '2500.00'],
      ['+007.50', '7.50'],
      ['-0.00', '0.00'],
      ['-.5', '-0.5'],
      ['00', '0'],
      ['-0.05', '-0.05'],
    ],
  ],
  [
    'string',
    'boolean',
    [
      ['Y', true],
      [' no ', false],
      ['TRUE', true],
      ['f', false],
      ['0', false],
    ],
  ],
  [
    'int32',
    'string',
    [
      [-5, '-5'],
      [9999, '9999'],
      [10_000, '10000'],
      [-0, '0'],
    ],
  ],
  ['int32', 'int32', [[-0, 0]]],
  [
    'int32',
    'boolean',
    [
      [1, true],
      [0, false],
    ],
  ],
  [
    'int64',
    'int64',
    [
      [5, 5n],
      [2n ** 63n - 1n, 2n ** 63n - 1n],
    ],
  ],
  ['int64', 'int32', [[-7n, -7]]],
  ['int64', 'float64', [[2n ** 60n, 2 ** 60]]],
  ['int64', 'decimal', [[-9007199254740993n, '-9007199254740993']]],
  [
    'float64',
    'int32',
    [
      [3, 3],
      [-0, 0],
    ],
  ],
  ['float64', 'int64', [[1e18, 10n ** 18n]]],
  [
    'float64',
    'decimal',
    [
      [1e21, `1${'0'.repeat(21)}`],
      [-1.5e-7, '-0.00000015'],
      [0.1, '0.1'],
    ],
  ],
  [
    'decimal',
    'decimal',
    [
      ['007.10', '7.10'],
      ['-0', '0'],
    ],
  ],
  ['decimal', 'int64', [['12.000', 12n]]],
  ['boolean', 'string', [[false, 'false']]],
  ['boolean', 'int64', [[true, 1n]]],
];

const REFUSED = [
  ['string', 'int32', 'invalid-number', ['1.5', '2147483648', '1e3', '0x10', '1 2', '-', '١']],
  ['string', 'int64', 'invalid-number', ['9223372036854775808', '1.23E+11']],
  ['string', 'float64', 'invalid-number', ['9007199254740993', 'NaN', 'Infinity', '1e999', '1e-999', '1,5']],
  ['string', 'decimal', 'invalid-number', ['1e3', '.', '1.2.3']],
  ['string', 'boolean', 'invalid-boolean', ['2', 'on']],
  ['string', 'int32', 'missing-value', ['', ' \t', '\u00a0', null, undefined]],
  ['int32', 'boolean', 'invalid-boolean', [2, -1]],
  ['int64', 'int32', 'invalid-number', [2n ** 31n, 2n ** 32n + 1n]],
  ['int64', 'float64', 'invalid-number', [9007199254740993n]],
  ['float64', 'int32', 'invalid-number', [1.5, 2 ** 31]],
  ['float64', 'int64', 'invalid-number', [2 ** 63]],
  ['int32', 'int32', 'wrong-type', ['1', 1.5, 2 ** 31, NaN, 1n, true, {}, Symbol('x')]],
  ['int64', 'int64', 'wrong-type', [2 ** 53, 2n ** 63n, '1']],
  ['float64', 'float64', 'wrong-type', [NaN, Infinity, '1']],
  ['decimal', 'decimal', 'wrong-type', [1.5, '1e3', ' 1', '']],
  ['string', 'string', 'wrong-type', [0, [], Object.create(null)]],
  ['boolean', 'boolean', 'wrong-type', [0, 'true']],
  ['Date', 'Date', 'wrong-type', [new Date(NaN), '2024-03-15']],
];

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = compilerWith(options);

  test.each(CONVERTED)('%s to %s is exact', (from, to, cases) => {
    const { map } = compile({ x: from }, { x: to });
    expect(cases.map(([x]) => map({ x }).x)).toEqual(cases.map(([, expected]) => expected));
  });

  test.each(REFUSED)('%s to %s fails with %s', (from, to, code, values) => {
    const { map } = compile({ x: from }, { x: to });
    for (const value of values) {
      const error = thrownBy(() => map({ x: value }));
      expect(error).toBeInstanceOf(MappingError);
      expect([error.code, error.path, error.value]).toEqual([code, 'x', value]);
    }
  });

  test('the defining pair', () => {
    const { mapAll, map } = compile(
      { x_date_yyyy_MM_dd_nullable: 'int32' },
      { x_date_MonthNameALLCAPS_notNullable_default_JAN: 'string' },
    );
    const results = mapAll([20240315, null, 0].map((value) => ({ x_date_yyyy_MM_dd_nullable: value })));
    expect(results.flatMap(Object.values)).toEqual(['MAR', 'JAN', 'JAN']);
    expect(() => map({ x_date_yyyy_MM_dd_nullable: 20230229 })).toThrow(
      'Cannot convert 20230229 in field x_date_yyyy_MM_dd_nullable: expected a date that exists, packed as yyyyMMdd.',
    );
  });

  test('0, "" and false are values, and a result has every key in order', () => {
    const { map } = compile(
      { a: 'int32?', b: 'string?', c: 'boolean?', d: 'string?' },
      { d: 'string?', c_default_true: 'boolean', b_default_X: 'string', a_default_7: 'int32' },
    );
    expect(Object.entries(map({ a: 0, b: '', c: false, extra: 1 }))).toEqual([
      ['d', null],
      ['c_default_true', false],
      ['b_default_X', ''],
      ['a_default_7', 0],
    ]);
  });

  test('a result shares nothing mutable', () => {
    const fields = { at: 'Date', tags: 'string[]', counts: 'Record<int32>', more_default_empty: 'int32[]' };
    const source = { at: new Date(5), tags: ['a'], counts: { a: 1 } };
    const [one, two] = compile(fields, fields).mapAll([source, source]);
    expect(one).toEqual({ ...source, more_default_empty: [] });
    for (const key of Object.keys(fields)) expect(new Set([source[key], one[key], two[key]]).size).toBe(3);
  });

  test('without rules, Dates are copied and enums are read by exact name', () => {
    const A = schema('A', { at: 'Date', size: 'Size' }, { enums: { Size: ['S', 'L'] } });
    const { map } = createMapper(options).compile(A, A);
    expect(map({ at: new Date(-1e14), size: 'L' })).toEqual({ at: new Date(-1e14), size: 'L' });
    expect(thrownBy(() => map({ at: new Date(0), size: 'l' })).code).toBe('invalid-enum');
  });

  test.each([null, 5, 'text', [], new Map(), new Date(0), Promise.resolve()])(
    '%p is not a record',
    (source) => {
      expect(thrownBy(() => compile({ a: 'int32?' }, { a: 'int32?' }).map(source))).toMatchObject({
        code: 'wrong-type',
        path: '',
      });
    },
  );
});

test.each([
  ['boolean', 'decimal'],
  ['decimal', 'boolean'],
  ['Date', 'int64'],
  ['string[]', 'string'],
  ['string[]', 'Record<string>'],
])('%s to %s is a compile error', (from, to) =>
  expect(refusalsOf(() => compilerWith()({ x: from }, { x: to }))).toEqual(['incompatible-types x']),
);
