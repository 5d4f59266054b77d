import { byteOf, CASE_BIT, MINUS, NINE, PLUS, POINT, ZERO } from '../../ascii';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';

/** Checks a number, and gives its end, or 0. */
export const readNumber = kernel('readNumber', { at: I32 }, { end: I32 }, (f, { at }) => {
  const skipDigits = () => {
    const start = f.let(at);
    f.doWhile(() => {
      const count = f.let(V128.at(at).isWithin(ZERO, NINE).mask().xor(-1).ctz());
      f.increase(at, count);
      return count.eq(VECTOR_BYTES);
    });
    f.returnIf(at.eq(start), { end: 0 });
    return start;
  };
  const next = I32.byteAt(at);
  f.increase(at, next.eq(MINUS));
  const first = skipDigits();
  f.returnIf(I32.byteAt(first).eq(ZERO).and(at.sub(first).gt(1)), { end: 0 });
  f.if(next.eq(POINT), () => (f.increase(at), skipDigits()));
  f.if(
    next.or(CASE_BIT).eq(byteOf('e')),
    () => (f.increase(at, I32.byteAt(at, 1).isOneOf([PLUS, MINUS]).add(1)), skipDigits()),
  );
  f.return({ end: at });
});
