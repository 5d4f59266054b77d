export type Fields = Record<string, unknown>;

/** What is wrong with a record, without its place in the file. */
export interface Problem {
  readonly field?: string;
  readonly value?: string;
  readonly code: string;
  readonly reason: string;
}

/** A value that does not fit its field's type. The record holds null in its place, at `holder[key]`. */
export interface Misfit extends Problem {
  readonly field: string;
  readonly value: string;
  readonly holder: object;
  readonly key: string | number;
}

/**
 * - `record`: see `record` and `misfits`.
 * - `blank`: something between records. `empty-row` is a row of empty cells, which might have been meant.
 * - `bad`: see `problem`. Reading can go on after it.
 * - `broken`: see `problem`. Where the next record starts is unknown.
 * - `unfinished`: the bytes end within the record.
 */
export type Outcome = 'record' | 'blank' | 'empty-row' | 'bad' | 'broken' | 'unfinished';

/** Reads one record at a time from UTF-8. Its properties describe the last one, so a read allocates little. */
export interface RecordReader {
  read(bytes: Buffer, start: number, end: number): Outcome;
  /** Where the next read starts. */
  readonly next: number;
  /** The line breaks passed. */
  readonly lines: number;
  readonly record: Fields;
  readonly misfits: readonly Misfit[];
  readonly problem: Problem;
  /** Paths of the first few JSON keys that the type does not declare. */
  readonly unknownKeys: ReadonlySet<string>;
  /** What is wrong if the input ends here, with or without part of a record left over. */
  problemAtEnd(isWithinRecord: boolean): Problem | undefined;
}

export const NO_PROBLEM: Problem = { code: '', reason: '' };

/** Assigns a key of users' data, which may be `__proto__`. */
export function setOwn(holder: object, key: string | number, value: unknown): void {
  if (key !== '__proto__') (holder as Fields)[key] = value;
  else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}
