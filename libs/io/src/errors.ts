import { quote } from '@fieldcast/project';

/** Where in the input a {@link DataError} lies, as far as that is known. */
export interface DataErrorDetails {
  readonly file: string;
  readonly line?: number;
  /** Counted from 1. */
  readonly record?: number;
  readonly field?: string;
  readonly value?: string;
  readonly code: string;
  readonly reason: string;
}

/** The input holds a bad record, or cannot be read as its format. */
export class DataError extends Error implements DataErrorDetails {
  override readonly name = 'DataError';
  declare readonly file: string;
  declare readonly line?: number;
  declare readonly record?: number;
  declare readonly field?: string;
  declare readonly value?: string;
  declare readonly code: string;
  declare readonly reason: string;

  constructor(details: DataErrorDetails) {
    const { file, line, record, field, value, code, reason } = details;
    const place = [
      file,
      line !== undefined && `line ${line}${record === undefined ? '' : ` (record ${record})`}`,
      field !== undefined && `field ${/^[\w.[\]]+$/.test(field) ? field : quote(field)}`,
      value !== undefined && `value ${quote(value)}`,
    ];
    super(`${place.filter(Boolean).join(', ')}: ${reason}`);
    Object.assign(this, { file, line, record, field, value, code, reason });
  }
}
