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
