import { CR, SPACE, TAB, wordOf } from '../../ascii';
import type { Body } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import type { Types } from '../../wasm/signature';
import { isOfClass, SPACES } from '../byte-classes';
import { SPAN, type Span } from '../spans';

const bytesOf = (character: string) => Number(wordOf(character));
/** Those of three bytes, but for U+2000 to U+200A, which are tested as a range. */
const WIDE_SPACES = [...SPACES.replace(/[\t-\u00a0\u2000-\u200a]/g, '')].map(bytesOf);

const isAsciiSpace = (byte: I32) => byte.eq(SPACE).or(byte.isWithin(TAB, CR));
const isNoBreakSpace = (at: I32) => I32.twoBytesAt(at).eq(bytesOf('\u00a0'));
const isWideSpace = (at: I32) => {
  const isEnOrEm = I32.twoBytesAt(at)
    .eq(bytesOf('\u2000') & 0xffff)
    .and(I32.byteAt(at, 2).le(bytesOf('\u200a') >> 16));
  return isEnOrEm.or(I32.at(at).and(0xffffff).isOneOf(WIDE_SPACES));
};

/** Whether a character that starts with this byte could be white space. */
export const mayBeSpace = (byte: I32): I32 => isOfClass(byte, 'startsSpace');

/** Emits the dropping of up to sixteen plain spaces on each side, and calls `trim` only if there may be more. */
export function trimInPlace<R extends Types>(f: Body<R>, text: Span): Span {
  const [start, end] = [f.let(text.start), f.let(text.end)];
  f.if(start.ne(end), () => {
    const others = (at: I32) => V128.at(at).eq(SPACE).mask().xor(-1);
    const padding = f.let(others(end.sub(VECTOR_BYTES)).shl(VECTOR_BYTES).or(0x8000).clz());
    f.increase(start, others(start).ctz());
    f.set(end, end.sub(padding));
    const mayGoOn = mayBeSpace(I32.byteAt(start)).or(isOfClass(I32.byteAt(end.sub(1)), 'endsSpace'));
    f.if(mayGoOn.or(start.ge(end)), () => {
      const trimmed = f.call(trim, text);
      f.set(start, trimmed.start);
      f.set(end, trimmed.end);
    });
  });
  return { start, end };
}

export const trim = kernel('trim', SPAN, SPAN, (f, { start, end }) => {
  const trimSide = (edge: I32, direction: 1 | -1) =>
    f.while(start.lt(end), (done, again) => {
      const character = (size: number) => (direction === 1 ? edge : edge.sub(size));
      const drop = (size: number) => () => (f.increase(edge, direction * size), f.jump(again));
      const byte = f.let(I32.byteAt(character(1)));
      f.jumpIf(isOfClass(byte, direction === 1 ? 'startsSpace' : 'endsSpace').isZero(), done);
      f.if(isAsciiSpace(byte), drop(1));
      f.if(isNoBreakSpace(character(2)), drop(2));
      f.if(isWideSpace(character(3)).and(end.sub(start).ge(3)), drop(3));
      f.jump(done);
    });
  trimSide(start, 1);
  trimSide(end, -1);
  f.return({ start, end });
});
