import { schema } from '@fieldcast/core';
import { evaluate, mapperWith, refusalOf } from './support';

const INVALID = { code: 'invalid-number' };

test.each([
  ['1,234.50', '.', '1234.50'],
  ['$1,234.50', '.', '1234.50'],
  ['-$7', '.', '-7'],
  [' (7.25) ', '.', '-7.25'],
  ['7.25-', '.', '-7.25'],
  ['1.234,5 €', ',', '1234.5'],
  ['1 234 567', ',', '1234567'],
  ['1.5e3', '.', '1500'],
  ['12,345,678,901,234,567.5', '.', '12345678901234567.5'],
  ['1,23', '.', INVALID],
  ['1,234,5', '.', INVALID],
  ['1.5', ',', INVALID],
  ['(-5)', '.', INVALID],
  ['8%', '.', INVALID],
  ['', '.', INVALID],
  [null, '.', null],
])('parseNumber reads %j with the mark %s', (s, mark, expected) => {
  expect(evaluate(`parseNumber(s, '${mark}')`, { s: 'string?' }, { s })).toEqual(expected);
});

test('a pattern may do without the zero before the point', () => {
  const written = ['0.5', '0', '12'].map((x) => evaluate("formatNumber(x, '#.##')", { x: 'decimal' }, { x }));
  expect(written).toEqual(['.5', '0', '12']);
});

test('binaryValue rounds as toFixed does', () => {
  for (const x of [1.005, 2.675, 0.125, -8.345, 1e15 + 0.125, 0])
    expect(evaluate('round(binaryValue(x), 2)', { x: 'float64' }, { x })).toBe(x.toFixed(2));
});

test.each(['halfUp', 'halfEven', 'halfDown', 'halfCeiling', 'up', 'down', 'ceiling', 'floor'])(
  'a float rounds %s as its digits do',
  (mode) => {
    const Row = schema('Row', { x: 'float64?' });
    const floats = [
      null,
      0,
      1e-9,
      1e11 + 0.5,
      1e20,
      ...Array.from({ length: 2000 }, (_, at) => ((at - 1000) * (at % 2 ? 0.005 : 1.07)) / (at % 3 ? 1 : 2)),
    ];
    for (const places of [0, 2]) {
      const [inline, byDigits] = ['x', 'decimal(x)'].map((x) =>
        mapperWith().compileFormula(Row, `round(${x}, ${places}, '${mode}')`),
      );
      expect(floats.map((x) => inline({ x }))).toEqual(floats.map((x) => byDigits({ x })));
    }
  },
);

test.each([
  ["formatNumber(1, '$0.00')", /Write the pattern out/],
  ["formatNumber(1, '#,#0')", /Write the pattern out/],
  ['formatNumber(1, s)', /Write the pattern out/],
  ["formatNumber(1, '0', ',')", /separator and then the decimal mark/],
  ["parseNumber(s, ';')", /decimal mark/],
])('%s is refused', (formula, message) => expect(refusalOf(formula, { s: 'string' })).toMatch(message));
