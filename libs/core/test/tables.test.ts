import { schema } from '@fieldcast/core';
import { BACKENDS, codesOf, compilerWith, mapperWith, thrownBy } from './support';

describe.each(BACKENDS)('%s', (_, options) => {
  const lookUp = (from, to, override) => {
    const { map } = compilerWith(options)({ v: from }, { v: to }, { fields: { v: override } });
    return (v) => map({ v }).v;
  };

  test.each([
    [
      'string',
      'string?',
      { N: 'open', R: 'open', X: null, '': 'blank' },
      ['N', 'R', 'X', '', ' ', null],
      ['open', 'open', null, 'blank', null, null],
    ],
    [
      'int32',
      'boolean',
      [
        [1, true],
        ['02', 'no'],
        [null, false],
      ],
      [1, 2, null],
      [true, false, false],
    ],
    [
      'int64',
      'int64',
      { '9007199254740993': '-9007199254740993', 1: 2 },
      [9007199254740993n, 1],
      [-9007199254740993n, 2n],
    ],
    ['boolean', 'int64', { true: 5, false: 6 }, [true, false], [5n, 6n]],
    [
      'decimal',
      'float64',
      { '1.50': 0.5, 100: 1 },
      ['1.5', '1.500', '1.5000000', '100', '100.000'],
      [0.5, 0.5, 0.5, 1, 1],
    ],
    [
      'float64',
      'decimal',
      new Map([
        [0.1, 2.5],
        [1e21, '3.00'],
      ]),
      [0.1, 1e21],
      ['2.5', '3.00'],
    ],
    ['Date', 'Date', { '2024-03-15': '2025-01-01' }, [new Date('2024-03-15')], [new Date('2025-01-01')]],
    [
      'string[]',
      'int32[]',
      [
        ['a', 1],
        [null, 0],
      ],
      [['a', null]],
      [[1, 0]],
    ],
    ['json', 'string', { 7: 'seven' }, [7, '7'], ['seven', 'seven']],
  ])('a table turns %s into %s', (from, to, table, values, expected) =>
    expect(values.map(lookUp(from, to, { table }))).toEqual(expected),
  );

  test('an unknown value is the fallback, or else an error', () => {
    const table = { a: 1 };
    expect(['a', 'constructor'].map(lookUp('string', 'int32', { table, fallback: 9 }))).toEqual([1, 9]);
    expect(lookUp('string', 'int32?', { table, fallback: null })('b')).toBeNull();
    expect(thrownBy(() => lookUp('string', 'int32', { table })('A'))).toMatchObject({
      code: 'not-in-table',
      path: 'v',
      value: 'A',
    });
    expect(thrownBy(() => lookUp('decimal', 'int32', { table: { 1: 1 } })('1000')).code).toBe('not-in-table');
  });

  test('a table may have no key but null', () => {
    const table = [[null, 0]];
    expect([null, 'a'].map(lookUp('string?', 'int32', { table, fallback: 1 }))).toEqual([0, 1]);
    expect(lookUp('string?', 'int32', { table })(null)).toBe(0);
    expect(thrownBy(() => lookUp('string?', 'int32', { table })('a')).code).toBe('not-in-table');
  });

  test("the source's marker and the target's default and spelling apply", () => {
    const to = { type: 'string', tags: 'date_yyyy_MM_dd_default_19700101' };
    const convert = lookUp({ type: 'string', tags: 'nullAs_NA' }, to, { table: { a: '20240315', b: null } });
    expect(['a', 'b', 'NA'].map(convert)).toEqual(['2024-03-15', '1970-01-01', '1970-01-01']);
  });

  test('a table may be big', () => {
    const table = Array.from({ length: 5000 }, (_, key) => [key, `v${key % 7}`]);
    expect(lookUp('int32', 'string', { table })(4999)).toBe('v1');
  });
});

test.each([
  [{ table: { x: 1 } }, /key "x" is not valid/],
  [{ table: { 1: 'x' } }, /value "x" is not valid/],
  [{ table: { 1: null } }, /the target needs a value/],
  [{ table: { 1: 1, '01': 2 } }, /two values/],
  [{ table: { 1: [] } }, /holds scalars/],
  [{ table: [[1]] }, /\[key, value\]/],
  [{ table: {} }, /is empty/],
  [{ table: 'codes.csv' }, /Only a config file/],
  [{ table: { 1: 1 }, constant: 1 }, /cannot go with "constant"/],
  [{ fallback: 1 }, /needs a "table"/],
])('%j is refused', (v, message) =>
  expect(() => compilerWith()({ v: 'int32' }, { v: 'int32' }, { fields: { v } })).toThrow(message),
);

test('a table is reversed, with a warning where it is many to one', () => {
  const [Old, New] = [schema('Old', { st: 'int32' }), schema('New', { status: 'string' })];
  const back = (table) =>
    mapperWith().compile(New, Old, { reverseOf: { fields: { status: { from: 'st', table } } } });
  expect([back({ 1: 'a', 2: 'b' }).map({ status: 'b' }), back({ 1: 'a', 2: 'b' }).warnings]).toEqual([
    { st: 2 },
    [],
  ]);
  expect([back({ 1: 'a', 2: 'a' }).map({ status: 'a' }), codesOf(back({ 1: 'a', 2: 'a' }).warnings)]).toEqual(
    [{ st: 1 }, ['lossy-reverse st']],
  );
});
