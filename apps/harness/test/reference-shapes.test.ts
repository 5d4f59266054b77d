import { loadModel } from '@fieldcast/core';
import fc from 'fast-check';
import { createReferenceMapper } from '../src/reference';
import { recordArbitrary } from '../src/values/records';

const { type } = loadModel({
  types: {
    Old: {
      'Net (€)_cents': 'int32',
      note: { type: 'string?', aliases: ['memo'] },
      pay: 'Pay',
      rest: { type: 'Record<json>', extraKeys: true },
    },
    New: {
      net: 'decimal',
      note: { type: 'string?', optional: true },
      pay: 'Pay',
      more: { type: 'Record<json>', extraKeys: true },
    },
    Pay: { kind: 'int32' },
    Card: { kind: 'int32', last4: 'string' },
  },
  variants: { Pay: { by: 'kind', cases: { 1: 'Card', 2: 'Pay' } } },
});
const options = { vocabulary: { cents: 'scale_2' } };
const map = (record) => createReferenceMapper(options).map(type('Old'), type('New'), record);

test('the reference mapper knows a vocabulary, aliases, optional and extra keys, and variants', () => {
  const pay = { kind: 1, last4: '0042' };
  expect(map({ 'Net (€)_cents': 1999, pay, tags: ['a'] })).toStrictEqual({ net: '19.99', pay, tags: ['a'] });
  expect(map({ 'Net (€)_cents': 5, memo: null, pay: { kind: 2 } })).toStrictEqual({
    net: '0.05',
    note: null,
    pay: { kind: 2 },
  });
});

test('generated records have every case, and extra keys', () => {
  const results = fc.sample(recordArbitrary(type('Old'), options), { seed: 1, numRuns: 30 }).map(map);
  expect(new Set(results.map(({ pay }) => Object.keys(pay).join()))).toEqual(new Set(['kind', 'kind,last4']));
  expect(results.some((result) => Object.keys(result).length > 3)).toBe(true);
});
