import { MINUS, POINT, ZERO } from '../../ascii';
import type { Body } from '../../wasm/body';
import { F64, I32, I64, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { hostFunction, kernel } from '../../wasm/function';
import { floatTenTo, storeDigits, tenTo, WORD_DIGITS } from './digits';
import {
  ALL_DIGITS,
  compare,
  EXACT_DIGITS,
  EXPONENT_BIAS,
  FRACTION_BITS,
  MOST_PLACES,
  roundsToFloat,
} from './float-parts';
import { LEAST_PLAIN_FLOAT } from './read-float';
import { writeInteger } from './write-integer';

const WORD_LIMIT = 10 ** WORD_DIGITS;
export const LONGEST_FLOAT = 32;

const RESULTS = { o: I32 };
const DECLINED = { o: 0 };

export const writeFloatInHost = hostFunction('printFloat', { o: I32, value: F64 }, RESULTS);

/** Writes a float as `String` does, which itself takes those that need an exponent, huge ones, and ties. */
export const writeFloat = kernel('writeFloat', { o: I32, value: F64 }, RESULTS, (f, float) => {
  const written = f.inline(writeUsualFloat, float);
  f.returnIf(written.o, written);
  f.return(f.call(writeFloatInHost, float));
});

const writeUsualFloat = kernel('writeUsualFloat', { o: I32, value: F64 }, RESULTS, (f, { o, value }) => {
  const size = f.let(value.abs());
  f.if(value.trunc().eq(value).and(size.le(Number.MAX_SAFE_INTEGER)), () =>
    f.return(f.call(writeInteger, { o, value: value.toInteger() })),
  );
  f.returnIf(
    F64.of(LEAST_PLAIN_FLOAT)
      .le(size)
      .and(size.lt(10 ** EXACT_DIGITS))
      .isZero(),
    DECLINED,
  );
  f.storeByte(o, MINUS);
  f.increase(o, value.lt(0));
  const { digits, places } = shortestDigits(f, size);

  const wholeDigits = f.let(I32.of(ALL_DIGITS).sub(places));
  const first = f.let(o);
  f.if(wholeDigits.le(0), () => {
    f.store(o, V128.of(ZERO));
    f.storeByte(o, POINT, 1);
    f.set(first, o.add(2).sub(wholeDigits));
  });
  const [top, rest] = [f.let(digits.divU(WORD_LIMIT)), f.declare(I64)];
  f.set(rest, top.divU(WORD_LIMIT));
  f.storeByte(first, rest.narrow().add(ZERO));
  storeDigits(f, first, top.sub(rest.mul(WORD_LIMIT)), WORD_DIGITS, 1);
  storeDigits(f, first, digits.sub(top.mul(WORD_LIMIT)), WORD_DIGITS, 1 + WORD_DIGITS);
  const trailingZeros = V128.at(first, 1).eq(ZERO).mask().xor(-1).shl(VECTOR_BYTES).or(0x8000).clz();
  const end = f.let(first.add(ALL_DIGITS).sub(trailingZeros));
  f.returnIf(wholeDigits.le(0), { o: end });
  const point = f.let(first.add(wholeDigits));
  f.store(point, V128.at(point), 1);
  f.storeByte(point, POINT);
  f.return({ o: end.add(1) });
});

/** The shortest decimal that reads back as the float, filled up with zeros to 17 digits. */
function shortestDigits(f: Body<typeof RESULTS>, size: F64): { digits: I64; places: I32 } {
  // 1233 / 4096 is just below log₁₀ 2, so the count is right or one too many.
  const exponent = size.bits().shrU(FRACTION_BITS).narrow().sub(EXPONENT_BIAS);
  const places = f.let(I32.of(ALL_DIGITS - 1).sub(exponent.mul(1233).shr(12)));
  f.set(places, places.min(MOST_PLACES));
  f.set(places, places.sub(F64.of(10 ** ALL_DIGITS).le(size.mul(floatTenTo(places)))));
  const digits = f.let(size.mul(floatTenTo(places)).toInteger());
  const comparison = compare(f, size, digits, places);
  const { shift, excess } = comparison;
  f.returnIf(shift.lt(1), DECLINED);
  const error = f.let(excess.add(I64.of(1).shl(shift.sub(1))).shr(shift));
  f.set(digits, digits.sub(error));
  f.set(excess, excess.sub(error.shl(shift)));

  f.block((found) => {
    for (const unit of [100, 10]) {
      const dropped = f.let(digits.remU(unit));
      const below = f.let(excess.sub(dropped.shl(shift)));
      const above = f.let(below.add(I64.of(unit).shl(shift)));
      const [belowFits, aboveFits] = [below, above].map((each) => f.let(roundsToFloat(comparison, each))) as [
        I32,
        I32,
      ];
      f.if(belowFits.or(aboveFits), () => {
        f.returnIf(below.add(above).isZero(), DECLINED);
        const goesUp = aboveFits.and(belowFits.isZero().or(below.add(above).lt(0)));
        f.set(digits, digits.sub(dropped).add(goesUp.widen().mul(unit)));
        f.jump(found);
      });
    }
    f.returnIf(excess.shl(1).add(I64.of(1).shl(shift)).isZero(), DECLINED);
  });
  f.returnIf(digits.lt(tenTo(I32.of(ALL_DIGITS - 1))).or(digits.ge(tenTo(I32.of(ALL_DIGITS)))), DECLINED);
  return { digits, places };
}
