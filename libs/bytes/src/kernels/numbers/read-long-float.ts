import { eightOf, MINUS, POINT, ZERO } from '../../ascii';
import type { Body, Label } from '../../wasm/body';
import { F64, I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';
import { beyondNine, digitsBefore, floatTenTo, tenTo, valueOf, WORD_DIGITS } from './digits';
import { ALL_DIGITS, compare, EXACT_DIGITS, FRACTION_BITS, MOST_PLACES } from './float-parts';
import { LEAST_PLAIN_FLOAT } from './read-float';
import { hasLeadingZero } from './usual-numbers';

const RESULTS = { value: F64 };
const TWO_WORDS = 2 * WORD_DIGITS;

/**
 * Reads a float with a fraction, of up to seventeen digits, that is spelled just as it would be written. It gives 0
 * for any other text. Unlike `readFloat`, it has no branch that such digits make hard to predict.
 */
export const readLongFloat = kernel('readLongFloat', SPAN, RESULTS, (f, { start, end }) => {
  f.block((other) => {
    const isNegative = f.let(I32.byteAt(start).eq(MINUS));
    const first = f.let(start.add(isNegative));
    const head = f.let(I64.at(first).xor(eightOf(ZERO)));
    const whole = f.let(beyondNine(head).ctz().narrow().shrU(3));
    const places = f.let(end.sub(first).sub(whole).sub(1));
    const hasNoPoint = I32.byteAt(first.add(whole)).ne(POINT);
    f.jumpIfAny([whole.isZero(), hasNoPoint, hasLeadingZero(first, whole), places.le(0)], other);
    const last = f.let(I32.byteAt(end.sub(1)).sub(ZERO));
    f.jumpIf(last.isZero(), other);

    const digitsOf = (word: I64) => (f.jumpIf(beyondNine((word = f.let(word))).ne(0), other), valueOf(word));
    const digits = f.let(valueOf(head.shl(I32.of(64).sub(whole.shl(3)).widen())));
    const tail = f.let(places);
    f.if(whole.add(places).gt(ALL_DIGITS), () => {
      // Only zeros at the start leave room for so many places.
      f.jumpIfAny([digits.ne(0), places.gt(MOST_PLACES)], other);
      f.set(digits, digitsOf(digitsBefore(end.sub(TWO_WORDS), places.sub(TWO_WORDS))[1]));
      f.jumpIf(digits.gt(9), other);
      f.set(tail, TWO_WORDS);
    });
    const [high, low] = digitsBefore(end, tail).map(digitsOf) as [I64, I64];
    f.set(digits, digits.mul(tenTo(tail)).add(high.mul(10 ** WORD_DIGITS).add(low)));

    const value = f.let(digits.toFloat().div(floatTenTo(places)));
    f.jumpIf(value.le(LEAST_PLAIN_FLOAT), other);
    f.if(digits.ge(10 ** (EXACT_DIGITS - 1)), () => correct(f, value, { digits, places, last }, other));
    f.return({ value: value.bits().or(isNegative.widen().shl(63)).asFloatBits() });
  });
  f.return({ value: F64.of(0) });
});

/** Moves a value that was rounded twice to the nearest float, and jumps unless the digits are that one's shortest. */
function correct(
  f: Body<typeof RESULTS>,
  value: F64,
  { digits, places, last }: { digits: I64; places: I32; last: I32 },
  other: Label,
): void {
  const { shift, excess, floatStep } = compare(f, value, digits, places);
  // Beside a power of two, the steps up and down differ.
  const fraction = value
    .bits()
    .add(2)
    .shl(64 - FRACTION_BITS)
    .shrU(64 - FRACTION_BITS);
  f.jumpIfAny([shift.le(0), fraction.ltU(4)], other);
  const half = f.let(floatStep.shrU(1));
  const step = f.let(excess.add(half).shr(63).sub(half.sub(excess).shr(63)));
  f.set(excess, excess.sub(step.mul(floatStep)));
  f.set(value, value.bits().add(step).asFloatBits());

  const roundsToIt = (distance: I64) => distance.add(half).ltU(floatStep);
  const decimalStep = f.let(I64.of(1).shl(shift));
  const isNearest = excess.add(decimalStep.shrU(1)).sub(1).ltU(decimalStep.sub(1));
  const shorter = f.let(excess.sub(decimalStep.mul(last.widen())));
  f.jumpIfAny(
    [
      roundsToIt(excess).isZero(),
      isNearest.isZero(),
      roundsToIt(shorter),
      roundsToIt(shorter.add(decimalStep.mul(10))),
    ],
    other,
  );
}
