import type { Notice } from '@fieldcast/io/jobs';
import type { Fields } from './values';

/** Where a row came from. */
export interface RowOrigin {
  /** Counted from 1. */
  readonly record: number;
  readonly line: number;
  /** The source record, on our side. */
  readonly source?: Fields;
}

/** Rows that were made in one go, and the origin of the first. */
export interface Run extends RowOrigin {
  /** The first row's number on its side, from 0. */
  readonly row: number;
  /** The bytes that the rows were made from, unless each is just one line further than the last. */
  readonly raw?: Uint8Array;
}

/** Canonical rows from one chunk of a file. Plain data, which stays valid until the next batch is asked for. */
export interface Batch {
  readonly rows: Buffer;
  readonly firstRow: number;
  readonly count: number;
  readonly runs: readonly Run[];
  /** Of the file as it is stored, so far. */
  readonly bytesRead: number;
}

/** What is only known of a file once it has been read. */
export interface SideSummary {
  readonly filtered: number;
  readonly emptyRows: number;
  readonly unknownKeys: readonly string[];
  readonly notices: readonly Notice[];
}

/** Our records or legacy's, as canonical rows. */
export interface Side {
  /** The next batch, which is never empty; undefined at the end. */
  next(): Promise<Batch | undefined>;
  originOf(runs: readonly Run[], row: number): RowOrigin;
  readonly summary: SideSummary;
  close(): void | Promise<void>;
}

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
