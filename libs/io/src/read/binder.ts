import type { Mapper, Schema } from '@fieldcast/core';
import type { Message } from '@fieldcast/project';
import type { Cell } from '../formats/cells';
import type { Format } from '../formats/format';
import type { Fields, Misfit, Problem } from './problem';
import type { RowKind } from './table/rows';

/** A type, with the mapper whose rules read its names, and the formats that its files may be in. */
export interface RecordType {
  readonly mapper: Mapper;
  readonly schema: Schema;
  readonly formats?: readonly Format[];
  /** Whether any absent key is read as undefined. Otherwise only an optional one is, and users' functions see null. */
  readonly keepsAbsence?: boolean;
}

/** What became of the last row that was read. Being properties, they cost a row no allocation. */
export interface LastRecord {
  readonly record: Fields;
  readonly misfits: readonly Misfit[];
  /** Of a row that is `bad`. */
  readonly problem: Problem;
  readonly notice: Message | undefined;
  /** Paths of the first few keys that the type does not declare, since it was last cleared. */
  readonly unknownKeys: Set<string>;
}

/** Turns the rows of any format into records of a type. */
export interface Binder extends LastRecord {
  bind(row: Cell): RowKind;
}
