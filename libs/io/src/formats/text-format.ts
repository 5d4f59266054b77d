import type { ByteLayout } from '@fieldcast/bytes';
import type { Schema } from '@fieldcast/core';
import type { ReadOptions, WriteOptions } from '../options';
import type { InputLayout, OutputLayout } from '../read/layout';
import type { Fields, Problem } from '../read/problem';
import type { Message } from '@fieldcast/project';
import type { Cell } from './cells';
import type { FormatBase, FormatInput, FormatOutput } from './format-base';
import type { ColumnMatch } from '../read/table/columns';

/** The start of an input, unpacked and as UTF-8. */
export interface TextInput extends FormatInput {
  /** Whether an option or the file's name chose this format, and not its content. */
  readonly isNamed: boolean;
  /** The first bytes: all that have arrived once `isEnough` is true, or the whole input. */
  readonly peek: (isEnough: (head: Buffer) => boolean) => Promise<Buffer>;
}

/** What {@link TextFormat.open} finds. */
export interface OpenText<Layout extends InputLayout = InputLayout> {
  readonly layout: Layout;
  /** How many of the bytes that `peek` gave come before the first record. */
  readonly dataStart: number;
  /** The format that the content turns out to be in, if that is another, as CSV with tabs is `tsv`. */
  readonly name?: string;
  /** For a table: the line of its header. */
  readonly headerLine?: number;
  /** For a table: its first rows, from which the decimal mark is told. */
  readonly sample?: readonly (readonly Cell[])[];
}

/** Finds places between records, so that parts of an input can be converted side by side. */
export interface Splitter {
  /**
   * The last place in `bytes[0..length)` where a record very probably starts, or 0. Bytes before `fresh` had none.
   * A wrong guess only costs time, but the place must be between characters, and not within CRLF.
   */
  cut(bytes: Buffer, length: number, fresh: number): number;
  /**
   * In bytes that start with a record: where the first record after `target` surely starts, else the last one, else
   * 0. Without it, a file is not shared among the machines of a cluster.
   */
  boundary?(bytes: Buffer, target: number): number;
  /** Whether every line break ends a record, so that `boundary` may be given bytes from anywhere. */
  readonly hasOneRecordALine?: boolean;
  /** What to do about a record that is over the limit of length. */
  readonly adviceIfTooLong?: string;
}

/**
 * - `row`: see `row`.
 * - `blank`: something between records.
 * - `bad`: a record that cannot be read; see `problem`. Reading goes on after it.
 * - `broken`: see `problem`, which lies `lines` further on. Where the next record starts is unknown.
 * - `unfinished`: the bytes end too soon. They come again with more after them, or go to `problemAtEnd`.
 */
export type ScanStep = 'row' | 'blank' | 'bad' | 'broken' | 'unfinished';

/**
 * Reads one row at a time from valid UTF-8. Its properties describe the last one, so that a scan allocates little.
 * It must remember nothing between rows: chunks are scanned on several threads, in any order.
 */
export interface RowScanner {
  scan(bytes: Buffer, start: number, end: number): ScanStep;
  /** The array of cells if the layout has `columns`, and otherwise an object cell. */
  readonly row: Cell;
  /** Where the next scan starts. */
  readonly next: number;
  /** The line breaks passed. */
  readonly lines: number;
  readonly problem?: Problem;
  /** Something to warn of at this row. Equal notices become one warning, with a count and the first line. */
  readonly notice?: Message;
  /** Where the record's own text ends, for the rejects, if more than a line break lies between that and `next`. */
  readonly textEnd?: number;
  /** Something to warn of once in a file, and where it first is in these rows. Not every row goes to `scan`. */
  doubtIn?(bytes: Buffer): { readonly at: number; readonly message: Message } | undefined;
  /** What is wrong if the input ends with these bytes, mostly none, which no scan could finish. */
  problemAtEnd?(rest: Buffer): Problem | undefined;
}

/** Text that a spreadsheet would run, and its column. */
export interface Formula {
  readonly field: string;
  readonly value: string;
}

/** Writes records as text. Like a scanner, it must remember nothing between them. */
export interface TextWriter {
  /** The record's text. Values are as {@link BinaryWriter.encode} gets them. */
  write(record: Fields): string;
  /** What comes before the first record, such as a header. */
  readonly opening?: string;
  /** How many bytes of the first record `opening` takes the place of, as a JSON array's `[` does of a comma. */
  readonly replaced?: number;
  closing?(isEmpty: boolean): string;
  /** The first text written that a spreadsheet would run. The caller clears it. */
  formula?: Formula | undefined;
}

/**
 * A format whose files are records in a row, as CSV and JSON are. Fieldcast unpacks and decodes the input, cuts it
 * into chunks and converts those on several threads. So layouts are plain data, and name the format that made them.
 *
 * @example
 * const lines: TextFormat = {
 *   kind: 'text',
 *   name: 'lines',
 *   extensions: ['lines'],
 *   open: () => ({ layout: { format: 'lines', columns: ['text'] }, dataStart: 0 }),
 *   read: () => ({
 *     row: [] as string[],
 *     next: 0,
 *     lines: 1,
 *     scan(bytes, start) {
 *       const end = bytes.indexOf('\n', start);
 *       Object.assign(this, { row: [bytes.toString('utf8', start, end)], next: end + 1 });
 *       return 'row';
 *     },
 *   }),
 * };
 */
export interface TextFormat<
  In extends InputLayout = InputLayout,
  Out extends OutputLayout = OutputLayout,
> extends FormatBase {
  readonly kind: 'text';
  /** Works out from the first bytes how the rest is read. */
  open(input: TextInput): OpenText<In> | Promise<OpenText<In>>;
  /** By default, chunks are cut at any line break. The last chunk always ends in LF. */
  split?(layout: In): Splitter;
  read(layout: In): RowScanner;
  /** Checks the options, and settles how a run writes. By default the layout is just the format's name. */
  chooseLayout?(options: WriteOptions & Pick<ReadOptions, 'null'>): Out;
  /** Absent if the format is only read. */
  write?(output: FormatOutput, layout: Out): TextWriter;
  /** For Fieldcast's own formats: the layouts as the byte path takes them, if it knows them. It may change. */
  readonly bytePath?: {
    input(layout: In, match: () => ColumnMatch, schema: Schema): ByteLayout['input'] | undefined;
    output(layout: Out): ByteLayout['output'] | undefined;
  };
}
