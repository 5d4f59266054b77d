import type { SchemaElement } from 'hyparquet';

/** A value as a page holds it. An INT64 or a long decimal is a number while that is exact. */
export type Physical = boolean | number | bigint | string;

/** A column's place in the schema, but for its name. */
export type Annotated = Omit<SchemaElement, 'name'> & Required<Pick<SchemaElement, 'type'>>;

export interface ColumnType {
  readonly element: Annotated;
  /** For values that were noted before their type was known. */
  readonly toPhysical?: (value: never) => Physical;
  /** Why the column is text in place of the type that was meant. */
  readonly whyText?: string;
}

/** Chooses a column's type from all its values, since no field says how many places or digits they have. */
export interface TypeFinder {
  note(value: never): void;
  choose(): ColumnType;
}

export const TEXT: Annotated = {
  type: 'BYTE_ARRAY',
  converted_type: 'UTF8',
  logical_type: { type: 'STRING' },
};
export const JSON_TEXT: Annotated = {
  type: 'BYTE_ARRAY',
  converted_type: 'JSON',
  logical_type: { type: 'JSON' },
};
export const DATE: Annotated = { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } };
