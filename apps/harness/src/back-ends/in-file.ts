import type { FieldType, Schema } from '@fieldcast/core';
import { BadValue } from '../reference/errors';
import { copyOfJson } from '../reference/json';
import { asDeclared } from '../reference/values/scalars';

export const UNWRITABLE = Symbol('unwritable');

const DEEPEST = 50;

/** A value as a file holds it. Cycles and values of the wrong type exist only in memory. */
export function inFile(value: unknown, type: FieldType, depth = 0): unknown {
  if (value == null) return value;
  if (type.kind === 'unsupported' || depth > DEEPEST) return UNWRITABLE;
  if (type.kind === 'json') return jsonInFile(value);
  if (type.kind !== 'record' && !('item' in type)) {
    const scalar = asDeclared(value, type.kind) ?? UNWRITABLE;
    if (typeof scalar === 'string' && /\p{Surrogate}/u.test(scalar)) return UNWRITABLE;
    return typeof scalar === 'object' && !/^(?!0000)\d/.test(scalar.toISOString()) ? UNWRITABLE : scalar;
  }
  const shape = type.kind === 'list' ? '[object Array]' : '[object Object]';
  if (Object.prototype.toString.call(value) !== shape) return UNWRITABLE;
  const given = new Map(
    Object.entries<unknown>(Array.isArray(value) ? [...(value as unknown[])] : (value as never)),
  );
  const entries =
    type.kind === 'record'
      ? fieldsInFile(given, type.schema, depth + 1)
      : [...given].map(([key, item]) => [key, inFile(item ?? null, type.item, depth + 1)] as const);
  const values = entries.map(([, item]) => item);
  if (values.includes(UNWRITABLE)) return UNWRITABLE;
  return type.kind === 'list' ? values : Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

function fieldsInFile(given: Map<string, unknown>, { fields }: Schema, depth: number) {
  const declared = fields.filter(({ extraKeys }) => !extraKeys);
  const keysOf = ({ name, aliases = [] }: Schema['fields'][number]) => [name, ...aliases];
  const rest = fields.find(({ extraKeys }) => extraKeys)?.type;
  const extra = [...given].filter(([key]) => !declared.flatMap(keysOf).includes(key));
  return [
    ...declared.map((field) => {
      const value = keysOf(field)
        .map((key) => given.get(key))
        .find((each) => each !== undefined);
      return [field.name, inFile(value, field.type, depth)] as const;
    }),
    ...(rest && 'item' in rest
      ? extra.map(([key, item]) => [key, inFile(item, rest.item, depth)] as const)
      : []),
  ];
}

function jsonInFile(value: unknown): unknown {
  try {
    return copyOfJson(value);
  } catch (error) {
    if (error instanceof BadValue) return UNWRITABLE;
    throw error;
  }
}
