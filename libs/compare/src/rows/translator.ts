import { ChunkConverter, type Pair } from '@fieldcast/io/jobs';
import type { createReader, InputLayout, LastRecord, Problem, RecordType } from '@fieldcast/io/records';
import type { Schema } from '@fieldcast/core';
import type { OptionNames } from '@fieldcast/project/messages';
import { CANONICAL_LAYOUT } from './cells';
import type { Fields } from './values';

export type RecordReader = ReturnType<typeof createReader>;

export interface TranslatorOptions {
  readonly usesBytePath: boolean;
  readonly optionNames?: OptionNames;
}

/** What turns one side's records into canonical rows. */
export interface Translator {
  readonly side: 'ours' | 'legacy';
  /** By which its file is read. */
  readonly type: RecordType;
  /** The row of the record that has just been read, or undefined if it is filtered out. */
  translate(read: LastRecord): string | undefined;
  /** The row that stands for a record which could not be read. */
  encodeProblem(problem: Problem): string;
  /** That record as the report should show it, after `translate`. */
  source?(read: LastRecord): Fields;
  /** Gives the same rows from the bytes of a text format, and stops at any record that is not plainly good. */
  createConverter(): ChunkConverter | undefined;
  /** Told of keys that the converter ignored. True if its rows are still good. */
  mayIgnoreKeys: boolean;
}

const STRUCTURES = ['record', 'list', 'dictionary', 'json', 'unsupported'];

/** CSV cells cannot tell a null record from a record of nulls, and a copy knows nothing of a field's other forms. */
export const canUseConverter = ({ fields, variants }: Schema): boolean =>
  fields.length > 0 &&
  !variants &&
  !fields.some(
    ({ type, absentAs, lenient }) => STRUCTURES.includes(type.kind) || absentAs !== undefined || lenient,
  );

export function createConverter(pair: Pair, input: InputLayout): ChunkConverter {
  const job = {
    file: '',
    firstLine: 0,
    input,
    output: CANONICAL_LAYOUT,
    keepsRejects: false,
    bytePath: true,
  };
  return new ChunkConverter(pair, job, { isEager: true });
}
