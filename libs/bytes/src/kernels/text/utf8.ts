import { FIRST_BEYOND_ASCII } from '../../ascii';
import { I32, type V128 } from '../../wasm/expressions';

const FIRST_LEADING_BYTE = 0xc0;

/** A bit for each byte that starts a character. Among signed bytes, those that go on with one are the lowest. */
export const characterStarts = (bytes: V128): I32 => bytes.lt(FIRST_LEADING_BYTE).mask().xor(0xffff);

/** The size of the character that starts with this byte, which is its count of leading ones beyond ASCII. */
export const characterSize = (first: I32): I32 =>
  first.lt(FIRST_BEYOND_ASCII).choose(I32.of(1), first.xor(0xff).clz().sub(24));

/** The code point of the character of that size at an address. */
export function codePointOf(at: I32, size: I32): I32 {
  const lead = I32.byteAt(at).and(size.eq(1).choose(I32.of(0x7f), I32.of(0x7f).shrU(size)));
  const asFourBytes = [1, 2, 3].reduce(
    (sum, offset) => sum.shl(6).or(I32.byteAt(at, offset).and(0x3f)),
    lead,
  );
  return asFourBytes.shrU(I32.of(4).sub(size).mul(6));
}
