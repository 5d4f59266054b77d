import { eightOf, MINUS, ZERO } from '../../ascii';
import type { Body } from '../../wasm/body';
import { I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import type { Types } from '../../wasm/signature';
import { digitsOf, storeDigits, WORD_DIGITS } from './digits';

const WORD_LIMIT = 10 ** WORD_DIGITS;
const ANY = { min: -Infinity, max: Infinity };

export const writeInteger = kernel('writeInteger', { o: I32, value: I64 }, { o: I32 }, (f, { o, value }) => {
  putInteger(f, o, value);
  f.return({ o });
});

/** Emits the writing of an integer, with only the code that its bounds need, and moves `o`. */
export function putInteger<R extends Types>(f: Body<R>, o: I32, integer: I64, { min, max } = ANY): void {
  f.scoped(() => {
    const value = f.let(integer);
    if (min < 0) {
      const isNegative = f.let(value.lt(0));
      f.storeByte(o, MINUS);
      f.increase(o, isNegative);
      f.set(value, isNegative.choose(value.negated(), value));
    }
    putMagnitude(f, o, value, Math.min(Math.max(-min, max), 2 ** 63));
  });
}

function putMagnitude<R extends Types>(f: Body<R>, o: I32, value: I64, most: number): void {
  const oneWord = () => {
    const text = digitsOf(f, value);
    // The last digit stays, even if it is zero.
    const zeroBits = f.let(
      text
        .xor(eightOf(ZERO))
        .or(1n << 56n)
        .ctz()
        .and(56),
    );
    f.store(o, text.shrU(zeroBits));
    f.set(o, o.add(WORD_DIGITS).sub(zeroBits.narrow().shrU(3)));
  };
  if (most < WORD_LIMIT) return oneWord();
  f.if(value.ltU(WORD_LIMIT), oneWord, () => {
    const high = f.let(value.divU(WORD_LIMIT));
    putMagnitude(f, o, high, most / WORD_LIMIT);
    storeDigits(f, o, value.sub(high.mul(WORD_LIMIT)), WORD_DIGITS);
    f.increase(o, WORD_DIGITS);
  });
}
