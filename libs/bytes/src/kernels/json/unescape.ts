import { BACKSLASH, byteOf, QUOTE } from '../../ascii';
import { SCRATCH } from '../../memory-map';
import type { Body, Label } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { meaningOfEscape, quotesAndControls, valueOfHexDigit } from '../byte-classes';
import { ensureRoom, keep, put, type Span } from '../spans';

const [FIRST_HIGH_HALF, FIRST_LOW_HALF, HALVES] = [0xd800, 0xdc00, 0x400];
/** Where a text starts and ends, as in a slot. */
const PLACE = { start: 0, end: 4, bytes: 8 };
const RESULTS = { closing: I32, place: I32 };

/** The bits of the bytes that JSON escapes. */
export const escapedBytes = (bytes: V128): I32 => quotesAndControls(bytes).or(bytes.eq(BACKSLASH)).mask();

export const textAt = (place: I32): Span => ({
  start: I32.at(place, PLACE.start),
  end: I32.at(place, PLACE.end),
});

/**
 * Checks a string from after its opening quote, and copies its text. `closing` is 0 if it is no string. `place` is
 * for `textAt`, or 0 if the text has half a surrogate pair, which has no UTF-8.
 */
export const unescape = kernel('unescape', { at: I32 }, RESULTS, (f, { at }) => {
  const place = f.let(I32.at(SCRATCH.next));
  const o = f.let(place.add(PLACE.bytes));
  f.store(place, o, PLACE.start);
  f.block((invalid) =>
    f.loop((_, again) => {
      ensureRoom(f, SCRATCH, o, 0);
      const bytes = f.let(V128.at(at));
      f.store(o, bytes);
      const stops = f.let(escapedBytes(bytes));
      f.if(stops.isZero(), () => (f.increase(at, VECTOR_BYTES), f.increase(o, VECTOR_BYTES), f.jump(again)));
      f.increase(at, stops.ctz());
      f.increase(o, stops.ctz());
      f.if(I32.byteAt(at).eq(QUOTE), () => {
        f.if(place, () => (f.store(place, o, PLACE.end), keep(f, o)));
        f.return({ closing: at, place });
      });
      f.jumpIf(I32.byteAt(at).ne(BACKSLASH), invalid);
      const letter = f.let(I32.byteAt(at, 1));
      f.if(letter.ne(byteOf('u')), () => {
        const meaning = f.let(meaningOfEscape(letter));
        f.jumpIf(meaning.isZero(), invalid);
        put(f, o, meaning);
        f.increase(at, 2);
        f.jump(again);
      });
      const unit = takeUnit(f, at, invalid);
      f.if(
        unit.isWithin(FIRST_HIGH_HALF, FIRST_LOW_HALF + HALVES - 1).isZero(),
        () => (putUnit(f, o, unit), f.jump(again)),
      );
      f.block((half) => {
        f.jumpIfAny([unit.ge(FIRST_LOW_HALF), I32.twoBytesAt(at).ne(BACKSLASH | (byteOf('u') << 8))], half);
        const low = f.let(takeUnit(f, at, invalid).sub(FIRST_LOW_HALF));
        f.jumpIf(low.gtU(HALVES - 1), half);
        const codePoint = f.let(unit.sub(FIRST_HIGH_HALF).mul(HALVES).add(low).add(0x10000));
        f.store(o, spread(codePoint, 4).or(0x808080f0));
        f.increase(o, 4);
        f.jump(again);
      });
      f.set(place, 0);
    }),
  );
  f.return({ closing: 0, place: 0 });
});

function takeUnit(f: Body<typeof RESULTS>, at: I32, invalid: Label): I32 {
  const digits = [2, 3, 4, 5].map((offset) => f.let(valueOfHexDigit(I32.byteAt(at, offset))));
  f.jumpIf(digits.reduce((all, digit) => all.or(digit)).gt(15), invalid);
  f.increase(at, 6);
  return f.let(digits.reduce((value, digit) => value.shl(4).or(digit)));
}

/** Six bits to a byte, the highest first. */
const spread = (codePoint: I32, size: number): I32 =>
  Array.from({ length: size }, (_, byte) =>
    codePoint
      .shrU(6 * (size - 1 - byte))
      .and(0x3f)
      .shl(8 * byte),
  ).reduce((all, next) => all.or(next));

/** Without a branch, since the scripts of a text mix. */
function putUnit(f: Body<typeof RESULTS>, o: I32, unit: I32): void {
  const [isWide, isWider] = [f.let(unit.ge(0x80)), f.let(unit.ge(0x800))];
  const three = f.let(spread(unit, 3));
  f.store(o, isWider.choose(three.or(0x8080e0), isWide.choose(three.shrU(8).or(0x80c0), unit)));
  f.increase(o, isWide.add(isWider).add(1));
}
