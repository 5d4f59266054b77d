import { loadModel } from '@fieldcast/core';
import { typesInFiles } from '@fieldcast/core/inspect';
import { BACKENDS, mapperWith, thrownBy } from './support';

const { type } = loadModel({
  types: {
    Pay: { kind: 'string', cents: 'int32' },
    Card: { kind: 'string', cents: 'int32', ref: 'string' },
    Cash: { kind: 'string', cents: 'int32', ref: 'int32', change: 'Pay?' },
    Sale: { pays: 'Pay[]' },
    Dto: { type: 'string' },
    CardDto: { type: 'string', cents: 'string', ref: 'string' },
    CashDto: { type: 'string', cents: 'string', ref: 'string', change: 'Dto?' },
    Row: { kind: 'string', wheels: 'int32?', sails: 'int32?' },
    Ride: { kind: 'string?' },
    Car: { kind: 'string', wheels: 'int32?' },
    Boat: { kind: 'string', sails: 'int32?' },
    Event: { version: 'int32' },
    Second: { version: 'int32', done: 'boolean' },
    Done: { version: 'int32', done: 'boolean', by: 'string' },
    OnlyCard: { kind: 'string' },
    Trip: { ride: 'Ride' },
    Kind: { rideKind: 'string?' },
    OnlyKind: { kind: 'string', cents: 'int32' },
  },
  variants: {
    Pay: { by: 'kind', cases: { card: 'Card', cash: 'Cash' } },
    Dto: { by: 'type', cases: { CARD: 'CardDto', CASH: 'CashDto' } },
    Ride: { by: 'kind', cases: { car: 'Car', van: 'Car', boat: 'Boat' }, fallback: 'Ride' },
    Event: { by: 'version', cases: { 1: 'Event', 2: 'Second' } },
    Second: { by: 'done', cases: { true: 'Done', false: 'Second' } },
    OnlyCard: { by: 'kind', cases: { card: 'Card' } },
  },
});
const card = { kind: 'card', cents: 1, ref: 'A' };
const cash = { kind: 'cash', cents: 2, ref: 7, change: card };

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = (from, to, overrides?) => mapperWith(options).compile(type(from), type(to), overrides);

  test.each([
    ['Sale', [{ pays: [card, cash] }]],
    ['Ride', [{ kind: 'van', wheels: 4 }, { kind: 'sledge' }, { kind: null }]],
    ['Event', [{ version: 1 }, { version: 2, done: false }, { version: 2, done: true, by: 'me' }]],
  ])('%s maps to itself', (name, records) => {
    const { mapAll, warnings } = compile(name, name);
    expect([mapAll(records), warnings]).toStrictEqual([records, []]);
  });

  test('an unknown case is an error at its key', () =>
    expect(thrownBy(() => compile('Sale', 'Sale').map({ pays: [card, { kind: 'gold' }] }))).toMatchObject({
      code: 'unknown-variant',
      path: 'pays[1].kind',
      value: 'gold',
    }));

  test('cases pair by value, and the key gets the value of the target, also on the way back', () => {
    const dto = { type: 'CASH', cents: '2', ref: '7', change: { type: 'CARD', cents: '1', ref: 'A' } };
    expect(compile('Pay', 'Dto').map(cash)).toStrictEqual(dto);
    expect(compile('Pay', 'Dto').warnings).toEqual([]);
    expect(compile('Dto', 'Pay', { reverseOf: {} }).map(dto)).toStrictEqual(cash);
  });

  test('variants go to and from a flat type, with no warning of what another case has', () => {
    const [flatten, choose] = [compile('Ride', 'Row'), compile('Row', 'Ride')];
    expect(flatten.map({ kind: 'boat', sails: 2 })).toEqual({ kind: 'boat', wheels: null, sails: 2 });
    expect(choose.map({ kind: 'boat', sails: 2 })).toStrictEqual({ kind: 'boat', sails: 2 });
    expect([...flatten.warnings, ...choose.warnings].map(({ code }) => code)).toEqual([
      'nullable-into-required',
    ]);
  });

  test('an override goes to the cases that have its field', () => {
    const { mapAll } = compile('Ride', 'Ride', { fields: { wheels: { constant: 3 } } });
    expect(mapAll([{ kind: 'car' }, { kind: 'boat' }])).toEqual([
      { kind: 'car', wheels: 3 },
      { kind: 'boat', sails: null },
    ]);
    expect(() => compile('Ride', 'Ride', { fields: { wings: { constant: 2 } } })).toThrow(/no field "wings"/);
    const nested = [{ from: 'Car', to: 'Car', fields: { wheels: { constant: 5 } } }];
    expect(compile('Ride', 'Ride', { nested }).map({ kind: 'van' }).wheels).toBe(5);
  });
});

test.each([
  ['Pay', 'OnlyCard', /no case for "cash", so such records will fail/],
  ['Sale', 'Ride', /No one field of Sale chooses/],
  ['Kind', 'Trip', /A flattened path does not choose/],
  ['OnlyKind', 'Pay', /matches Card.ref, so records of that case will fail/],
])('%s to %s warns of what its cases lack', (from, to, message) => {
  const { warnings } = mapperWith().compile(type(from), type(to));
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: 'unmapped-case', message: expect.stringMatching(message) }),
  );
});

test('a flattened path warns of the fields of the cases that it drops', () =>
  expect(
    mapperWith()
      .compile(type('Trip'), type('Kind'))
      .warnings.map(({ field }) => field),
  ).toEqual(['wheels', 'sails']));

test('an update maps the common fields, with a warning', () => {
  const { update, warnings } = mapperWith().compileUpdate(type('Pay'), type('Pay'));
  expect([update(card, {}), warnings[0].code]).toEqual([{ kind: 'card', cents: 1 }, 'unmapped-case']);
});

test('files see the fields of all cases, and each case by itself', () => {
  const { from } = typesInFiles(mapperWith().compile(type('Pay'), type('Pay')));
  expect(from.fields.map(({ name, type }) => `${name} ${type.kind}`)).toEqual([
    'kind string',
    'cents int32',
    'ref json',
    'change record',
  ]);
  expect(from.variants.cases.get('card').fields).toHaveLength(3);
});

test.each([
  [{ A: { by: 'kind', cases: {} } }, /no field "kind"/],
  [{ A: { by: 'k', cases: { b: 'C' } } }, /Unknown type "C"/],
  [{ A: { by: 'k', cases: { b: 'B' } }, B: { by: 'k', cases: { a: 'A' } } }, /as a case in turn/],
  [{ Z: { by: 'k', cases: {} } }, /"Z", which is not in "types"/],
])('the variants %j are refused', (variants, message) =>
  expect(() => loadModel({ types: { A: { k: 'string' }, B: { k: 'string' } }, variants })).toThrow(message),
);
