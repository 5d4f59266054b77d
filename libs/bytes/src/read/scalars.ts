import type { ScalarKind } from '@fieldcast/core';
import { inspect } from '@fieldcast/core/backend';
import { Evaluator } from '../compile/evaluator';
import type { Frame } from '../compile/frame';
import { callHost } from '../compile/host-calls';
import { Merge } from '../compile/merge';
import { emitBlock } from '../compile/steps';
import { type SourceRecord, text, type Value } from '../compile/values';
import { CELL_READ, readDecimalCell, readFloatCell, readIntegerCell } from '../kernels/numbers/read-cell';
import type { Span } from '../kernels/spans';
import type { NumberStyle } from '../layout';
import { I32 } from '../wasm/expressions';

// What cells and JSON values have in common: text that is read as a field's type, or leaves the row.

export type NumberKind = Extract<ScalarKind, 'int32' | 'int64' | 'float64' | 'decimal'>;

/** Blank text is null. */
export function readNumber(frame: Frame, cell: Span, kind: NumberKind, style: NumberStyle): Value {
  const { f } = frame;
  const check = ({ end }: Span) => (
    frame.leaveIf(end.eq(CELL_READ.declined)),
    f.let(end.eq(CELL_READ.blank))
  );
  if (kind === 'decimal') {
    const read = f.call(readDecimalCell(style), cell);
    const isNull = check(read);
    return {
      type: 'text',
      start: read.start,
      end: f.let(isNull.choose(read.start, read.end)),
      isDecimal: true,
      isNull,
    };
  }
  if (kind === 'float64') {
    const { value, ...spelling } = f.call(readFloatCell(style), cell);
    return { type: 'float', value, spelling, isNull: check(spelling) };
  }
  const { value, ...spelling } = f.call(readIntegerCell(style), cell);
  const isNull = check(spelling);
  if (kind === 'int32') frame.leaveIf(value.ne(value.narrow().widenSigned()));
  return { type: kind === 'int32' ? 'integer' : 'bigint', value, spelling, isNull };
}

/** The mapper's own date rule reads it, so that its time zone holds for files too. */
export function readDate(frame: Frame, cell: Span, isNull: I32): Value {
  const { request } = frame.compilation;
  const merge = new Merge(frame, 'date');
  frame.f.if(isNull.isZero(), () => {
    const mapper = request.dateMapper();
    const routine = mapper && inspect(mapper).program.routines[0];
    if (routine?.kind !== 'record') {
      const date = callHost(frame, (iso: string) => request.readDate(iso), [text(cell)], 'date');
      frame.leaveIf(date.isNull!);
      return merge.take(date);
    }
    const record: SourceRecord = {
      key: 'date',
      fieldNames: [],
      base: I32.of(0),
      at: () => record,
      field: () => text(cell),
    };
    const values = new Evaluator(frame);
    values.bindings.bind(routine.source, { type: 'record', record });
    emitBlock(values, routine.fields[0]!.block, (result) => merge.take(values.value(result)));
  });
  return { ...merge.value, isNull, isAbsent: undefined };
}
