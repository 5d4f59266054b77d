import fc from 'fast-check';
import { bigintOf, isDecimal, tidyDecimal } from '../src/runtime';

const SEEDED = { seed: 64, numRuns: 2000 };

test('bigintOf is BigInt for every safe integer', () => {
  const edges = [0, 2 ** 31, 2 ** 32, 2 ** 53 - 2].flatMap((edge) => [edge - 1, edge, edge + 1]);
  for (const integer of [...edges, ...edges.map((edge) => -edge), ...fc.sample(fc.maxSafeInteger(), SEEDED)])
    expect(bigintOf(integer)).toBe(BigInt(integer));
});

test('a decimal is digits with an optional minus and fraction, and is tidied to the same number', () => {
  for (const text of fc.sample(fc.string({ unit: fc.constantFrom(...'00019.-/:e'), maxLength: 5 }), SEEDED)) {
    expect(isDecimal(text)).toBe(/^-?\d+(\.\d+)?$/.test(text));
    if (isDecimal(text))
      expect(tidyDecimal(text)).toBe((Number(text) + 0).toFixed(text.split('.')[1]?.length));
  }
});
