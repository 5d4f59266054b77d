import { loadModel } from '@fieldcast/core';
import { importTypeScript } from '@fieldcast/schema-typescript';
import { join } from 'node:path';

const folder = join(__dirname, 'fixtures');
const model = importTypeScript(folder);
const { types, enums } = model;
const unsupported = (pattern) => ({ unsupported: expect.stringMatching(pattern) });

test('the result is a valid model', () => {
  expect(loadModel(model).type('Order').fields[0].name).toBe('id');
});

test('an interface, with its inherited members first', () => {
  expect(Object.entries(types.Order)).toEqual(
    Object.entries({
      id: 'int64',
      sku: 'string',
      note: 'string?',
      paid: 'boolean?',
      placed: 'Date',
      lines: 'Line[]',
      scores: 'float64?[]?',
      stock: 'Record<float64>',
      customer: 'Order.customer',
      page: 'Page(Line)',
      parent: 'Order?',
      address: 'billing.address.Address',
      'ship to': 'shipping.Address',
    }),
  );
  expect(types['Page(Line)']).toEqual({ items: 'Line[]' });
  expect(types['Order.customer']).toEqual({ name: 'string' });
});

test('aliases, mapped types, namespaces and classes', () => {
  expect(types.Summary).toEqual({ sku: 'string?', extra: 'boolean' });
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
    size: { type: 'string?', tags: 'enum_Size_code' },
    levels: { type: 'int32[]', tags: 'enum_Level_code' },
    only: { type: 'string', tags: 'enum_Only_code' },
    colour: 'Colour?',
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

test('what has no model type says where and why', () => {
  expect(types.Odd).toEqual({
    fine: 'string',
    anything: unsupported(/odd\.ts:5: .*any/),
    mixed: unsupported(/odd\.ts:6: string \| number/),
    pair: unsupported(/\[string, number\]/),
    map: unsupported(/Map is not plain data/),
    lost: unsupported(/cannot be found/),
    child: unsupported(/fields of Missing are unknown/),
    nested: unsupported(/holds itself/),
  });
  expect(types.GrandChild.own).toEqual(unsupported(/fields of Missing are unknown/));
  expect(types.Latin.drink).toEqual(unsupported(/latin1\.ts:2: .*UTF-8/));
  expect(types.Broken.a).toEqual(unsupported(/broken\.ts:3/));
  expect(JSON.stringify(types)).toContain('nest without end');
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
