import type { Mapper, PairOptions, Schema } from '@fieldcast/core';
import type { OptionNames } from '@fieldcast/project/messages';

/** A format that is built in. `json` is one array of records, `ndjson` one record a line. */
export type BuiltInFormat = 'csv' | 'tsv' | 'ndjson' | 'json' | 'xlsx';

/** A built-in format, `parquet`, or the name of one of your own. */
export type FormatName = BuiltInFormat | 'parquet' | (string & {});

/**
 * How a delimited file writes text that holds its delimiter, a quote or a line break.
 * - `csv`: in quotes, with a quote doubled (RFC 4180).
 * - `backslash`: in quotes, with `\"` for a quote and `\\` for a backslash, as Spark writes.
 * - `unquoted`: not at all. A quote is text.
 * - `postgres`: with backslash escapes, tabs and `\N` for null, as in the text format of `COPY`.
 * - `mysql`: the same, as in `INTO OUTFILE` and `LOAD DATA` of MySQL and MariaDB.
 */
export type Dialect = 'csv' | 'backslash' | 'unquoted' | 'postgres' | 'mysql';

/** A path, or bytes: a Node stream, a Web stream or any other async iterable. */
export type Input = string | AsyncIterable<Uint8Array | string>;

/** A path, or a stream, which is ended when the run succeeds. */
export type Output = string | NodeJS.WritableStream | WritableStream<Uint8Array>;

/** What settles how a file is read. Everything is detected where that is safe. */
export interface ReadOptions {
  /** By default the file's extension decides, else its content. */
  readonly inputFormat?: FormatName;
  /** Such as `windows-1252`, or `cp037` for EBCDIC. UTF-8, UTF-16 and UTF-32 need none. */
  readonly encoding?: string;
  /** One ASCII character, or `tab`. */
  readonly delimiter?: string;
  /** `csv` by default. Naming it also silences the warnings that suggest another. */
  readonly dialect?: Dialect;
  /** The character around quoted cells. By default `"`, or none in the dialects that do not quote. */
  readonly quote?: string;
  /** The decimal mark in the number columns of a table. The other one separates thousands. */
  readonly decimal?: 'point' | 'comma';
  /** The line, from 1, that holds the column names. */
  readonly headerLine?: number;
  /** `false` if the table has no header. Its columns are then the source type's fields, in order. */
  readonly header?: boolean;
  /** The names of a table's columns. It is taken to have no header, unless `headerLine` says which to replace. */
  readonly columns?: readonly string[];
  /** How many lines at the end are no records, not counting blank ones. */
  readonly footerLines?: number;
  /** Lines of a delimited file that start with this, such as `#`, are skipped. */
  readonly comment?: string;
  /** The sheet of an xlsx input. Needed when several hold data. */
  readonly sheet?: string;
  /** The file to read in a zip archive. Needed when there are several. */
  readonly entry?: string;
  /** The key under which a JSON document has its records, such as `data` or `result.items`; `.` for none. */
  readonly recordsKey?: string;
  /** The text that stands for null in a table, or several. The first is also written. */
  readonly null?: string | readonly string[];
}

/** What settles how a file is written. */
export interface WriteOptions {
  /** By default the output's extension, else the input's format. */
  readonly outputFormat?: FormatName;
  /** `,` `;` `|` or `tab`. */
  readonly outputDelimiter?: string;
  /** `csv` by default, whatever the input's is. */
  readonly outputDialect?: Dialect;
  /** `false` leaves out the header of a delimited file. */
  readonly outputHeader?: boolean;
  /** The text to write for null, in place of the dialect's or the first of `null`. `''` is an empty cell. */
  readonly outputNull?: string;
  /** For Parquet: `snappy` by default, `gzip`, `zstd` or `none`. */
  readonly compression?: string;
  /** Puts `'` before CSV text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
}

/** A pair of types in a model, with the rules and overrides of a config file. Can use worker threads. */
export interface ProjectPair {
  /** The source type's name. `Order` also finds `shop.Order`, if no other type ends so. */
  readonly from: string;
  /** The target type's name. */
  readonly to: string;
  /** The model's path. By default the config's. */
  readonly model?: string;
  /** The config file, or `false` for none. By default the nearest `fieldcast.config.*`. */
  readonly config?: string | false;
  /** Whose keys and forms a Java model follows, in place of the config's. */
  readonly serializer?: 'jackson' | 'spring' | 'gson';
}

/** A pair of schemas with a mapper of your own. Runs on the calling thread. */
export interface MapperPair {
  /** Its rules read the types' names, and its date rule the files' dates. */
  readonly mapper: Mapper;
  /** The type of the input's records. */
  readonly from: Schema;
  /** The type of the output's records. */
  readonly to: Schema;
  /** The third argument of `mapper.compile`. */
  readonly overrides?: PairOptions;
}

/** How far a run has come. */
export interface Progress {
  /** Records read so far. */
  readonly read: number;
  /** Bytes of the input as it is stored. */
  readonly bytesRead: number;
  /** Undefined for a stream. */
  readonly totalBytes: number | undefined;
}

/** What every conversion takes. */
export interface RunOptions extends ReadOptions, WriteOptions {
  /** Keeps bad records here and goes on. Without it, the first one stops the run. */
  readonly rejects?: Output;
  /** The most threads to use, the calling one included. By default one a core, up to four. */
  readonly threads?: number;
  /** Stops the run, and leaves any earlier output untouched. */
  readonly signal?: AbortSignal;
  /** Called after each chunk of the input. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called with each warning as it arises. The summary has them all again. */
  readonly onWarning?: (message: string) => void;
  /** What to call the options in warnings and rejects, for a program with flags or fields of its own. */
  readonly optionNames?: OptionNames;
}

/** What became of the records: `read = written + rejected + filtered`. */
export interface ConvertSummary {
  /** Records in the input, good or bad. Headers, blank rows and comments are none. */
  readonly read: number;
  /** Records in the output. */
  readonly written: number;
  /** Kept in the rejects. */
  readonly rejected: number;
  /** Left out by the pair's filter. */
  readonly filtered: number;
  /**
   * How many records of a text format were converted one by one, and not by the much faster byte path: all those of
   * a tiny input, and otherwise those with an unusual spelling. Rejected ones are not counted.
   */
  readonly generalPath?: number;
  /** If those were many: the cause. */
  readonly hint?: string;
  /** What was guessed, ignored or skipped. */
  readonly warnings: readonly string[];
}
