import { loadModel } from '@fieldcast/core';
import { importJsonSchema, toModelFile, toSchema } from '@fieldcast/schema-json';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const unsupported = (pattern) => ({ unsupported: expect.stringMatching(pattern) });
const text = { type: 'string' };
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });

function read(document) {
  const model = toModelFile(document);
  loadModel(model);
  return model;
}

test.each([
  [{ type: ['string', 'null'] }, 'string?'],
  [{ anyOf: [{ type: 'boolean' }, { type: 'null' }] }, 'boolean?'],
  [{ type: 'integer' }, 'int64'],
  [{ type: 'integer', format: 'int32' }, 'int32'],
  [{ type: 'integer', minimum: 0, maximum: 99 }, 'int32'],
  [{ enum: [1, 2, null] }, 'int32?'],
  [{ type: ['integer', 'number'] }, 'float64'],
  [{ allOf: [{ type: 'number' }, { type: 'integer' }] }, 'int64'],
  [{ type: 'number', format: 'decimal' }, 'decimal'],
  [
    { type: 'string', format: 'date-time' },
    { type: 'string', tags: 'date_isoOffset' },
  ],
  [
    { type: 'array', items: { type: 'string', format: 'date' } },
    { type: 'string[]', tags: 'date_yyyy_MM_dd' },
  ],
  [{ type: 'object', additionalProperties: { type: ['number', 'null'] } }, 'Record<float64?>'],
  [
    { type: 'number', 'x-fieldcast': 'decimal scale_2' },
    { type: 'decimal', tags: 'scale_2' },
  ],
  [
    { type: 'string', format: 'date', 'x-fieldcast': 'date_dd_MM_yyyy' },
    { type: 'string', tags: 'date_dd_MM_yyyy' },
  ],
  [{ enum: ['', 'a'] }, 'string'],
  [
    {
      anyOf: [
        { type: 'string', maxLength: 1 },
        { type: 'string', minLength: 5 },
      ],
    },
    'string',
  ],
  [true, 'json'],
  [{ type: ['string', 'number'] }, 'json'],
  [{ oneOf: [object({ a: text }), object({ b: text })] }, 'json'],
  [{ type: 'array', prefixItems: [text] }, 'json[]'],
  [{ type: 'string', enum: ['a', 1] }, 'string'],
  [{ $ref: '#/$defs/none' }, unsupported(/#\/properties\/x: .*leads nowhere/)],
  [{ $ref: '#/properties/x' }, unsupported(/back to itself/)],
  [{ oneOf: [text, { $ref: '#/properties/x' }] }, 'json'],
  [{ type: 'array', items: { $ref: '#/properties/x' } }, 'json[][]'],
  [{ type: 'object' }, 'Record<json>'],
  [{ anyOf: [{ type: 'object' }, { type: 'object', additionalProperties: text }] }, 'Record<json>'],
  [{ type: 'object', additionalProperties: false }, 'Root.x'],
  [
    { type: 'string', writeOnly: true },
    { type: 'string', optional: true },
  ],
  [
    { type: 'string', 'x-fieldcast': 'plain' },
    { type: 'string', plain: true },
  ],
])('%j', (schema, expected) => expect(read(object({ x: schema })).types.Root).toEqual({ x: expected }));

test('enums', () => {
  const { enums, types } = read(
    object({
      a: { enum: ['x', 'y'] },
      b: { oneOf: [{ const: 'p' }, { const: 'q' }] },
      c: { type: 'integer', enum: [10, 20], 'x-enum-varnames': ['LOW', 'HIGH'] },
    }),
  );
  expect(enums).toEqual({ 'Root.a': ['x', 'y'], 'Root.b': ['p', 'q'], 'Root.c': { LOW: 10, HIGH: 20 } });
  expect(types.Root.c).toEqual({ type: 'int32', tags: 'enum_C_code', enums: { C: 'Root.c' } });
});

test('references by pointer, anchor and $id all reach one type', () => {
  const refs = ['#/$defs/a~1b%20c', '#line', 'urn:shop:part', '#'];
  const { types } = read({
    ...object(Object.fromEntries(refs.map(($ref, i) => [`f${i}`, { anyOf: [{ $ref }, { type: 'null' }] }]))),
    title: 'Order',
    $defs: {
      'a/b c': { $anchor: 'line', ...object({ x: text }) },
      'Part<T>': { $id: 'urn:shop:part', ...object({ y: { $ref: '#/$defs/own' } }), $defs: { own: text } },
      Date: object({ day: text }),
    },
  });
  expect(types).toEqual({
    Order: { f0: 'a/b c?', f1: 'a/b c?', f2: 'Part(T)?', f3: 'Order?' },
    'a/b c': { x: 'string' },
    'Part(T)': { y: 'string' },
    'Root.Date': { day: 'string' },
  });
});

test('a property of only some variants is optional', () => {
  const { types } = read({
    ...object({ kind: text }),
    oneOf: [object({ kind: { const: 'a' }, extra: text }), {}],
  });
  expect(types.Root).toEqual({ kind: 'string', extra: { type: 'string', optional: true } });
});

test('any property name works', () => {
  const schema = toSchema(
    JSON.parse(
      '{"properties":{"__proto__":{"type":"string"},"$ref":{"type":"string"},"a\\n":{"type":"string"}}}',
    ),
  );
  expect(schema.fields.map(({ name }) => name)).toEqual(['__proto__', '$ref', 'a\n']);
});

test('a list of records names its record; other values are refused', () => {
  expect(toSchema({ type: 'array', items: object({ a: text }) }, { name: 'Row' })).toMatchObject({
    name: 'Row',
    fields: [{ name: 'a' }],
  });
  expect(() => toSchema(text)).toThrow(/not an object with properties/);
  expect(() => toSchema({ allOf: [{ $ref: '#/none' }] })).toThrow(/leads nowhere/);
});

describe('files', () => {
  const fixtures = join(__dirname, 'fixtures');
  const scratch = mkdtempSync(join(tmpdir(), 'schema-json-'));
  afterAll(() => rmSync(scratch, { recursive: true }));
  const importText = (name, content) => {
    writeFileSync(join(scratch, name), content);
    return importJsonSchema(join(scratch, name));
  };

  test('OpenAPI in YAML, with a reference to another file', () => {
    expect(importJsonSchema(fixtures)).toEqual({
      version: 1,
      enums: { Status: ['OPEN', 'NO', 'on'] },
      types: {
        Address: { straße: 'string', since: { type: 'string', optional: true, tags: 'date_yyyy_MM_dd' } },
        Entity: { id: 'int64' },
        Order: {
          id: 'int64',
          status: 'Status',
          größe: 'float64?',
          address: 'Address',
          parent: { type: 'Order', optional: true },
        },
      },
    });
    const { types } = importJsonSchema(join(fixtures, 'shop.yaml'), { types: ['Order'] });
    expect(Object.keys(types)).toEqual(['Order', 'address']);
    expect(() => importJsonSchema(fixtures, { types: ['Ordr'] })).toThrow(/Did you mean "Order"/);
  });

  test('as editors save them', () => {
    const source = readFileSync(join(fixtures, 'address.schema.json'), 'utf8');
    const expected = importText('a.json', source);
    expect(importText('a.json', `\ufeff${source}`)).toEqual(expected);
    expect(importText('a.yaml', Buffer.from(`\ufeff${source}`, 'utf16le'))).toEqual(expected);
    expect(() => importText('a.json', Buffer.from(source, 'latin1'))).toThrow(
      /a\.json: line 5 is not valid UTF-8/,
    );
    expect(() => importText('a.json', '{\n"a": 1,\n}')).toThrow(/a\.json: .*line 3/);
    expect(() => importText('a.yaml', 'a: 1\na: 2')).toThrow(/a\.yaml: .*line 2/);
  });
});

test('a property that a JSON document declares twice is refused, with its line', () => {
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-repeated-'));
  const file = join(folder, 'Row.json');
  writeFileSync(file, '{"properties": {\n"a": {"type": "string"},\n"a": {"type": "integer"}}}');
  expect(() => importJsonSchema(file)).toThrow(/Row\.json: Map keys must be unique at line 3/);
  rmSync(folder, { recursive: true });
});
