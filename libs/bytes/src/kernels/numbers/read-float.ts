import { byteOf, CASE_BIT, MINUS, PLUS, POINT, ZERO } from '../../ascii';
import type { Body } from '../../wasm/body';
import { F64, I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';
import { floatTenTo, takeDigits } from './digits';
import { compare, EXACT_DIGITS, magnitudeOf, MOST_PLACES, roundsToFloat } from './float-parts';

const MOST_DIGITS = 18;
/** `String` writes anything smaller with an exponent. */
export const LEAST_PLAIN_FLOAT = 1e-6;

/** `end` is where the float's own shortest spelling ends, if the text starts with it; else one of these. */
export const FLOAT_READ = { declined: 0, respelled: 1 };
const RESULTS = { end: I32, value: F64 };
const DECLINED = { end: FLOAT_READ.declined, value: F64.of(0) };

/** Reads the nearest float, provided that it stands for the same number. Otherwise, or in doubt, it declines. */
export const readFloat = kernel('readFloat', SPAN, RESULTS, (f, { start, end }) => {
  const isNegative = f.let(I32.byteAt(start).eq(MINUS));
  const first = f.let(start.add(isNegative));
  const [at, digits, places] = [f.let(first), f.let(I64.of(0)), f.let(I32.of(0))];
  f.returnIf(first.ge(end), DECLINED);
  takeDigits(f, at, end, digits, MOST_DIGITS);
  const count = f.let(at.sub(first));
  const isPlain = f.let(I32.byteAt(first).ne(ZERO).or(count.eq(1)));
  f.returnIf(count.isZero(), DECLINED);
  const shortestEnd = f.let(at);

  f.if(I32.byteAt(at).eq(POINT).and(at.lt(end)), () => {
    f.increase(at);
    const fraction = f.let(at);
    f.if(digits.isZero().and(count.eq(1)), () => {
      f.while(I32.byteAt(at).eq(ZERO).and(at.lt(end)), () => f.increase(at));
      f.set(count, fraction.sub(at));
    });
    takeDigits(f, at, end, digits, MOST_DIGITS);
    f.set(places, at.sub(fraction));
    f.returnIf(places.isZero(), DECLINED);
    f.increase(count, places);
    f.set(shortestEnd, at);
    f.while(I32.byteAt(shortestEnd.sub(1)).eq(ZERO), () => f.increase(shortestEnd, -1));
    f.set(shortestEnd, shortestEnd.sub(shortestEnd.eq(fraction)));
  });
  f.if(at.ne(end), () => {
    f.set(places, places.sub(readExponent(f, at, end)));
    f.set(isPlain, 0);
  });
  f.returnIf(count.gt(MOST_DIGITS).or(places.isWithin(-MOST_PLACES, MOST_PLACES).isZero()), DECLINED);

  // Where both numbers are exact floats, so is their rounded quotient or product.
  const value = f.let(digits.toFloat());
  f.if(
    places.ge(0),
    () => f.set(value, value.div(floatTenTo(places))),
    () => f.set(value, value.mul(floatTenTo(I32.of(0).sub(places)))),
  );
  f.if(digits.ge(10 ** EXACT_DIGITS), () => {
    f.returnIf(places.lt(0), DECLINED);
    f.set(isPlain, isPlain.and(correct(f, value, digits, places)));
  });
  const isWritten = isPlain.and(
    F64.of(LEAST_PLAIN_FLOAT).le(value).or(digits.isZero().and(isNegative.isZero())),
  );
  f.return({
    end: isWritten.choose(shortestEnd, I32.of(FLOAT_READ.respelled)),
    value: isNegative.choose(F64.of(0).sub(value), value),
  });
});

function readExponent(f: Body<typeof RESULTS>, at: I32, end: I32): I32 {
  f.returnIf(I32.byteAt(at).or(CASE_BIT).ne(byteOf('e')), DECLINED);
  const sign = f.let(I32.byteAt(at, 1));
  f.increase(at, sign.isOneOf([MINUS, PLUS]).add(1));
  f.returnIf(end.sub(at).isWithin(1, 3).isZero(), DECLINED);
  const exponent = f.let(I64.of(0));
  takeDigits(f, at, end, exponent, 3);
  f.returnIf(at.ne(end), DECLINED);
  return sign.eq(MINUS).choose(exponent.negated(), exponent).narrow();
}

/** Moves `value`, which was rounded twice, to the nearest float. Gives whether the digits are its shortest. */
function correct(f: Body<typeof RESULTS>, value: F64, digits: I64, places: I32): I32 {
  const isShortest = f.declare(I32);
  f.loop((done) => {
    const comparison = compare(f, value, digits, places);
    const { shift, excess } = comparison;
    f.returnIf(shift.lt(0), DECLINED);
    f.if(roundsToFloat(comparison, excess), () => {
      // Printed to as many digits, the float must give these.
      f.returnIf(magnitudeOf(excess).shl(1).ge(I64.of(1).shl(shift)), DECLINED);
      const below = f.let(excess.sub(digits.remU(10).shl(shift)));
      const above = f.let(below.add(I64.of(10).shl(shift)));
      f.set(isShortest, roundsToFloat(comparison, below).or(roundsToFloat(comparison, above)).isZero());
      f.jump(done);
    });
    f.set(value, value.bits().add(excess.shr(63).or(1)).asFloatBits());
  });
  return isShortest;
}
