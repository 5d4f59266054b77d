import type { Field, FieldType } from '@fieldcast/core';

export type Tags = ReadonlyMap<string, string>;

/** A place that holds a value: a field, or the items of one. */
export interface Slot {
  readonly field: Field;
  readonly type: FieldType;
  readonly tags: Tags;
  readonly nullable: boolean;
  /** On an enum target, from an override: source member → its own member. */
  readonly members?: Readonly<Record<string, string>>;
  /** On a target, from an override. */
  readonly table?: object;
  readonly fallback?: unknown;
}

/** Whether the slot is a field, and not its items, whose key may be left out. */
export const mayLeaveOut = ({ field, type }: Slot): boolean =>
  type === field.type && (field.optional === true || field.extraKeys === true);
