import { compareExact, formatExact, parseExact, rescaleExact } from '@fieldcast/core/runtime';

test.each([
  ['0E-8', '0.00000000'],
  ['-.50', '-0.50'],
  ['+5.', '5'],
  ['1.5e3', '1500'],
  ['1e1001', undefined],
  [' 1', undefined],
  ['.', undefined],
])('%j reads as %j', (text, expected) => {
  const exact = parseExact(text);
  expect(exact && formatExact(exact)).toBe(expected);
});

test.each([
  ['halfUp', '3 4 -3 2'],
  ['halfEven', '2 4 -2 2'],
  ['halfDown', '2 3 -2 2'],
  ['halfCeiling', '3 4 -2 2'],
  ['up', '3 4 -3 3'],
  ['down', '2 3 -2 2'],
  ['ceiling', '3 4 -2 3'],
  ['floor', '2 3 -3 2'],
])('%s rounds 2.5, 3.5, -2.5 and 2.1 to %s', (rounding, expected) => {
  const rounded = ['2.5', '3.5', '-2.5', '2.1'].map((text) =>
    formatExact(rescaleExact(parseExact(text), 0, rounding)),
  );
  expect(rounded.join(' ')).toBe(expected);
});

test('without a rounding no digit is lost, and numbers compare by value', () => {
  expect(rescaleExact(parseExact('1.25'), 1)).toBeUndefined();
  expect(['1.49', '1.500', '2'].map((text) => compareExact(parseExact(text), parseExact('1.5')))).toEqual([
    -1, 0, 1,
  ]);
});
