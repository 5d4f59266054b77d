import type { Frame } from '../compile/frame';
import type { SourceRecord } from '../compile/values';
import type { I32 } from '../wasm/expressions';

/** Emits the reading of the row at a position. Gives its record, and where the next row starts. */
export type RowReader = (
  frame: Frame,
  at: I32,
  end: I32,
) => { readonly record: SourceRecord; readonly next: I32 };
