import { type Expression, type Operation, rangeOf } from '@fieldcast/core/backend';
import { wordOf } from '../ascii';
import { storeDigits, WORD_DIGITS } from '../kernels/numbers/digits';
import { CELL_READ } from '../kernels/numbers/read-cell';
import { LONGEST_FLOAT, writeFloat } from '../kernels/numbers/write-float';
import { putInteger, writeInteger } from '../kernels/numbers/write-integer';
import { writePadded } from '../kernels/numbers/write-padded';
import { copy, copyShort, ensureRoom, sizeOf, type Span } from '../kernels/spans';
import { skipCharacters } from '../kernels/text/skip-characters';
import { writeInstant } from '../kernels/write-instant';
import { WORKBENCHES } from '../memory-map';
import { I32, I64, V128, VECTOR_BYTES } from '../wasm/expressions';
import type { Bindings } from './bindings';
import type { Frame } from './frame';
import { asInteger } from './merge';
import { NeedsGeneralPath } from './needs-general-path';
import { isOfShortWords, writeShortWord } from './tables';
import { text, type Value } from './values';

type Range = ReturnType<typeof rangeOf>;

/** Where text is being written. */
export interface Cursor {
  readonly o: I32;
  /** Called before each piece, unless the cursor is in the output, which needs no check. */
  readonly makeRoom?: (size: I32 | number) => void;
}

export function writeLiteral(frame: Frame, { o, makeRoom }: Cursor, literal: string): void {
  const size = Buffer.byteLength(literal);
  if (size === 0) return;
  makeRoom?.(size);
  if (size <= 8) frame.f.store(o, I64.of(wordOf(literal)));
  else
    for (let offset = 0; offset < size; offset += VECTOR_BYTES)
      frame.f.store(o, V128.at(frame.literal(literal).start, offset), offset);
  frame.f.increase(o, size);
}

function writeSpan({ f }: Frame, { o, makeRoom }: Cursor, span: Span): void {
  makeRoom?.(sizeOf(span));
  copy(f, o, span);
}

/** Writes a scalar as it is, without quotes or escapes. */
function writeValue(frame: Frame, cursor: Cursor, value: Value, range?: Range): void {
  const { f } = frame;
  const { o } = cursor;
  if (value.type === 'text') return writeSpan(frame, cursor, value);
  if (value.type === 'null') return;
  cursor.makeRoom?.(LONGEST_FLOAT);
  switch (value.type) {
    case 'boolean': {
      const isTrue = f.hold(value.value);
      f.store(o, isTrue.choose(I64.of(wordOf('true')), I64.of(wordOf('false'))));
      return f.increase(o, I32.of('false'.length).sub(isTrue));
    }
    case 'integer':
    case 'bigint':
      if (value.spelling) return copyShort(f, o, value.spelling);
      if (value.write) return value.write(o);
      return frame.unusual
        ? putInteger(f, o, value.value, range)
        : f.set(o, f.call(writeInteger, { o, value: value.value }).o);
    case 'float': {
      const { spelling } = value;
      const print = () => f.set(o, f.call(writeFloat, { o, value: spelling?.unspelled ?? value.value }).o);
      return spelling
        ? f.if(
            spelling.end.eq(CELL_READ.respelled),
            () => f.seldom(print),
            () => copyShort(f, o, spelling),
          )
        : print();
    }
    case 'date':
      f.set(o, f.call(writeInstant, { o, time: value.time, nanoseconds: value.nanoseconds }).o);
      return frame.leaveIf(o.isZero());
    default:
      throw new NeedsGeneralPath(`a ${value.type} is written as a scalar`);
  }
}

/** Writes texts that are made of pieces, without making them first. */
export class Pieces {
  constructor(
    private readonly frame: Frame,
    private readonly bindings: Bindings,
    private readonly valueOf: (node: Expression) => Value,
    private readonly indexOf: (node: Extract<Operation, { kind: 'lookUp' }>) => I32,
  ) {}

  write(cursor: Cursor, expression: Expression): void {
    const { frame } = this;
    const { f } = frame;
    const node = this.bindings.resolve(expression);
    if (node.kind === 'constant' && typeof node.value === 'string')
      return (frame.literal(node.value), writeLiteral(frame, cursor, node.value));
    const [a, b, c] = ('operands' in node ? node.operands : []) as [Expression, Expression, Expression];
    if (node.kind === 'concat') return node.operands.forEach((part) => this.write(cursor, part));
    if (node.kind === 'toText') return this.#value(cursor, a);
    if (node.kind === 'padded') return this.#padded(cursor, node);
    if (node.kind === 'select' && node.type === 'text') {
      const test = this.valueOf(a) as Value & { value: I32 };
      return f.if(
        test.value,
        () => this.write(cursor, b),
        () => this.write(cursor, c),
      );
    }
    if (node.kind === 'lookUp' && isOfShortWords(node.table)) {
      cursor.makeRoom?.(VECTOR_BYTES);
      return writeShortWord(frame, cursor.o, node.table, this.indexOf(node));
    }
    if (!this.bindings.isCut(node)) return this.#value(cursor, node);
    const [start, count] = [f.let(cursor.o), f.let(asInteger(this.valueOf(c)))];
    this.write(cursor, a);
    f.set(cursor.o, f.call(skipCharacters, { start, end: cursor.o, count }).at);
  }

  /** The pieces as one span. */
  join(node: Expression): Value {
    if (node.kind === 'toText') {
      const number = this.bindings.valueOf(this.bindings.resolve(node.operands[0]!));
      if ((number?.type === 'integer' || number?.type === 'bigint') && number.spelling)
        return text(number.spelling);
    }
    return text(inWorkbench(this.frame, (cursor) => this.write(cursor, node)));
  }

  #value(cursor: Cursor, node: Expression): void {
    writeValue(this.frame, cursor, this.valueOf(node), node.type === 'integer' ? rangeOf(node) : undefined);
  }

  #padded({ o, makeRoom }: Cursor, { operands, width }: Operation & { width: number }): void {
    const { f } = this.frame;
    const [value, { min, max }] = [asInteger(this.valueOf(operands[0]!)), rangeOf(operands[0]!)];
    makeRoom?.(width + LONGEST_FLOAT);
    const inPlace = (number: I64) => (storeDigits(f, o, number, width), f.increase(o, width));
    const anyWidth = (number: I64) => f.set(o, f.call(writePadded, { o, value: number, width }).o);
    if (width < 1 || width > WORD_DIGITS) return anyWidth(value);
    if (min >= 0 && max < 10 ** width) return inPlace(value);
    const held = f.hold(value);
    f.if(
      held.ltU(10 ** width),
      () => inPlace(held),
      () => anyWidth(held),
    );
  }
}

/** Gives what `write` writes, as a span that lasts for the row. */
export function inWorkbench(frame: Frame, write: (cursor: Cursor) => void): Span {
  const { f } = frame;
  const arena = WORKBENCHES[frame.workbenches++];
  if (!arena) throw new NeedsGeneralPath('texts are nested too deeply in a formula');
  const start = f.let(I32.at(arena.next));
  const o = f.let(start);
  write({ o, makeRoom: (size) => ensureRoom(f, arena, o, size) });
  f.store(arena.next, o);
  frame.workbenches--;
  return { start, end: o };
}
