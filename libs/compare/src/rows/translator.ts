import { ChunkConverter, type Pair } from '@fieldcast/io/jobs';
import type { createReader, InputLayout } from '@fieldcast/io/records';
import type { Schema } from '@fieldcast/core';
import { CANONICAL_LAYOUT } from './cells';
import type { Fields } from './values';

export type RecordReader = ReturnType<typeof createReader>;

/** What turns one side's records into canonical rows. */
export interface Translator {
  readonly side: 'ours' | 'legacy';
  createReader(): RecordReader;
  /** The row of the record that `reader` has just read from `bytes`, or undefined if it is filtered out. */
  translate(reader: RecordReader, bytes: Buffer, start: number): string | undefined;
  /** That record as the report should show it, after `translate`. */
  source?(reader: RecordReader): Fields;
  /** Gives the same rows byte to byte, and stops at any record that is not plainly good. */
  converterFor(bytes: Buffer): ChunkConverter | undefined;
  /** Told of keys that the converter ignored. True if its rows are still good. */
  mayIgnoreKeys: boolean;
}

const STRUCTURES = ['record', 'list', 'dictionary', 'unsupported'];

/** CSV cells cannot tell a null record from a record of nulls, and a JSON document has one reader only. */
export const canUseConverter = ({ fields }: Schema, { format }: InputLayout): boolean =>
  format !== 'json' && fields.length > 0 && !fields.some(({ type }) => STRUCTURES.includes(type.kind));

export function createConverter(pair: Pair, input: InputLayout): ChunkConverter {
  const job = { file: '', firstLine: 0, input, output: CANONICAL_LAYOUT, keepsRejects: false, tuned: true };
  return new ChunkConverter(pair, job, 0);
}
