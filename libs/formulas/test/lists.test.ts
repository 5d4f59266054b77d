import { loadModel } from '@fieldcast/core';
import { defineFunction } from '@fieldcast/formulas';
import { evaluate, loadGenerated, mapperWith, refusalOf } from './support';

const model = loadModel({
  types: {
    Line: { sku: 'string', price_scale_2: 'int32', weight: 'float64?' },
    Order: { lines: 'Line[]', labels: 'string?[]?', days_date_yyyy_MM_dd: 'int32[]', note: 'string' },
    Summary: { first: 'string?', total: 'decimal' },
  },
});
const Order = model.type('Order');
const order = {
  lines: [
    { sku: 'A', price_scale_2: 150, weight: 0.5 },
    { sku: 'B', price_scale_2: 225, weight: null },
  ],
  labels: ['new', null, 'gift'],
  days_date_yyyy_MM_dd: [20240315],
  note: '',
};

test.each([
  ['count(lines)', 2, 0],
  ['count(labels)', 3, null],
  ['lines[0].sku', 'A', null],
  ['lines[-1].price * 2', '4.50', null],
  ['lines[2].sku', null, null],
  ["labels[1] ?? 'none'", 'none', 'none'],
  ["join(labels, '; ')", 'new; gift', null],
  ["join(lines.sku, '')", 'AB', ''],
  ['sum(lines.price)', '3.75', '0'],
  ['sum(lines.weight)', 0.5, 0],
  ['year(days[0])', 2024, null],
])('%s', (formula, full, empty) => {
  expect(evaluate(formula, Order, order)).toEqual(full);
  expect(evaluate(formula, Order, { lines: [], labels: null, days_date_yyyy_MM_dd: [] })).toEqual(empty);
});

test('a bad item fails the record', () => {
  expect(evaluate('sum(lines.price)', Order, { lines: [{ price_scale_2: 'x' }] })).toEqual({
    code: 'wrong-type',
  });
});

test.each([
  ['count(note)', /list/],
  ['note[0]', /list/],
  ['lines[0].sku[1]', /list within a list/],
  ['sum(labels)', /Expected a number/],
  ["join(days, ',')", /texts or numbers/],
  ['lines[0]', /is a record/],
  ["join(lines, ',')", /texts or numbers/],
  ['lines + 1', /cannot use/],
])('%s is refused', (formula, message) => expect(refusalOf(formula, Order)).toMatch(message));

test('a function of your own named count still takes a value', () => {
  const count = defineFunction({ parameters: ['string'], returns: 'int32', run: (text) => text.length });
  expect(evaluate('count(note)', Order, { note: 'abc' }, { functions: { count } })).toBe(3);
});

test('generated modules read lists too', () => {
  const fields = { first: { formula: 'lines[0].sku' }, total: { formula: 'sum(lines.price)' } };
  const { map } = loadGenerated(mapperWith().compile(Order, model.type('Summary'), { fields }));
  expect(map(order)).toEqual({ first: 'A', total: '3.75' });
});
