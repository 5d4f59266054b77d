import { createMapper, loadModel, schema } from '@fieldcast/core';
import { enums as enumRule } from '@fieldcast/rules-enums';
import { importTypeScript } from '@fieldcast/schema-typescript';
import { join } from 'node:path';

const folder = join(__dirname, 'fixtures');
const model = importTypeScript(folder);
const { types, enums } = model;
const optional = (type, more = {}) => ({ type, optional: true, ...more });
const unsupported = (pattern) => ({ unsupported: expect.stringMatching(pattern) });

test('the result is a valid model', () => {
  expect(loadModel(model).type('Order').fields[0].name).toBe('id');
});

test('an interface, with its inherited members first', () => {
  expect(Object.entries(types.Order)).toEqual(
    Object.entries({
      id: 'int64',
      sku: 'string',
      note: optional('string'),
      paid: 'boolean?',
      placed: 'Date',
      lines: 'Line[]',
      scores: optional('float64?[]'),
      stock: 'Record<float64>',
      customer: 'Order.customer',
      page: 'Page(Line)',
      parent: optional('Order'),
      address: 'billing.address.Address',
      'ship to': 'shipping.Address',
    }),
  );
  expect(types['Page(Line)']).toEqual({ items: 'Line[]' });
  expect(types['Order.customer']).toEqual({ name: 'string' });
});

test('aliases, mapped types, namespaces and classes', () => {
  expect(types.Summary).toEqual({ sku: optional('string'), extra: 'boolean' });
  expect(types['Api.Reply']).toEqual({ ok: 'boolean' });
  expect(types.Account).toEqual({ name: 'string', owner: 'string', label: 'string' });
});

test('a number is an integer where its tags or its comment say so', () => {
  expect(types.Line).toEqual({
    price: 'float64',
    counts: 'int32[]',
    total: { type: 'decimal', tags: 'scale_2' },
    paid_date_yyyy_MM_dd: 'int32',
    seen_date_yyyy_MM_dd_HH_mm_ss: 'int64',
    state_enum_Status: 'int32',
  });
});

test('enums and literal unions', () => {
  expect(types.Choices).toEqual({
    status: 'Status',
    size: optional('string', { tags: 'enum_Size_code' }),
    levels: { type: 'int32[]', tags: 'enum_Level_code' },
    only: { type: 'string', tags: 'enum_Only_code' },
    colour: optional('Colour'),
    side: 'Choices.side',
    stars: 'int32',
    maybe: 'string',
  });
  expect(enums).toMatchObject({
    Status: ['OPEN', 'SHUT'],
    Size: { Small: 'S', Large: 'L' },
    Level: { Low: 0, High: 10 },
    Only: { One: '1' },
    Colour: ['red', 'green', 'blue'],
    'Choices.side': ['right', 'left', 'green'],
  });
});

test('free-form values are carried, and what cannot be read says where and why', () => {
  expect(types.Odd).toEqual({
    fine: 'string',
    anything: 'json',
    mixed: 'json',
    pair: 'json[]',
    map: 'unknown',
    lost: unsupported(/odd\.ts:9: .*cannot be found/),
    child: unsupported(/fields of Missing are unknown/),
    nested: 'json[]',
  });
  expect(types.GrandChild.own).toEqual(unsupported(/fields of Missing are unknown/));
  expect(types.Latin.drink).toEqual(unsupported(/latin1\.ts:2: .*UTF-8/));
  expect(types.Broken.a).toEqual(unsupported(/broken\.ts:3/));
  expect(Object.values(types).filter(({ next }) => next === 'json')).toHaveLength(1);
});

test('`types` picks types and what they refer to', () => {
  expect(Object.keys(importTypeScript(folder, { types: ['Reply', 'Line'] }).types)).toEqual([
    'Api.Reply',
    'Line',
  ]);
  expect(() => importTypeScript(folder, { types: ['Address'] })).toThrow(/ambiguous/);
  expect(() => importTypeScript(folder, { types: ['Child'] })).toThrow(/odd\.ts:\d+: the fields of Missing/);
  expect(() => importTypeScript(join(folder, 'none.ts'))).toThrow(/no such file/);
});

describe('real shapes', () => {
  const loaded = loadModel(model);
  const mapper = createMapper({ rules: [enumRule()] });
  const copy = (name, record) => mapper.compile(loaded.type(name), loaded.type(name)).map(record);

  test("a database client's types", () => {
    expect(types.Invoice).toEqual({
      total: 'decimal',
      rates: 'decimal?[]',
      offer: { type: 'decimal', lenient: true },
      unloaded: 'decimal',
      count: 'int64',
      scan: 'unknown',
      bytes: 'unknown',
      due: 'unknown',
      history: 'unknown',
      meta: 'json',
      id: 'string',
      launch_pad_39: { type: 'string', plain: true },
    });
    const Price = schema('Price', { total: 'string' });
    const { map } = mapper.compile(loaded.type('Invoice'), Price);
    class Money {
      toFixed = () => '12.5';
      toString = () => '1.25e1';
    }
    expect(map({ total: new Money() })).toEqual({ total: '12.5' });
  });

  test('a class that is not written as its fields is warned of', () => {
    const { warnings } = mapper.compile(loaded.type('Ticket'), loaded.type('Ticket'));
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/Serial .* toJSON/) }]);
  });

  test('unions with a key become variants', () => {
    expect(model.variants).toMatchObject({
      Figure: { by: 'kind', cases: { circle: 'Circle', square: 'Box', box: 'Box' } },
      Outcome: { by: 'ok', cases: { true: 'Outcome(true)', false: 'Outcome(false)' } },
      'Outcome(false)': { by: 'code' },
    });
    expect(types.Figure).toEqual({ kind: 'string', label: optional('string') });
    expect(types.Drawing).toMatchObject({ figures: 'Figure[]', main: optional('Figure?'), either: 'json' });
  });

  test.each([
    ['Figure', { kind: 'square', side: 2, label: 'a' }],
    ['Outcome', { ok: false, code: 404, path: '/a' }],
    ['Outcome', { ok: true, value: [1, { a: null }] }],
    [
      'Drawing',
      { figures: [{ kind: 'circle', radius: 1 }], main: null, either: { b: 1 }, mark: { size: 1 } },
    ],
    ['Drawing', { figures: [], either: { a: 'x' }, mark: { type: 'text', text: 'hi' } }],
    ['Either', { b: 2 }],
    ['Headers', { host: 'a', 'x-trace': 'b' }],
    ['Counts', { a: 1, b: 2 }],
    ['Page', { items: [{ any: 'thing' }] }],
  ])('%s maps %j to itself', (name, record) => expect(copy(name, record)).toStrictEqual(record));
});
