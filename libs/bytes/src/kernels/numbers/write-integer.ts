import { eightOf, MINUS, ZERO } from '../../ascii';
import { I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { digitsOf, storeDigits, WORD_DIGITS } from './digits';

const WORD_LIMIT = 10 ** WORD_DIGITS;
export const LONGEST_INTEGER = 20;

export const writeInteger = kernel(
  'writeInteger',
  { o: I32, value: I64 },
  { o: I32 },
  (f, { o, value }, self) => {
    const isNegative = f.let(value.lt(0));
    f.storeByte(o, MINUS);
    f.increase(o, isNegative);
    f.set(value, isNegative.choose(value.negated(), value));
    f.if(value.gtU(WORD_LIMIT - 1), () => {
      const high = f.let(value.divU(WORD_LIMIT));
      f.set(o, f.call(self, { o, value: high }).o);
      storeDigits(f, o, value.sub(high.mul(WORD_LIMIT)), WORD_DIGITS);
      f.return({ o: o.add(WORD_DIGITS) });
    });
    const digits = digitsOf(f, value);
    // The last digit stays, even if it is zero.
    const zeroBits = f.let(
      digits
        .or(1n << 56n)
        .ctz()
        .and(56),
    );
    f.store(o, digits.or(eightOf(ZERO)).shrU(zeroBits));
    f.return({ o: o.add(WORD_DIGITS).sub(zeroBits.narrow().shrU(3)) });
  },
);
