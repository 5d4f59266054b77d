import { loadModel } from '@fieldcast/core';
import fc from 'fast-check';
import { compileForFiles } from '../../src/convert/pair';
import { csvIn, csvOut, mapper, NDJSON, onBothPaths } from './support';

const rest = (item) => ({ type: `Record<${item}>`, extraKeys: true });
const model = loadModel({
  types: {
    Sale: { id: 'int32', payments: 'Payment[]' },
    Payment: { kind: 'string', cents: 'int32' },
    Card: { kind: 'string', cents: 'int32', last4: 'string' },
    Cash: { cents: 'int32', kind: 'string', till: 'int32?' },

    Labels: { name: 'string', rest: rest('string') },
    Counts: { rest: rest('int32'), name: 'string', size: 'int32?' },
    Anything: { name: 'string', rest: rest('json') },

    Sparse: {
      note: { type: 'string', omitEmpty: true },
      tags: { type: 'string[]', omitEmpty: true },
      count: { type: 'int32', absentAs: 0 },
      nick: { type: 'string?', optional: true },
      zip: { type: 'string', optional: true, aliases: ['postcode'] },
      kind: { type: 'string', fixed: 'card' },
    },
    Dense: { note: 'string?', tags: 'string[]?', count: 'int32?', nick: 'string?', zip: 'string?' },

    Free: { payload: 'json', title: 'json' },
    Typed: { payload: 'json', title: 'string?' },
  },
  variants: { Payment: { by: 'kind', cases: { card: 'Card', cash: 'Cash' } } },
});

const rarely = (usual, ...odd) => fc.oneof({ arbitrary: usual, weight: 50 }, fc.constantFrom(...odd));
const maybe = (value) => fc.oneof(value, value, fc.constantFrom(null, undefined));
const text = rarely(fc.constantFrom('Ann', 'a,"b"', '', '東\\京'), 5, []);
const whole = rarely(fc.constantFrom(0, 7, -20), 'x', 1.5);
const inAnyOrder = (shape) =>
  fc
    .tuple(fc.record(shape), fc.boolean())
    .map(([record, reverse]) => (reverse ? Object.fromEntries(Object.entries(record).reverse()) : record));

const payment = rarely(
  fc.oneof(
    inAnyOrder({ kind: fc.constant('card'), cents: whole, last4: text }),
    inAnyOrder({ kind: fc.constant('cash'), cents: whole, till: maybe(whole) }),
  ),
  { kind: 'gold', cents: 1 },
  { cents: 1 },
  { kind: null },
  { kind: 'cash', cents: 1, last4: '1234' },
);
const withExtras = (value) =>
  fc
    .tuple(
      text,
      fc.dictionary(
        rarely(fc.constantFrom('open', 'shut', 'é'), 'size', 'Name', '7', '__proto__', 'rest', 'a"b'),
        value,
      ),
    )
    .map(([name, extras]) => ({ ...extras, name }));
const sparse = inAnyOrder({
  note: maybe(text),
  tags: maybe(fc.array(text, { maxLength: 2 })),
  count: maybe(whole),
  nick: maybe(text),
  zip: maybe(text),
});
const free = inAnyOrder({
  payload: maybe(rarely(fc.constantFrom({ a: [1, 'é\n'] }, [], 'word', 12.5, true), '12', ' x', '')),
  title: maybe(fc.oneof(text, whole)),
});

test.each([
  ['Sale', 'Sale', inAnyOrder({ id: whole, payments: fc.array(payment, { maxLength: 2 }) })],
  ['Payment', 'Payment', payment],
  ['Labels', 'Labels', withExtras(text)],
  ['Labels', 'Counts', withExtras(rarely(fc.constantFrom('1', '-007'), 'x', null))],
  ['Anything', 'Anything', withExtras(fc.jsonValue({ maxDepth: 1 }))],
  [
    'Sparse',
    'Sparse',
    fc.oneof({ arbitrary: sparse, weight: 30 }, fc.constant({ postcode: 'N1', kind: 'card' })),
  ],
  ['Sparse', 'Dense', sparse],
  ['Dense', 'Sparse', sparse],
  ['Free', 'Free', free],
  ['Free', 'Typed', free],
  ['Typed', 'Free', free],
])('%s into %s gives the bytes of the general path, and mostly without it', (from, to, record) => {
  const pair = compileForFiles(mapper, model.type(from), model.type(to), undefined);
  const totals = { good: 0, left: 0 };
  const output = fc.constantFrom(NDJSON, csvOut(), csvOut({ nullMarker: 'NA' }));
  const property = fc.property(fc.array(record, { minLength: 10 }), output, (records, layout) => {
    const { good, left, declined } = onBothPaths(
      pair,
      NDJSON,
      layout,
      records.map((each) => `${JSON.stringify(each)}\n`).join(''),
    );
    expect(declined).toBeUndefined();
    totals.good += good;
    totals.left += left;
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 20) });
  expect(totals.left / totals.good).toBeLessThan(1 / 3);
});

test.each([
  ['Payment', ['kind', 'cents', 'last4', 'till'], 'card,5,1234,\ncash,7,,2\ngold,1,,\n'],
  ['Sparse', ['note', 'tags', 'count', 'nick'], 'a,"[""b""]",1,c\n"",[],0,\n,,,\n'],
  ['Free', ['payload', 'title'], '"{""a"": 1.50}",word\n12,"""12"""\n,\n'],
  ['Labels', ['name', 'open', 'shut'], 'web,3,\n'],
])('%s is read from a table as the general path reads it', (name, columns, rows) => {
  const pair = compileForFiles(mapper, model.type(name), model.type(name), undefined);
  for (const output of [NDJSON, csvOut()])
    expect(onBothPaths(pair, csvIn(columns), output, rows).good).toBeGreaterThan(0);
});
