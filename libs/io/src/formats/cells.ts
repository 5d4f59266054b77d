import type { JsonText } from '@fieldcast/core';

/** A number with all its digits, as in a decimal column, a JSON document or a sheet. */
export interface NumberCell {
  readonly kind: 'number';
  /** A sign, digits, a point and perhaps an exponent: `-12.50`, `1.5e+21`. It fills every number field. */
  readonly text: string;
  /** What an untagged text field gets in place of `text`, such as `00417` for 417 in a sheet. It may be a getter. */
  readonly shown?: string;
  /** What a `float64` field gets in place of `text`, where that was rounded from a binary number. */
  readonly float?: number;
}

/**
 * A date, a time of day, or both. It fills a `Date` and any field with a date tag, whatever the tag's pattern;
 * other text fields get ISO 8601. Only an `instant` has a zone: the rest are read in the date rule's.
 *
 * @example
 * const noon: DateCell = { kind: 'dateTime', milliseconds: Date.UTC(2024, 2, 15, 12) };
 */
export interface DateCell {
  readonly kind: 'date' | 'time' | 'dateTime' | 'instant';
  /** Whole milliseconds since 1970-01-01T00:00 on the cell's own clock; for a `time`, since midnight. */
  readonly milliseconds: number;
  /** What comes after those, from 0 to 999,999. */
  readonly nanoseconds?: number;
}

/** Text that is never taken for a null marker or a blank, as a quoted CSV cell is not. */
export interface TextCell {
  readonly kind: 'text';
  readonly text: string;
}

/** A cell without a usable value, such as `#DIV/0!`. Its record is bad if the mapper reads its field. */
export interface ErrorCell {
  readonly kind: 'error';
  /** What the cell shows. It is null instead if this is one of the user's null markers. */
  readonly text: string;
  /** What is wrong and what to do, as it follows a colon: `the formula has no result. Save it again.` */
  readonly reason: string;
}

/** Named values, in order: a JSON object, a struct or a map. It fills a record or a dictionary. */
export interface ObjectCell {
  readonly kind: 'object';
  readonly keys: readonly string[];
  readonly values: readonly Cell[];
}

/**
 * One value as a format holds it. Fieldcast binds cells to the fields of the source type, in the same way for
 * every format, and refuses what does not fit.
 *
 * A string directly in a row is read by its field's type, as a CSV cell is: `'12'` fills an `int32`. A `number`
 * or a `bigint` is exactly that value. An array fills a list. A `JsonText` is read as JSON, or gives a text field its text.
 */
export type Cell =
  | null
  | string
  | boolean
  | number
  | bigint
  | TextCell
  | NumberCell
  | DateCell
  | ErrorCell
  | ObjectCell
  | JsonText
  | readonly Cell[];
