import { createMapper, loadModel, schema } from '@fieldcast/core';
import { enums } from '@fieldcast/rules-enums';
import { toModelFile, toSchema } from '@fieldcast/schema-json';

const mapper = createMapper({ rules: [enums()] });
const text = { type: 'string' };
const object = (properties, more = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
});
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

function api(schemas) {
  const file = toModelFile({ openapi: '3.0.3', components: { schemas } });
  const model = loadModel(file);
  function expectKept(name, ...records) {
    const { map } = mapper.compile(model.type(name), model.type(name));
    expect(records.map((record) => map(record))).toEqual(records);
  }
  return { ...file, model, expectKept };
}

const Card = object({ object: { enum: ['card'] }, id: text, last4: text });
const Bank = object({ object: { const: 'bank' }, id: text, iban: text });

test('constants tell branches apart, with no discriminator stated', () => {
  const Source = { anyOf: [ref('Card'), ref('Bank')] };
  const Charge = object({
    source: { anyOf: [ref('Bank'), ref('Card')], nullable: true },
    expandable: { anyOf: [text, ref('Card'), ref('Bank')] },
  });
  const { types, variants, model, expectKept } = api({ Card, Bank, Source, Charge });
  expect(variants.Source).toEqual({ by: 'object', cases: { card: 'Card', bank: 'Bank' } });
  expect([types.Source, types.Charge]).toEqual([
    { object: 'string', id: 'string' },
    { source: 'Source?', expandable: 'json' },
  ]);
  expectKept('Charge', { source: { object: 'bank', id: '1', iban: 'DE' }, expandable: 'card_1' });
  const { map } = mapper.compile(model.type('Source'), model.type('Source'));
  expect(() => map({ object: 'cash' })).toThrow(expect.objectContaining({ code: 'unknown-variant' }));
});

test('branches that share a value are told apart by another key', () => {
  const event = (action, kind, more) => object({ action: { const: action }, kind: { const: kind }, ...more });
  const oneOf = [
    event('add', 'a', { a: text }),
    event('add', 'b', { b: text }),
    event('cut', 'a', { c: text }),
  ];
  const { variants, expectKept } = api({ Event: { oneOf } });
  expect([variants.Event.by, variants['Event(add)'].by]).toEqual(['action', 'kind']);
  expectKept('Event', { action: 'add', kind: 'b', b: '' }, { action: 'cut', kind: 'a', c: '' });
});

test("a discriminator goes by its mapping or the branch's name, and any other value still converts", () => {
  const { variants, expectKept } = api({
    Cat: object({ type: text, lives: text }),
    Dog: object({ breed: text }),
    Pet: {
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'type', mapping: { puss: 'Cat', tom: ref('Cat').$ref } },
    },
  });
  expect(variants.Pet).toMatchObject({ by: 'type', cases: { puss: 'Cat', tom: 'Cat' }, fallback: 'Pet' });
  expectKept('Pet', { type: 'tom', lives: '9' }, { type: 'Dog', breed: 'pug' }, { type: 'cat', lives: '1' });
});

describe.each([
  ['alone', {}],
  ['and lists them', { oneOf: [ref('Cat'), ref('Dog')] }],
])('a base that its subtypes extend, %s', (_, more) => {
  const { variants, model, expectKept } = api({
    Pet: object(
      { type: { enum: ['Cat', 'Dog', 'Fish'] }, name: text },
      { discriminator: { propertyName: 'type' }, ...more },
    ),
    Cat: { allOf: [ref('Pet'), object({ lives: text })] },
    Dog: { allOf: [ref('Pet'), object({ friend: ref('Pet') })] },
  });
  const cat = { type: 'Cat', name: 'Tom', lives: '9' };

  test('keeps their fields', () => {
    expect(variants).toEqual({ Pet: { by: 'type', cases: { Cat: 'Cat', Dog: 'Dog' }, fallback: 'Pet' } });
    expectKept('Pet', { type: 'Dog', name: 'Rex', friend: cat }, { type: 'Fish', name: 'Wanda' });
  });

  test('still goes to a type with only its own fields', () => {
    const Row = schema('Row', { type: 'int32', name: 'string' });
    expect(mapper.compile(model.type('Pet'), Row).map({ ...cat, type: 'Dog' })).toEqual({
      type: 1,
      name: 'Tom',
    });
  });

  test('still comes from a type with only its own fields', () => {
    const Row = schema('Row', { type: 'string', name: 'string' });
    const fish = { type: 'Fish', name: 'Wanda' };
    expect(mapper.compile(Row, model.type('Pet')).map(fish)).toEqual(fish);
  });
});

test("a base's enum keeps its positions in every case", () => {
  const kind = (value) => object({ kind: { const: value }, [value]: text });
  const { model } = api({
    Pay: object({ kind: { enum: ['card', 'cash'] } }, { oneOf: [kind('card'), kind('cash')] }),
  });
  const { map } = mapper.compile(model.type('Pay'), schema('Row', { kind: 'int32' }));
  expect(map({ kind: 'cash', cash: '' })).toEqual({ kind: 1 });
});

test('a named union without a key is a record of all its fields, and json in a field', () => {
  const { types, expectKept } = api({
    Contact: {
      oneOf: [object({ id: text, mail: text, at: text }), object({ id: text, at: { type: 'number' } }), text],
    },
    Holder: object({ contact: ref('Contact') }),
  });
  expect(types).toEqual({
    Contact: { id: 'string', mail: { type: 'string', optional: true }, at: 'json' },
    Holder: { contact: 'json' },
  });
  expectKept('Contact', { id: '1', at: 2 });
});

test('keys that only a condition or `required` names are kept', () => {
  const { expectKept } = api({
    Address: {
      properties: { country: text },
      required: ['id'],
      if: { properties: { country: { const: 'US' } } },
      then: ref('Zip'),
      else: {
        dependentSchemas: { county: object({ code: text }) },
        dependentRequired: { country: ['county'] },
      },
    },
    Zip: object({ zip: text }),
  });
  expectKept(
    'Address',
    { id: [1], country: 'US', zip: '1' },
    { id: 2, country: 'IE', county: 'Cork', code: 'T12' },
  );
});

test('open objects keep their extra keys, or the pair warns', () => {
  const { model, expectKept } = api({
    Labels: object({ name: text }, { additionalProperties: text }),
    Extended: object({ name: text }, { additionalProperties: false, patternProperties: { '^x-': {} } }),
    Anything: { type: 'object' },
    Closed: object({ name: text }),
  });
  expectKept('Labels', { name: 'web', team: 'blue' });
  for (const name of ['Extended', 'Anything']) expectKept(name, { name: 'web', 'x-team': [1] });
  const { warnings } = mapper.compile(model.type('Labels'), model.type('Closed'));
  expect(warnings).toMatchObject([{ code: 'unused-source', message: expect.stringContaining('extra keys') }]);
});

test("a key that one branch declares keeps its value where another branch's extra keys allow it", () => {
  const type = toSchema({
    oneOf: [
      {
        properties: { count: { type: 'integer', format: 'int32' } },
        required: ['count'],
        additionalProperties: false,
      },
      { properties: { name: { type: 'string' } }, required: ['name'], additionalProperties: true },
    ],
  });
  const { map } = mapper.compile(type, type);
  const records = [{ count: 2 }, { name: 'a', count: '2' }, { name: 'a', count: null }];
  expect(records.map((record) => map(record))).toEqual(records);
});
