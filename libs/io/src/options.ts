import type { Mapper, PairOptions, Schema } from '@fieldcast/core';
import type { Format } from './formats';

/** A path, or bytes: a Node stream, a Web stream or any other async iterable. */
export type Input = string | AsyncIterable<Uint8Array | string>;

/** A path, or a stream, which is ended when the run succeeds. */
export type Output = string | NodeJS.WritableStream | WritableStream<Uint8Array>;

/** What settles how a file is read. Everything is detected where that is safe. */
export interface ReadOptions {
  readonly inputFormat?: Format;
  /** Such as `windows-1252`. UTF-8, UTF-16 and UTF-32 need none. */
  readonly encoding?: string;
  /** One ASCII character, or `tab`. */
  readonly delimiter?: string;
  /** The decimal mark in the number columns of a table. The other one separates thousands. */
  readonly decimal?: 'point' | 'comma';
  /** The line, from 1, that holds the column names. */
  readonly headerLine?: number;
  /** The sheet of an xlsx input. Needed when several hold data. */
  readonly sheet?: string;
  /** The text that stands for null in CSV, read and written. */
  readonly null?: string;
}

export interface WriteOptions {
  /** By default the output's extension, else the input's format. */
  readonly outputFormat?: Format;
  /** `,` `;` `|` or `tab`. */
  readonly outputDelimiter?: string;
  /** Puts `'` before CSV text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
}

/** A pair of types in a model, with the rules and overrides of a config file. Can use worker threads. */
export interface ProjectPair {
  readonly from: string;
  readonly to: string;
  /** The model's path. By default the config's. */
  readonly model?: string;
  /** The config file, or `false` for none. By default the nearest `fieldcast.config.*`. */
  readonly config?: string | false;
}

/** A pair of schemas with a mapper of your own. Runs on the calling thread. */
export interface MapperPair {
  readonly mapper: Mapper;
  readonly from: Schema;
  readonly to: Schema;
  /** The third argument of `mapper.compile`. */
  readonly overrides?: PairOptions;
}

export interface Progress {
  /** Records read so far. */
  readonly read: number;
  /** Bytes of the input as it is stored. */
  readonly bytesRead: number;
  /** Undefined for a stream. */
  readonly totalBytes: number | undefined;
}

export interface RunOptions extends ReadOptions, WriteOptions {
  /** Keeps bad records here and goes on. Without it, the first one stops the run. */
  readonly rejects?: Output;
  /** The most threads to use, the calling one included. By default one a core, up to four. */
  readonly threads?: number;
  /** Stops the run, and leaves any earlier output untouched. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (message: string) => void;
}

export type ConvertStreamOptions = (ProjectPair | MapperPair) & RunOptions;

export type ConvertOptions = ConvertStreamOptions & { readonly input: Input; readonly output: Output };

/** What became of the records: `read = written + rejected + filtered`. */
export interface ConvertSummary {
  readonly read: number;
  readonly written: number;
  readonly rejected: number;
  /** Left out by the pair's filter. */
  readonly filtered: number;
  readonly warnings: readonly string[];
}
