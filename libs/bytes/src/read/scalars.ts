import type { ScalarKind } from '@fieldcast/core';
import { inspect } from '@fieldcast/core/backend';
import { Evaluator } from '../compile/evaluator';
import type { Frame } from '../compile/frame';
import { callHost } from '../compile/host-calls';
import { Merge } from '../compile/merge';
import { emitBlock } from '../compile/steps';
import { type SourceRecord, text, type Value } from '../compile/values';
import { tidyAmount } from '../kernels/numbers/amounts';
import {
  CELL_READ,
  includesPlain,
  readDecimalCell,
  readFloatCell,
  readIntegerCell,
} from '../kernels/numbers/read-cell';
import { readLongFloat } from '../kernels/numbers/read-long-float';
import { usualMarksOf } from '../kernels/numbers/tidy-number';
import { INTEGERS, usualDecimal, usualFloat, usualInteger } from '../kernels/numbers/usual-numbers';
import { isEmpty, type Span } from '../kernels/spans';
import type { NumberStyle } from '../layout';
import { F64, I32, I64 } from '../wasm/expressions';

// What cells and JSON values have in common: text that is read as a field's type, or leaves the row.

export type NumberKind = Extract<ScalarKind, 'int32' | 'int64' | 'float64' | 'decimal'>;

/** Blank text is null. */
export function readNumber(frame: Frame, cell: Span, kind: NumberKind, style: NumberStyle): Value {
  const { f } = frame;
  const spelling = { start: f.let(cell.start), end: f.let(cell.end) };
  const isNull = f.let(I32.of(0));
  const take = ({ start, end }: Span) => {
    frame.leaveIf(end.eq(CELL_READ.declined));
    f.set(spelling.start, start);
    f.set(spelling.end, end);
    f.set(isNull, end.eq(CELL_READ.blank));
  };
  const { unusual } = frame;
  const unlessEmpty = (read: () => void) => f.if(isEmpty(cell), () => f.set(isNull, 1), read);

  if (kind === 'decimal') {
    if (unusual && includesPlain(style)) {
      const shape = { isNegative: f.declare(I32), places: f.declare(I32) };
      unlessEmpty(() => {
        const { isNegative, places } = usualDecimal(f, cell, unusual);
        f.set(shape.isNegative, isNegative);
        f.set(shape.places, places);
      });
      return { type: 'text', ...spelling, isDecimal: true, shape, isNull };
    }
    const marks = usualMarksOf(style);
    if (unusual && marks)
      unlessEmpty(() => {
        const { start, end } = tidyAmount(f, cell, marks, unusual);
        f.set(spelling.start, start);
        f.set(spelling.end, end);
      });
    else {
      take(f.call(readDecimalCell(style), cell));
      f.set(spelling.end, isNull.choose(spelling.start, spelling.end));
    }
    return { type: 'text', ...spelling, isDecimal: true, isNull };
  }
  if (kind === 'float64') {
    const [value, unspelled] = [f.let(F64.of(0)), f.let(F64.of(0))];
    f.block((done) => {
      const isQuick = unusual && includesPlain(style);
      if (isQuick) {
        f.if(isEmpty(cell), () => (f.set(isNull, 1), f.jump(done)));
        f.block((longer) => {
          const usual = usualFloat(f, cell, longer);
          f.set(value, usual.value);
          f.set(spelling.end, usual.end);
          f.jump(done);
        });
        f.set(value, f.call(readLongFloat, cell).value);
        f.jumpIf(value.eq(0).isZero(), done);
      }
      const readAny = () => f.call(readFloatCell(style), cell);
      const read = isQuick ? f.seldom(readAny) : readAny();
      take(read);
      f.set(value, read.value);
      f.set(unspelled, read.value);
    });
    return { type: 'float', value, spelling: { ...spelling, unspelled }, isNull };
  }
  const value = f.let(I64.of(0));
  if (unusual) unlessEmpty(() => f.set(value, usualInteger(f, spelling, INTEGERS[kind], unusual)));
  else {
    const read = f.call(readIntegerCell(style), cell);
    take(read);
    f.set(value, read.value);
    if (kind === 'int32') frame.leaveIf(value.ne(value.narrow().widenSigned()));
  }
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
