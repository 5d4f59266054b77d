import { MINUS, ZERO } from '../../ascii';
import { I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';
import { takeDigits } from './digits';

const INT64_DIGITS = 19;

/** Reads an int64 that is spelled as it would be written. */
export const readInteger = kernel('readInteger', SPAN, { isValid: I32, value: I64 }, (f, { start, end }) => {
  const isNegative = f.let(I32.byteAt(start).eq(MINUS));
  const first = f.let(start.add(isNegative));
  const [at, magnitude] = [f.let(first), f.let(I64.of(0))];
  takeDigits(f, at, end, magnitude, INT64_DIGITS);
  const isTidy = I32.byteAt(first).ne(ZERO).or(end.sub(start).eq(1));
  const fits = magnitude.leU(isNegative.widen().add(2n ** 63n - 1n));
  f.return({
    isValid: at.eq(end).and(end.sub(first).isWithin(1, INT64_DIGITS)).and(isTidy).and(fits),
    value: isNegative.choose(magnitude.negated(), magnitude),
  });
});
