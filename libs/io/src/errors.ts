import { type Message, quote } from '@fieldcast/project';
import { escapeControls, optionIn, spell } from '@fieldcast/project/messages';

/** Where in the input a {@link DataError} lies, as far as that is known. */
export interface DataErrorDetails {
  readonly file: string;
  readonly line?: number;
  /** Counted from 1. */
  readonly record?: number;
  readonly field?: string;
  readonly value?: string;
  readonly code: string;
  readonly reason: Message;
}

/**
 * The input holds a bad record, or cannot be read as its format. No output file has been replaced.
 *
 * @example
 * try {
 *   await convert(options);
 * } catch (error) {
 *   if (error instanceof DataError) console.log(error.line, error.field, error.code); // 3 'express' 'invalid-boolean'
 * }
 */
export class DataError extends Error implements DataErrorDetails {
  override readonly name = 'DataError';
  /** The input's path as it was given, or `input` for a stream. */
  declare readonly file: string;
  /** Where the record starts, from 1. In a sheet it is the row. */
  declare readonly line?: number;
  /** The record's number, from 1. */
  declare readonly record?: number;
  /** The path of the field at fault, such as `lines[0].qty`. */
  declare readonly field?: string;
  /** That field's value, as text. */
  declare readonly value?: string;
  /** The kind of fault, such as `invalid-date`. Codes are stable, and reasons are not. */
  declare readonly code: string;
  /** What is wrong and what to do, without the place. */
  declare readonly reason: string;
  /** The key of an option that may help. */
  declare readonly option?: string;
  /** The message with its options set apart, for a program that has other names for them. */
  declare readonly wording?: Message;

  constructor(details: DataErrorDetails) {
    const { file, line, record, field, value, code, reason } = details;
    const place = [
      escapeControls(file),
      line !== undefined && `line ${line}${record === undefined ? '' : ` (record ${record})`}`,
      field !== undefined && `field ${/^[\w.[\]]+$/.test(field) ? field : quote(field)}`,
      value !== undefined && `value ${quote(value)}`,
    ];
    const wording = [`${place.filter(Boolean).join(', ')}: `, reason].flat();
    super(spell(wording));
    Object.assign(this, { file, line, record, field, value, code, reason: spell(reason) });
    Object.assign(this, { option: optionIn(reason), wording });
  }
}
