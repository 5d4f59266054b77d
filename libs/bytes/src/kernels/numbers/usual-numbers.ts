import { MINUS, NINE, POINT, ZERO } from '../../ascii';
import type { Body, Label } from '../../wasm/body';
import { type F64, I32, I64, V128, VECTOR_BYTES } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { lowBits, type Span } from '../spans';
import { beyondNine, digitsBefore, floatTenTo, tenTo, valueOf, WORD_DIGITS } from './digits';

// Short numbers, spelled as they would be written. These emit code in place, and jump to `unusual` for any other.
// They have no loop, so the engine drops the working out of a value where only its spelling is used.

/** How many words most of them fill, and how many digits and what size they can have. */
export const INTEGERS = {
  int32: { words: 1, digits: 10, largest: 2n ** 31n - 1n },
  int64: { words: 2, digits: 19, largest: 2n ** 63n - 1n },
};

/** `start` is moved past the zeros that pad it. */
export function usualInteger<R extends Types>(
  f: Body<R>,
  { start, end }: Span,
  { words, digits, largest }: (typeof INTEGERS)['int32'],
  unusual: Label,
): I64 {
  const isNegative = f.let(I32.byteAt(start).eq(MINUS));
  const first = f.let(start.add(isNegative));
  const [count, most] = [f.let(end.sub(first)), words * WORD_DIGITS];
  const magnitude = f.declare(I64);
  const valueBefore = (last: I32, size: I32, used: number) => {
    const parts = digitsBefore(last, size)
      .slice(-used)
      .map((word) => f.let(word));
    for (const part of parts) f.jumpIf(beyondNine(part).ne(0), unusual);
    return parts.map(valueOf).reduce((high, low) => high.mul(10 ** WORD_DIGITS).add(low));
  };
  f.if(
    count.isWithin(1, most),
    () => f.set(magnitude, valueBefore(end, count, words)),
    () => {
      f.jumpIf(count.isWithin(most, digits).isZero(), unusual);
      const high = valueBefore(end.sub(most), count.sub(most), 1).mul(10n ** BigInt(most));
      f.set(magnitude, high.add(valueBefore(end, I32.of(most), words)));
      f.jumpIf(magnitude.gtU(largest), unusual);
    },
  );
  f.if(hasLeadingZero(first, end.sub(start)), () => {
    f.jumpIf(isNegative, unusual);
    const zeros = f.let(V128.at(start).eq(ZERO).mask().xor(-1).ctz());
    f.jumpIf(zeros.eq(VECTOR_BYTES), unusual);
    f.increase(start, zeros.min(count.sub(1)));
  });
  return isNegative.choose(magnitude.negated(), magnitude);
}

/** In one comparison: only a zero can stay below the `size`, of up to 32, and only if that is not 1. */
export const hasLeadingZero = (first: I32, size: I32): I32 =>
  I32.byteAt(first).xor(ZERO).shl(5).add(1).lt(size);

/** Of up to sixteen bytes after its sign, and no negative zero. */
export function usualDecimal<R extends Types>(f: Body<R>, { start, end }: Span, unusual: Label) {
  const isNegative = f.let(I32.byteAt(start).eq(MINUS));
  const first = f.let(start.add(isNegative));
  const [size, bytes] = [f.let(end.sub(first)), f.let(V128.at(first))];
  f.jumpIf(size.isWithin(1, VECTOR_BYTES).isZero(), unusual);
  const lanes = f.let(lowBits(size));
  const points = f.let(bytes.eq(POINT).mask().and(lanes));
  const digits = bytes.isWithin(ZERO, NINE).mask().and(lanes);
  // Neither the first byte nor the last may be the point.
  const inner = lanes.shrU(2).shl(1);
  f.jumpIf(digits.or(points.and(inner)).ne(lanes), unusual);
  f.jumpIf(points.and(points.sub(1)), unusual);
  const whole = f.let(points.or(lanes.add(1)).ctz());
  const significant = bytes
    .isWithin(ZERO + 1, NINE)
    .mask()
    .and(lanes);
  f.if(hasLeadingZero(first, whole.add(isNegative)), () =>
    f.jumpIfAny([whole.ne(1), isNegative.and(significant.isZero())], unusual),
  );
  return { isNegative, first, whole, places: size.sub(whole).sub(points.ne(0)), significant };
}

/** `String` writes a float with more zeros after its point with an exponent. */
const MOST_PLACES = 6;

/** Up to fourteen digits are their float's shortest, but for zeros at the end of the fraction. */
export function usualFloat<R extends Types>(
  f: Body<R>,
  text: Span,
  unusual: Label,
): { value: F64; end: I32 } {
  const { isNegative, first, whole, significant, ...decimal } = usualDecimal(f, text, unusual);
  const places = f.let(decimal.places);
  f.jumpIfAny([whole.gt(WORD_DIGITS), places.gt(MOST_PLACES)], unusual);
  const digits = valueOf(digitsBefore(first.add(whole), whole)[1])
    .mul(tenTo(places))
    .add(valueOf(digitsBefore(text.end, places)[1]));
  const magnitude = f.let(digits.toFloat().div(floatTenTo(places)));
  return {
    value: isNegative.choose(magnitude.neg(), magnitude),
    end: first.add(32).sub(significant.or(lowBits(whole)).clz()),
  };
}
