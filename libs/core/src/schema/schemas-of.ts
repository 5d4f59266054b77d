import type { Schema } from './types';
import { elementOf } from './type-expression';

const lists = new WeakMap<Schema, readonly Schema[]>();

/** A type, its cases and all that their fields can hold, in an order that is the same on every thread. */
export function schemasOf(root: Schema): readonly Schema[] {
  if (lists.has(root)) return lists.get(root)!;
  const found = new Set([root]);
  for (const { fields, variants } of found) {
    for (const type of fields.map((field) => elementOf(field.type)))
      if (type.kind === 'record') found.add(type.schema);
    for (const each of variants?.cases.values() ?? []) found.add(each);
  }
  return lists.set(root, [...found]).get(root)!;
}
