import { wordOf } from '../ascii';
import { type Arena, SCRATCH, TABLES } from '../memory-map';
import type { Body } from '../wasm/body';
import { I32, I64, V128, VECTOR_BYTES } from '../wasm/expressions';
import type { Types } from '../wasm/signature';

// What kernels of every kind are made of. These emit code in place.

/** UTF-8 in memory, from `start` up to `end`. */
export interface Span {
  readonly start: I32;
  readonly end: I32;
}

export const SPAN = { start: I32, end: I32 };
/** What a kernel gives for a text that it leaves to JavaScript. */
export const NO_SPAN = { start: 0, end: 0 };

export const sizeOf = ({ start, end }: Span): I32 => end.sub(start);
export const isEmpty = ({ start, end }: Span): I32 => start.eq(end);

/** The lowest `count` bits, from 0 to 31. */
export const lowBits = (count: I32): I32 => I32.of(1).shl(count).sub(1);

/** A bit for each of the next sixteen bytes that lies before `end`. */
export const lanesBefore = (at: I32, end: I32): I32 => lowBits(end.sub(at).min(VECTOR_BYTES));

/** As many bytes as a word has bits. */
export const BLOCK_BYTES = 4 * VECTOR_BYTES;

export const blockAt = <R extends Types>(f: Body<R>, at: I32): V128[] =>
  [0, 1, 2, 3].map((index) => f.let(V128.at(at, index * VECTOR_BYTES)));

/** Each byte's top bit, the first lowest. */
export function maskOfBlock(block: readonly V128[]): I64 {
  const half = (first: number) =>
    block[first]!.mask()
      .or(block[first + 1]!.mask().shl(VECTOR_BYTES))
      .widen();
  return half(0).or(half(2).shl(32));
}

const maskAddress = (count: I32) => I32.of(TABLES.prefixMask + VECTOR_BYTES).sub(count);

/** The first `count` bytes at an address, from 0 to 16, and then zeros. */
export const vectorPrefix = (at: I32, count: I32): V128 => V128.at(at).and(V128.at(maskAddress(count)));

/** Eight of those bytes, from `offset` 0 or 8. */
export const wordPrefix = (at: I32, count: I32, offset = 0): I64 =>
  I64.at(at, offset).and(I64.at(maskAddress(count), offset));

/** Copies whole vectors, and moves `o` past the text. What lands beyond it is overwritten by whatever comes next. */
export function copy<R extends Types>(f: Body<R>, o: I32, text: Span): void {
  f.scoped(() => {
    const size = f.let(sizeOf(text));
    f.store(o, V128.at(text.start));
    f.if(size.gt(VECTOR_BYTES), () => {
      const done = f.let(I32.of(VECTOR_BYTES));
      f.doWhile(() => {
        f.store(o.add(done), V128.at(text.start.add(done)));
        f.store(o.add(done), V128.at(text.start.add(done), VECTOR_BYTES), VECTOR_BYTES);
        f.increase(done, 2 * VECTOR_BYTES);
        return done.lt(size);
      });
    });
    f.increase(o, size);
  });
}

/** The same for up to 32 bytes, without a branch. */
export function copyShort<R extends Types>(f: Body<R>, o: I32, text: Span): void {
  for (const offset of [0, VECTOR_BYTES]) f.store(o, V128.at(text.start, offset), offset);
  f.increase(o, sizeOf(text));
}

export function put<R extends Types>(f: Body<R>, o: I32, byte: I32 | number): void {
  f.storeByte(o, byte);
  f.increase(o);
}

/** A row that needs more than an arena has is left to the general path. */
export function ensureRoom<R extends Types>(f: Body<R>, arena: Arena, at: I32, size: I32 | number): void {
  f.trapIf(at.add(size).gtU(arena.end));
}

/** Where up to `size` bytes may be written. `keep` then says how many were. */
export function reserve<R extends Types>(f: Body<R>, size: I32 | number): I32 {
  const start = f.let(I32.at(SCRATCH.next));
  ensureRoom(f, SCRATCH, start, size);
  return start;
}

export function keep<R extends Types>(f: Body<R>, end: I32): void {
  f.store(SCRATCH.next, end);
}

/** Whether this text stands at an address. */
export function startsWith<R extends Types>(f: Body<R>, start: I32, text: string): I32 {
  const bytes = Buffer.from(text);
  const isSame = f.let(I32.of(1));
  for (let offset = 0; offset < bytes.length; offset += 8) {
    const part = bytes.subarray(offset, offset + 8);
    const holds = I64.at(start, offset)
      .and((1n << BigInt(8 * part.length)) - 1n)
      .eq(wordOf(part));
    f.set(isSame, offset === 0 ? holds : isSame.and(holds));
  }
  return isSame;
}

export const isText = <R extends Types>(f: Body<R>, span: Span, text: string): I32 =>
  f.let(
    sizeOf(span)
      .eq(Buffer.byteLength(text))
      .and(startsWith(f, span.start, text)),
  );
