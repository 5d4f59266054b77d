import { MINUS, NINE, POINT, ZERO } from '../../ascii';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { lowBits, SPAN } from '../spans';

/** Whether a text is surely a decimal as it is held. It says no to long ones, and to all that start with `-0`. */
export const isTidyDecimal = kernel('isTidyDecimal', SPAN, { isTidy: I32 }, (f, { start, end }) => {
  const isNegative = f.let(I32.byteAt(start).eq(MINUS));
  f.increase(start, isNegative);
  const [size, bytes] = [f.let(end.sub(start)), f.let(V128.at(start))];
  f.returnIf(size.isWithin(1, VECTOR_BYTES).isZero(), { isTidy: 0 });
  const others = f.let(bytes.isWithin(ZERO, NINE).mask().xor(-1).and(lowBits(size)));
  const whole = f.let(others.or(I32.of(1).shl(size)).ctz());
  const hasPoint = others
    .and(others.sub(1))
    .isZero()
    .and(I32.byteAt(start.add(whole)).eq(POINT));
  const isWellFormed = others.isZero().or(hasPoint.and(whole.gt(0)).and(whole.add(1).lt(size)));
  const startsWell = I32.byteAt(start).ne(ZERO).or(whole.eq(1).and(isNegative.isZero()));
  f.return({ isTidy: isWellFormed.and(startsWell) });
});
