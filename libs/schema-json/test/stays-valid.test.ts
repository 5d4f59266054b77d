import { createMapper } from '@fieldcast/core';
import { enums } from '@fieldcast/rules-enums';
import { toSchema } from '@fieldcast/schema-json';
import Ajv from 'ajv/dist/2020';
import fc from 'fast-check';

// Each sample is a schema, and values that are meant to fit it. Ajv has the last word on that.
const sample = (schema, ...values) => ({ schema, values });
const nth = ({ values }, n) => values[n % values.length];
const FEW = [0, 1, 2, 3];
const KEYS = ['a', 'b', 'A', '+1', '-1', 'a.b', 'a_b', 'kind'];

const leaf = fc.constantFrom(
  sample({ type: 'string' }, '', ' x '),
  sample({ type: 'integer', format: 'int32' }, 0, -7),
  sample({ type: ['number', 'null'] }, 1.5, null),
  sample({ type: 'boolean' }, true, false),
  sample({ type: 'null' }, null),
  sample({ enum: ['a', 'A', 'a-', null] }, 'A', 'a-', null),
  sample({ enum: ['', 1, [2]] }, '', 1, [2]),
  sample({ type: 'object' }, {}, { deep: [null] }),
  sample({ type: 'array' }, [], [1, 'b']),
  sample({}, 'any', { thing: 1 }, null),
);

const { record } = fc.letrec((tie) => {
  const any = fc.oneof({ maxDepth: 3 }, leaf, leaf, tie('record'), tie('other'));
  const closed = fc
    .uniqueArray(fc.tuple(fc.constantFrom(...KEYS), any, fc.boolean()), {
      selector: ([key]) => key,
      maxLength: 3,
    })
    .map((fields) => {
      const schema = {
        type: 'object',
        properties: Object.fromEntries(fields.map(([key, { schema }]) => [key, schema])),
        required: fields.filter(([, , isRequired]) => isRequired).map(([key]) => key),
      };
      const valueAt = (n) =>
        Object.fromEntries(
          fields.filter(([, , isRequired]) => isRequired || n % 2).map(([key, of]) => [key, nth(of, n >> 1)]),
        );
      return sample(schema, ...FEW.map(valueAt));
    });
  const sealed = closed.map(({ schema, values }) =>
    sample({ ...schema, additionalProperties: false }, ...values),
  );
  const union = (word, list) =>
    sample({ [word]: list.map(({ schema }) => schema) }, ...list.flatMap(({ values }) => values));
  const words = fc.constantFrom('oneOf', 'anyOf');
  const tagged = ({ schema, values }, type) =>
    sample(
      { allOf: [schema, { properties: { type: { const: type } }, required: ['type'] }] },
      ...values.map((value) => ({ ...value, type })),
    );
  return {
    record: fc.oneof(
      closed,
      fc
        .tuple(closed, any)
        .map(([{ schema, values }, extra]) =>
          sample(
            { ...schema, additionalProperties: extra.schema },
            ...values.map((value, n) => ({ ...value, more: nth(extra, n) })),
          ),
        ),
      fc
        .tuple(closed, closed)
        .map(([one, other]) =>
          sample(
            { title: 'both', allOf: [one.schema, other.schema] },
            ...FEW.map((n) => ({ ...nth(one, n), ...nth(other, n) })),
          ),
        ),
      fc.tuple(words, sealed, sealed).map(([word, ...list]) => union(word, list)),
      fc
        .tuple(words, closed, closed)
        .map(([word, one, other]) => union(word, [tagged(one, 'x'), tagged(other, 'X')])),
    ),
    other: fc.oneof(
      any.map(({ schema, values }) => sample({ type: 'array', items: schema }, [], values)),
      any.map(({ schema, values }) =>
        sample({ type: 'object', additionalProperties: schema }, { ...values }),
      ),
      fc.tuple(any, any).map((list) =>
        sample(
          { type: 'array', prefixItems: list.map(({ schema }) => schema) },
          list.map((each) => nth(each, 0)),
        ),
      ),
      fc.tuple(words, any, any).map(([word, ...list]) => union(word, list)),
    ),
  };
});

test('every type maps to itself, and a record that Ajv accepts stays valid and the same', () => {
  const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false });
  const mapper = createMapper({ rules: [enums()] });
  let checked = 0;
  fc.assert(
    fc.property(record, ({ schema, values }) => {
      const document = JSON.parse(JSON.stringify(schema));
      const type = toSchema(document);
      const { map } = mapper.compile(type, type);
      const isValid = ajv.compile(document);
      for (const value of values.filter((each) => isValid(each))) {
        const result = map(value);
        expect(isValid(result)).toBe(true);
        // Where one half declares an object's keys, those of the other half's free-form value are undeclared.
        if (!JSON.stringify(schema).includes('"both"')) expect(result).toEqual(value);
        checked++;
      }
    }),
    { seed: 15, numRuns: 120 },
  );
  expect(checked).toBeGreaterThan(300);
});
