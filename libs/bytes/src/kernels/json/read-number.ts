import { byteOf, CASE_BIT, MINUS, NINE, PLUS, POINT, ZERO } from '../../ascii';
import type { Body, Label } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { isDigit } from '../numbers/digits';

/** Emits the check of a number that starts with the byte `first`, and moves `at` to its end. */
export function passNumber<R extends Types>(f: Body<R>, at: I32, first: I32, invalid: Label): void {
  const next = f.declare(I32);
  // The sign is passed with the digits, so that the search for their end need not wait for it.
  const skipDigits = (signs: I32 | number) => {
    const start = f.let(at.add(signs));
    const count = f.let(V128.at(at).isWithin(ZERO, NINE).mask().or(signs).xor(-1).ctz());
    f.increase(at, count);
    f.if(count.eq(VECTOR_BYTES), () => f.while(isDigit(I32.byteAt(at)), () => f.increase(at)));
    f.jumpIf(at.eq(start), invalid);
    f.set(next, I32.byteAt(at));
    return start;
  };
  const whole = skipDigits(f.let(first.eq(MINUS)));
  f.jumpIf(I32.byteAt(whole).xor(ZERO).or(at.sub(whole).eq(1)).isZero(), invalid);
  f.if(next.eq(POINT), () => (f.increase(at), skipDigits(0)));
  f.if(
    next.or(CASE_BIT).eq(byteOf('e')),
    () => (f.increase(at, I32.byteAt(at, 1).isOneOf([PLUS, MINUS]).add(1)), skipDigits(0)),
  );
}
