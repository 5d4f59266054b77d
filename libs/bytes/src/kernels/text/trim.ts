import { CR, FIRST_BEYOND_ASCII, SPACE, TAB, wordOf } from '../../ascii';
import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';

const bytesOf = (character: string) => Number(wordOf(character));
/** With U+00A0 and U+2000 to U+200A, what JavaScript's `trim` removes beyond ASCII. */
const WIDE_SPACES = ['\u1680', '\u2028', '\u2029', '\u202f', '\u205f', '\u3000', '\ufeff'].map(bytesOf);

const isAsciiSpace = (byte: I32) => byte.eq(SPACE).or(byte.isWithin(TAB, CR));
const isNoBreakSpace = (at: I32) => I32.twoBytesAt(at).eq(bytesOf('\u00a0'));
const isWideSpace = (at: I32) => {
  const isEnOrEm = I32.twoBytesAt(at)
    .eq(bytesOf('\u2000') & 0xffff)
    .and(I32.byteAt(at, 2).le(bytesOf('\u200a') >> 16));
  return isEnOrEm.or(I32.at(at).and(0xffffff).isOneOf(WIDE_SPACES));
};

/** Whether a character that starts or ends with this byte could be white space. */
export const mayBeSpace = (byte: I32): I32 => byte.isWithin(SPACE + 1, FIRST_BEYOND_ASCII - 1).isZero();

export const trim = kernel('trim', SPAN, SPAN, (f, { start, end }) => {
  const trimSide = (edge: I32, direction: 1 | -1) =>
    f.while(start.lt(end), (done, again) => {
      const character = (size: number) => (direction === 1 ? edge : edge.sub(size));
      const drop = (size: number) => () => (f.increase(edge, direction * size), f.jump(again));
      const byte = f.let(I32.byteAt(character(1)));
      f.jumpIf(mayBeSpace(byte).isZero(), done);
      f.if(isAsciiSpace(byte), drop(1));
      f.if(isNoBreakSpace(character(2)), drop(2));
      f.if(isWideSpace(character(3)).and(end.sub(start).ge(3)), drop(3));
      f.jump(done);
    });
  trimSide(start, 1);
  trimSide(end, -1);
  f.return({ start, end });
});
