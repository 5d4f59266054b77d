import type { Ir, Operand, Value } from '@fieldcast/core';
import { MOST_PLACES, NANOS_IN_MILLI } from './facts';

/** The part of a second that is `units / 10 ** places`. */
export interface Fraction {
  readonly units: Operand;
  readonly places: number;
  /** How many digits the source had, if it was written in digits. */
  readonly came?: Operand;
  /** The nanoseconds past the millisecond, where the source has them apart. */
  readonly finer?: Operand;
}

/**
 * How many digits are written: a fixed count, those that came, the fewest, or the fewest of 0, 3, 6 and 9.
 * `millis` is three and `millisIfAny` three or none, unless there are finer digits, which stay as they came.
 */
export type Precision = number | 'asCame' | 'trimmed' | 'threes' | 'millis' | 'millisIfAny';

export const NO_FRACTION: Fraction = { units: 0, places: 0, came: 0 };

/** The fraction in so many digits, rounded down. */
export function unitsAt(ir: Ir, { units, places }: Fraction, wanted: number): Operand {
  if (places === wanted || units === 0) return units;
  const step = 10 ** Math.abs(wanted - places);
  return ir.let('fraction', wanted > places ? ir.multiply(units, step) : ir.divide(units, step));
}

/** The nanoseconds past the millisecond. */
export function finerOf(ir: Ir, fraction: Fraction): Operand {
  if (fraction.places <= 3) return 0;
  return fraction.finer ?? ir.let('finer', ir.remainder(unitsAt(ir, fraction, MOST_PLACES), NANOS_IN_MILLI));
}

export function placesFor(ir: Ir, fraction: Fraction, precision: Precision): Operand {
  const { units, places, came } = fraction;
  if (typeof precision === 'number') return precision;
  if (precision === 'millis' && places <= 3) return 3;
  if (places === 0) return 0;
  const fewest = (step: number, count = 0): Operand =>
    count >= places
      ? count
      : ir.select(
          ir.equal(ir.remainder(units, 10 ** (places - count)), 0),
          count,
          fewest(step, count + step),
        );
  if (precision === 'trimmed') return fewest(1);
  if (precision === 'threes') return fewest(3);
  if (precision === 'asCame') return came ?? fewest(3);
  const usual = precision === 'millis' ? 3 : ir.select(ir.equal(units, 0), 0, 3);
  return places <= 3 ? usual : ir.select(ir.equal(finerOf(ir, fraction), 0), usual, came ?? fewest(3, 6));
}

/** A point and so many digits, or nothing for none. */
export function writeFraction(ir: Ir, fraction: Fraction, places: Operand): Operand {
  const fixed = (count: number): Value => ir.concat('.', ir.padded(unitsAt(ir, fraction, count), count));
  if (typeof places === 'number') return places === 0 ? '' : fixed(places);
  const count = ir.let('places', places);
  const digits = ir.slice(fixed(MOST_PLACES), 0, ir.add(count, 1));
  return ir.select(ir.equal(count, 0), '', ir.select(ir.equal(count, 3), fixed(3), digits));
}
