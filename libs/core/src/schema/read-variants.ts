import { isObject, unknownKeyIn } from '../support/options';
import { ModelError } from './model-error';
import { formatType } from './type-expression';
import type { FieldType, Schema, Variants } from './types';

const CHOOSING_KINDS = ['string', 'enum', 'int32', 'int64', 'boolean'];

export function readVariants(
  owner: Schema,
  definition: unknown,
  resolve: (name: string) => FieldType,
): Variants {
  if (!isObject(definition) || typeof definition.by !== 'string' || !isObject(definition.cases))
    throw new ModelError('Give "by", the name of a field, and "cases", an object of value → type.');
  const unknownKey = unknownKeyIn(definition, ['by', 'cases', 'fallback']);
  if (unknownKey) throw new ModelError(unknownKey);
  const { by, cases, fallback } = definition;

  const type = owner.fields.find(({ name }) => name === by)?.type;
  if (!type) throw new ModelError(`The type has no field ${JSON.stringify(by)}. Declare it.`);
  if (!CHOOSING_KINDS.includes(type.kind))
    throw new ModelError(
      `A ${formatType(type)} cannot choose a case. Use text, an enum, an integer or a boolean.`,
    );
  const stray =
    type.kind === 'enum' && Object.keys(cases).find((value) => !type.enum.members.includes(value));
  if (stray)
    throw new ModelError(`The case ${JSON.stringify(stray)} is not a member of ${formatType(type)}.`);

  const schemaNamed = (name: unknown): Schema => {
    const found = resolve(String(name));
    if (found.kind !== 'record') throw new ModelError(`${JSON.stringify(name)} is not a record type.`);
    return found.schema;
  };
  return Object.freeze({
    by,
    cases: new Map(Object.entries(cases).map(([value, name]) => [value, schemaNamed(name)])),
    ...(fallback !== undefined && { fallback: schemaNamed(fallback) }),
  });
}

/** The types that a record of this type may have, each once. */
export function casesOf({ variants }: Schema): Schema[] {
  return variants
    ? [...new Set([...variants.cases.values(), ...(variants.fallback ? [variants.fallback] : [])])]
    : [];
}

/** A type may be a case of itself, which means its own fields, but two types must not choose each other. */
export function checkNoLoop(schema: Schema): void {
  if (casesOf(schema).some((each) => each !== schema && familyOf(each).includes(schema)))
    throw new ModelError('One of its cases has it as a case in turn.');
}

/** The type, its cases, and theirs in turn. */
export function familyOf(schema: Schema): Schema[] {
  const family = new Set([schema]);
  for (const each of family) for (const inner of casesOf(each)) family.add(inner);
  return [...family];
}
