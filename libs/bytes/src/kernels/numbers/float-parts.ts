import type { Body } from '../../wasm/body';
import type { F64, I32, I64 } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { fiveTo } from './digits';

/*
 * Exact comparison of a float m × 2^e with a decimal w × 10^-q, in 64 bits. Times 5^q × 2^-e, they are
 * m × 5^q and w × 2^s, where s = -e - q. Both products overflow, but the two numbers are close, so their
 * difference does not, and the low 64 bits give it exactly. In these units neighbouring floats are 5^q apart,
 * and neighbouring decimals 2^s. Since 5^q is odd, no decimal lies half-way between two floats while s ≥ 0.
 */

export const FRACTION_BITS = 52;
export const EXPONENT_BIAS = 1023;
const HIDDEN_BIT = 1n << BigInt(FRACTION_BITS);

/** The largest q: 10^22 is the last power that is a float. */
export const MOST_PLACES = 22;
/** Any number of this many digits comes back from its float unchanged. */
export const EXACT_DIGITS = 15;
/** So many digits tell any two floats apart. */
export const ALL_DIGITS = 17;

export interface Comparison {
  /** s. The rest mean nothing if it is negative. */
  readonly shift: I64;
  /** By how much the decimal is above the float. */
  readonly excess: I64;
  readonly floatStep: I64;
  /** The next float down is then only half a step away. */
  readonly isPowerOfTwo: I32;
}

/** `float` is positive. */
export function compare<R extends Types>(f: Body<R>, float: F64, digits: I64, places: I32): Comparison {
  const bits = f.let(float.bits());
  const fraction = f.let(bits.and(HIDDEN_BIT - 1n));
  const shift = f.let(
    bits
      .shrU(FRACTION_BITS)
      .add(places.widen())
      .negated()
      .add(EXPONENT_BIAS + FRACTION_BITS),
  );
  const floatStep = f.let(fiveTo(places));
  const excess = f.let(digits.shl(shift).sub(fraction.or(HIDDEN_BIT).mul(floatStep)));
  return { shift, excess, floatStep, isPowerOfTwo: f.let(fraction.isZero()) };
}

export const magnitudeOf = (value: I64): I64 => value.lt(0).choose(value.negated(), value);

/** Whether a decimal that is so far above the float is nearer to it than to any other. */
export function roundsToFloat({ floatStep, isPowerOfTwo }: Comparison, excess: I64): I32 {
  return magnitudeOf(excess).shl(excess.lt(0).and(isPowerOfTwo).add(1).widen()).lt(floatStep);
}
