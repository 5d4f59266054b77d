import { eightOf, ZERO } from '../../ascii';
import { TABLES } from '../../memory-map';
import type { Body } from '../../wasm/body';
import { F64, I32, I64 } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';

// Eight digits at a time in one 64-bit word, the first in the lowest byte, so that their count costs no branch.

export const WORD_DIGITS = 8;

export const tenTo = (exponent: I32): I64 => I64.at(exponent.shl(3), TABLES.tens);
export const floatTenTo = (exponent: I32): F64 => F64.at(exponent.shl(3), TABLES.floatTens);
export const fiveTo = (exponent: I32): I64 => I64.at(exponent.shl(3), TABLES.fives);

export const isDigit = (byte: I32): I32 => byte.xor(ZERO).ltU(10);

/** The top bit of each byte that is above 9, as far as the first such byte. */
export const beyondNine = (digits: I64): I64 =>
  digits
    .add(eightOf(0x7f - 9))
    .or(digits)
    .and(eightOf(0x80));

/** Joins neighbours into twos, then fours, then all eight. */
export function valueOf(digits: I64): I64 {
  const twos = digits
    .mul(10 * 2 ** 8 + 1)
    .shrU(8)
    .and(0x00ff00ff00ff00ffn);
  const fours = twos
    .mul(100 * 2 ** 16 + 1)
    .shrU(16)
    .and(0x0000ffff0000ffffn);
  return fours.mul(10_000 * 2 ** 32 + 1).shrU(32);
}

/** The `count` bytes before an address, from 0 to 16, as digits at the end of two words. The others are 0. */
export function digitsBefore(end: I32, count: I32): [high: I64, low: I64] {
  const word = (offset: number) =>
    I64.at(end.sub(2 * WORD_DIGITS - offset))
      .xor(eightOf(ZERO))
      .and(I64.at(count, TABLES.suffixMask + offset));
  return [word(0), word(WORD_DIGITS)];
}

/** Reads digits from `at` up to `limit` onto the end of `value`, and moves `at`. No more than `most` can be there. */
export function takeDigits<R extends Types>(f: Body<R>, at: I32, limit: I32, value: I64, most: number): void {
  const step = () => {
    const digits = f.let(I64.at(at).xor(eightOf(ZERO)));
    const count = f.let(beyondNine(digits).ctz().narrow().shrU(3));
    f.set(count, count.min(f.let(limit.sub(at))));
    // In two halves, since a shift by 64 would shift nothing.
    const half = f.let(I32.of(32).sub(count.shl(2)).widen());
    f.set(value, value.mul(tenTo(count)).add(valueOf(digits.shl(half).shl(half))));
    f.increase(at, count);
    return count.eq(WORD_DIGITS);
  };
  f.scoped(() => (most <= WORD_DIGITS ? step() : f.doWhile(step)));
}

const TABLED_DIGITS = 4;

/** The last `width` of the four digits of a number below 10⁴. */
const tabled = (value: I32, width = TABLED_DIGITS): I32 =>
  I32.at(value.shl(2), TABLES.fourDigits + TABLED_DIGITS - width);

/** The text of a number below 10⁸, with leading zeros. */
export function digitsOf<R extends Types>(f: Body<R>, value: I64): I64 {
  // The product and shift divide by 10⁴, exactly for such numbers.
  const high = f.let(value.mul(109_951_163).shrU(40).narrow());
  const low = value.narrow().sub(high.mul(10 ** TABLED_DIGITS));
  return f.let(tabled(high).widen().or(tabled(low).widen().shl(32)));
}

/** Writes exactly `width` digits, up to eight, of a number that has no more. It does not move `o`. */
export function storeDigits<R extends Types>(
  f: Body<R>,
  o: I32,
  value: I64,
  width: number,
  offset = 0,
): void {
  if (width <= TABLED_DIGITS) return f.store(o, tabled(value.narrow(), width), offset);
  f.scoped(() => f.store(o, digitsOf(f, f.hold(value)).shrU(8 * (WORD_DIGITS - width)), offset));
}
