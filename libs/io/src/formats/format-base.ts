import type { FieldType, Schema } from '@fieldcast/core';
import type { Message } from '@fieldcast/project';
import type { ReadOptions } from '../options';
import type { Problem } from '../read/problem';
import type { OutputColumn } from '../write/table-columns';
import type { DateCell } from './cells';

/** How a format is known. */
export interface FormatBase {
  /** What the options `inputFormat` and `outputFormat` call it, in lower case. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /**
   * Whether a file that starts so is in this format. A binary format sees at least 8 stored bytes, unless the file
   * is shorter, and outranks the file's name. A text format sees the first line as UTF-8, if the name says nothing.
   */
  recognise?(head: Buffer, options: ReadOptions): boolean;
}

/** How a row of names fits the source type. */
export interface HeaderFit {
  /** For each name, whether it names a field. The other columns are never looked at. */
  readonly isUsed: readonly boolean[];
  /** How many of the type's fields are named. An open type uses more columns than that. */
  readonly named: number;
  /** Whether some field is named, and every one that cannot be null. */
  readonly isEnough: boolean;
  /** Whether a field that cannot be null is left out. */
  readonly lacksRequired: boolean;
  /** Whether every field is named. */
  readonly isComplete: boolean;
}

/** What every format is told of an input. */
export interface FormatInput {
  /** The input's name in messages. */
  readonly file: string;
  readonly options: ReadOptions;
  readonly signal?: AbortSignal;
  /** Undefined when there is no source type, as in `infer`. */
  readonly fit?: (names: readonly string[]) => HeaderFit;
  /** The columns of a table that has no header: the option `columns`, else the source type's fields. */
  columnsWithoutHeader(count: number): readonly string[];
  /** Tells the user, at any time until the last row. Start with `file`. */
  warn(message: Message): void;
}

/** How the values of one field become date cells. */
export interface DateField {
  readonly kind: DateCell['kind'];
  /** Takes a value that is not null. Undefined if it stands for no date. */
  toCell(value: unknown): DateCell | undefined;
}

/** What every format is told of the records that it writes. */
export interface FormatOutput {
  /** The type of the records. */
  readonly schema: Schema;
  /** The type as a flat table, with dotted headers, as CSV has it. Throws if two fields share a header. */
  columns(): readonly OutputColumn[];
  /**
   * For a field that holds dates or times, by its type or its tag: which kind, and a value's cell.
   * `owner` is `schema`, or a type nested in it.
   */
  datesIn(owner: Schema, field: string): DateField | undefined;
  /** The time on the clocks of the date rule's zone. Undefined if that would be read back as another instant. */
  localTime(instant: Date): DateCell | undefined;
  /** Whether a field may be null or absent, by its type or its tags. */
  isNullable(owner: Schema, field: string): boolean;
  /** A field's tags as the rules read them, from its name, the model and the vocabulary: `scale_2_nullable`. */
  tagsOf(owner: Schema, field: string): string;
  /** How to write a value of some type as JSON, with exact digits. */
  printJson(type: FieldType): (value: unknown) => string;
  /** While a record is being encoded: makes it a bad one, which stops the run or goes to the rejects. */
  refuse(problem: Problem): never;
}
