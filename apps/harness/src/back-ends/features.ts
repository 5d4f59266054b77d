import type { Field, FieldType, Schema } from '@fieldcast/core';

interface Types {
  readonly from: Schema;
  readonly to: Schema;
}

export const elementOf = (type: FieldType): FieldType => ('item' in type ? elementOf(type.item) : type);

/** The two types, and all that they hold or have as cases. */
export function typesIn({ from, to }: Types): Schema[] {
  const found = new Set([from, to]);
  for (const { fields, variants } of found) {
    for (const element of fields.map(({ type }) => elementOf(type)))
      if (element.kind === 'record') found.add(element.schema);
    for (const each of [...(variants?.cases.values() ?? []), variants?.fallback ?? from]) found.add(each);
  }
  return [...found];
}

export const hasField = (pair: Types, test: (field: Field) => unknown): boolean =>
  typesIn(pair).some(({ fields }) => fields.some(test));

export const hasVariants = (pair: Types): boolean => typesIn(pair).some(({ variants }) => variants);

/** Whether records of these types may differ in their keys, or hold values of any shape. */
export const hasLooseShape = (pair: Types): boolean =>
  hasVariants(pair) ||
  hasField(
    pair,
    ({ type, optional, absentAs, aliases, extraKeys }) =>
      elementOf(type).kind === 'json' || optional || absentAs !== undefined || aliases || extraKeys,
  );
