import type { ModelFile } from '@fieldcast/core';
import type { Message } from '@fieldcast/project';
import type { WriteOptions } from '../options';
import type { Fields } from '../read/problem';
import type { Cell } from './cells';
import type { FormatBase, FormatInput, FormatOutput } from './format-base';

/** A file that can be read anywhere. A stream or a packed file is first copied to a temporary one. */
export interface BinaryInput extends FormatInput {
  /** A regular file with the bytes, for a library that opens its own. Messages use `file`. */
  readonly path: string;
  readonly size: number;
  /** Gives new memory, shorter than `length` only at the end of the file. Progress is measured by these calls. */
  read(position: number, length: number): Buffer;
}

/** One row of a table. */
export interface Row {
  /** The row's number in messages, from 1. It rises from row to row. */
  readonly line: number;
  /** By column. Holes, and cells that are missing at the end, are empty. */
  readonly cells: readonly (Cell | undefined)[];
}

/** What {@link BinaryFormat.open} finds. */
export interface OpenTable {
  /** The names of the columns. Without them, the header is looked for among the first rows, as in CSV. */
  readonly columns?: readonly string[];
  /**
   * Whether the format has a null of its own. Then empty text is text, null markers mean nothing, and a row of
   * nulls is a record. Otherwise give no cell, or `''`, for an empty one.
   */
  readonly hasNulls?: boolean;
  /** Batches of a few hundred to a few thousand rows. It is read once, and perhaps not to its end. */
  readonly rows: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
  /** The file's own schema, for `infer`, with the type of its records under `typeName`. */
  model?(typeName: string): ModelFile;
  /** Called once, however the run ends. */
  close?(): void;
}

/** Where {@link BinaryFormat.write} writes, and what. */
export interface BinaryOutput extends FormatOutput {
  readonly options: WriteOptions;
  /** Appends to the file. Wait for each call; after that, `bytes` may be used again. */
  write(bytes: Uint8Array): Promise<void>;
  warn(message: Message): void;
}

/** Writes the records of one run. The file appears once `finish` has settled, and not at all after an error. */
export interface BinaryWriter<Encoded = unknown> {
  /**
   * Prepares one record, or refuses it. Values are as the mapper gives them: `int64` a bigint, `decimal` its
   * digits, an enum its member's name, `Date` a Date (see `nanosecondsOf`), and an absent field `undefined`.
   */
  encode(record: Fields): Encoded;
  /** Takes the next records, in order. */
  write(records: readonly Encoded[]): void | Promise<void>;
  finish(): void | Promise<void>;
  /** Frees what is held when the run fails. */
  abort?(): void;
}

/**
 * A format whose cells have types, and whose files are read as a whole, such as xlsx or Parquet. It runs on the
 * calling thread. Throw a `DataError` for a file that cannot be read on, and a `UsageError` for a wrong option.
 *
 * @example
 * const counters: BinaryFormat = {
 *   kind: 'binary',
 *   name: 'counters',
 *   extensions: ['cnt'],
 *   open(input) {
 *     const bytes = input.read(0, input.size);
 *     const rows = Array.from(bytes, (count, at) => ({ line: at + 1, cells: [count] }));
 *     return { columns: ['count'], hasNulls: true, rows: [rows] };
 *   },
 * };
 */
export interface BinaryFormat extends FormatBase {
  readonly kind: 'binary';
  /** Absent if the format is only written. */
  open?(input: BinaryInput): OpenTable | Promise<OpenTable>;
  /** Absent if the format is only read. */
  write?(output: BinaryOutput): BinaryWriter;
}
