import type { FieldDefinition } from '@fieldcast/core';
import { EXTRA_KEYS } from '../properties/property';
import type { Fields } from './class-fields';

const ANY_KEYS: FieldDefinition = { type: 'Record<json>', extraKeys: true };
const ANY_VALUE = { type: 'json', optional: true };

/** The fields of a type that may have any keys. */
export const OTHER_KEYS: Fields = new Map([[EXTRA_KEYS, ANY_KEYS]]);

/** One type for classes that no key tells apart. A key that only some have is optional; one of two forms is `json`. */
export function mergeFields(classes: readonly Fields[]): Fields {
  const byKey = new Map<string, FieldDefinition[]>();
  for (const fields of classes) {
    for (const [key, field] of fields) (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(field);
  }
  return new Map([...byKey].map(([key, all]) => [key, mergeField(key, all, all.length === classes.length)]));
}

function mergeField(key: string, all: readonly FieldDefinition[], inEveryClass: boolean): FieldDefinition {
  const fields = all.map((field) => (typeof field === 'string' ? { type: field } : field));
  const agree = new Set(fields.map((field) => JSON.stringify({ ...field, warning: undefined }))).size === 1;
  if (key === EXTRA_KEYS) return agree ? all[0]! : ANY_KEYS;
  if (agree && inEveryClass) return all[0]!;
  const field = fields.find((each) => 'unsupported' in each) ?? fields[0]!;
  // One subclass that cannot be read must not stop the data of the others.
  if ('unsupported' in field) return { ...ANY_VALUE, warning: `${field.unsupported}.` };
  return agree && field.absentAs === undefined ? { ...field, optional: true } : ANY_VALUE;
}
