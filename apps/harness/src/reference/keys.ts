import type { Field, Schema } from '@fieldcast/core';
import type { NamedField } from './names/fields';
import { booleanOf, toNumber, type Scalar } from './values/scalars';

export type Entries = Record<string, unknown>;

/** A class's getters count, but what every object inherits does not. */
const readKey = (record: Entries, key: string) =>
  key in Object.prototype && !Object.hasOwn(record, key) ? undefined : record[key];

export const declares = ({ fields }: Schema, key: string): boolean =>
  fields.some(({ name, aliases, extraKeys }) => !extraKeys && (name === key || aliases?.includes(key)));

/** The value that an absent key stands for. */
export function standInOf({ absentAs, type: { kind } }: Field): Scalar | undefined {
  if (absentAs === undefined) return undefined;
  const text = String(absentAs);
  return kind === 'string' || kind === 'enum'
    ? text
    : kind === 'boolean'
      ? booleanOf(text)
      : toNumber(text, kind);
}

/** What a record of the type `owner` holds for a field. */
export function heldIn(record: Entries, owner: Schema, { field, nullable }: NamedField): unknown {
  if (field.extraKeys)
    return Object.fromEntries(
      Object.entries(record).filter(([key, value]) => value !== undefined && !declares(owner, key)),
    );
  const held = [field.name, ...(field.aliases ?? [])]
    .map((key) => readKey(record, key))
    .find((value) => value !== undefined);
  const isMissing = held === undefined || (held === null && !nullable);
  return isMissing ? (standInOf(field) ?? held) : held;
}

/** Whether a target leaves its key out for this result. */
export function isLeftOut(result: unknown, field: Field): boolean {
  if (result === undefined || (field.optional !== false && result === standInOf(field))) return true;
  if (!field.omitEmpty || result === null) return false;
  return 'item' in field.type ? Object.keys(result).length === 0 : result === '';
}
