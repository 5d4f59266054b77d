import { fail } from './failures';
import { ownValue, setEntry } from './values';

const DUPLICATE = {
  code: 'duplicate-key',
  reason: 'the target declares a field of that name. Declare the field in the source too.',
};

type Keyed = Record<string, unknown>;

const sets = /* @__PURE__ */ new WeakMap<readonly string[], Set<string>>();

/** Generated code passes the same list for every record, and a wide type has hundreds of keys. */
function setOf(keys: readonly string[]): Set<string> {
  return sets.get(keys) ?? sets.set(keys, new Set(keys)).get(keys)!;
}

/** The value under the first of these keys that the record has. */
export function valueUnder(record: Keyed, keys: readonly string[]): unknown {
  for (const key of keys) {
    const value = key in Object.prototype ? ownValue(record, key) : record[key];
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The entries of a record that its type does not declare. */
export function extraKeysOf(record: Keyed, declared: readonly string[]): Keyed {
  const [extra, known] = [{}, setOf(declared)];
  for (const key of Object.keys(record))
    if (record[key] !== undefined && !known.has(key)) setEntry(extra, key, record[key]);
  return extra;
}

/** Gives the entries back, unless one would take the place of a declared field. */
export function apartFrom(extra: Keyed | null | undefined, declared: readonly string[]): Keyed | undefined {
  const clash = extra ? Object.keys(extra).find((key) => setOf(declared).has(key)) : undefined;
  return clash === undefined ? (extra ?? undefined) : fail(DUPLICATE, [clash], extra![clash]);
}

export function addKeys(target: Keyed, extra: Keyed | null | undefined): void {
  if (extra) for (const key of Object.keys(extra)) setEntry(target, key, extra[key]);
}

/** Whether a list or dictionary has no items. */
export function isEmpty(items: object): boolean {
  return (Array.isArray(items) ? items : Object.keys(items)).length === 0;
}
