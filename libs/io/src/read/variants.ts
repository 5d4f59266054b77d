import type { Field, Schema } from '@fieldcast/core';
import { type Fields, setOwn } from './problem';

/** The type of one record, among a type's variants. `textOf` gives the value of the field that chooses. */
export function caseOf(schema: Schema, textOf: (by: string, owner: Schema) => string | undefined): Schema {
  for (let variants; (variants = schema.variants);) {
    const text = textOf(variants.by, schema);
    const chosen = (text === undefined ? undefined : variants.cases.get(text)) ?? variants.fallback;
    if (!chosen || chosen === schema) break;
    schema = chosen;
  }
  return schema;
}

/** The same for a record that has been read or mapped. */
export const caseOfRecord = (schema: Schema, record: Fields): Schema =>
  caseOf(schema, (by) =>
    Object.hasOwn(record, by) ? (record[by] as string | number | null)?.toString() : undefined,
  );

export const extraKeysFieldOf = ({
  fields,
}: Schema): (Field & { type: { kind: 'dictionary' } }) | undefined =>
  fields.find((field) => field.extraKeys) as (Field & { type: { kind: 'dictionary' } }) | undefined;

/** The entries of a record that its type does not declare. */
export function extraKeysIn(record: Fields, { fields }: Schema): Fields {
  const extra = {};
  for (const [key, value] of Object.entries(record)) {
    if (value !== undefined && !fields.some(({ name, extraKeys }) => name === key && !extraKeys))
      setOwn(extra, key, value);
  }
  return extra;
}
