import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { Expression, RecordRoutine } from '@fieldcast/core/backend';
import type { Evaluator } from '../compile/evaluator';
import type { Frame } from '../compile/frame';
import type { Span } from '../kernels/spans';
import type { I32 } from '../wasm/expressions';

/** Emits a loop that writes items, each after `beforeItem`. */
export type ItemLoop = (json: NestingWriter, beforeItem: (key: () => Span) => void) => void;

/** Emits what a format puts around values. Each method writes at `o`, and moves it. */
export interface Writer {
  /** Equal for writers that emit the same code. */
  readonly key: string;
  row(frame: Frame, o: I32, record: () => void): void;
  record(frame: Frame, o: I32, fields: () => void): void;
  /** The fields to write, in order. */
  fieldsOf(target: Schema, routine: RecordRoutine): readonly Field[];
  /** Whether a nested record's fields are written as if they were its holder's. Else it is JSON. */
  hasColumnsFor(schema: Schema): boolean;
  asJson(frame: Frame, o: I32, write: (json: NestingWriter) => void): void;
  beforeField(frame: Frame, o: I32, name: string): void;
  /** One of `declared` among them leaves the row. */
  extraKeys(frame: Frame, o: I32, declared: readonly string[], isEmpty: I32, loop: ItemLoop): void;
  absent(values: Evaluator, o: I32, field: Field): void;
  null(frame: Frame, o: I32, type: FieldType): void;
  /** `value` is not null. */
  scalar(values: Evaluator, o: I32, value: Expression, type: FieldType): void;
}

export interface NestingWriter extends Writer {
  /** A list or a dictionary. */
  items(frame: Frame, o: I32, isList: boolean, loop: ItemLoop): void;
}
