import { createMapper, loadModel, ModelError, schema } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { thrownBy } from './support';

test.each([
  ['{"types":{}}', 'Parse the JSON text first'],
  [{ type: {} }, 'Did you mean "types"?'],
  [{ version: 2, types: {} }, 'Upgrade Fieldcast'],
  [{ types: { A: { x: 'strnig' } } }, 'Type "A", field "x": Unknown type "strnig". Did you mean "string"?'],
  [{ types: { A: { x: { type: 'int32', tag: 'x' } } } }, 'Did you mean "tags"?'],
  [{ types: { A: { x: 5 } } }, 'Give a type'],
  [{ types: { A: { x: 'constructor' } } }, 'Unknown type "constructor"'],
  [{ types: { A: {} }, enums: { A: ['X'] } }, 'is taken'],
  [{ types: {}, enums: { E: ['X', 'X'] } }, 'lists "X" twice'],
  [{ types: {}, enums: { E: { X: 1, Y: '1' } } }, 'to two members'],
  [{ types: {}, plain: ['A'] }, '"plain" must be a list of names'],
])('the model %j is refused', (file, message) => {
  const error = thrownBy(() => loadModel(file));
  expect(error).toBeInstanceOf(ModelError);
  expect(error.message).toContain(message);
});

test('a type is found by its last part, if only one ends so', () => {
  const model = loadModel({ types: { 'shop.Order': {}, 'a.Line': {}, 'b.Line': {} } });
  expect(model.type('Order').name).toBe('shop.Order');
  expect(() => model.type('Line')).toThrow('could be a.Line or b.Line');
  expect(() => model.type('shop.Ordre')).toThrow('Did you mean "shop.Order"?');
});

test('a schema does not change with the object that defined it', () => {
  const fields = { x: 'int32' };
  const A = schema('A', fields);
  fields.x = 'string';
  expect(createMapper().compile(A, A).map({ x: 1 })).toEqual({ x: 1 });
});

test.each([
  [{ rule: [] }, 'Did you mean "rules"?'],
  [{ rules: [dates] }, 'dates(), not dates'],
  [{ rules: [dates(), dates()] }, 'both claim the tag "date"'],
  [
    { rules: [{ ...dates(), apiVersion: 2 }] },
    'built for plugin API version 2, but this @fieldcast/core has version 1',
  ],
  [{ unusedSource: 'warning' }, 'one of error, warn, ignore'],
  [{ cache: { max: 0 } }, '"cache.max" must be a whole number'],
  [{ maxDepth: 1e6 }, 'from 1 to 500'],
])('the options %j are refused', (options, message) => {
  expect(() => createMapper(options)).toThrow(message);
});

test('compile takes only schemas', () => {
  expect(() => createMapper().compile({ x: 'int32' }, 'B')).toThrow('Expected a type from schema()');
});
