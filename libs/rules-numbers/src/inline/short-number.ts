import type { Ir, Operand } from '@fieldcast/core';
import type { Rounding } from '@fieldcast/core/runtime';

/** As many digits as integer arithmetic on floats keeps exact. */
export const MOST_DIGITS = 15;

const POWERS_OF_TEN = Array.from({ length: MOST_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

/**
 * The number `±magnitude / 10 ** places`, with at most 15 digits and 15 places. Unless `valid` holds, the parts
 * are within those bounds but mean nothing, and the general path decides.
 */
export interface ShortNumber {
  readonly valid: Operand;
  readonly negative: Operand;
  readonly magnitude: Operand;
  readonly places: Operand;
  /** The units that it was read as, and the sign and magnitude that they stand for. */
  readonly read?: Readonly<Record<'units' | 'negative' | 'magnitude', Operand>>;
}

export function tenTo(ir: Ir, exponent: Operand): Operand {
  return typeof exponent === 'number' ? POWERS_OF_TEN[exponent]! : ir.lookUp(POWERS_OF_TEN, exponent);
}

export function fromUnits(ir: Ir, valid: Operand, units: Operand, places: Operand): ShortNumber {
  const negative = ir.let('negative', ir.less(units, 0));
  const magnitude = ir.let('magnitude', ir.select(negative, ir.subtract(0, units), units));
  return { valid, negative, magnitude, places, read: { units, negative, magnitude } };
}

export function unitsOf(ir: Ir, { negative, magnitude, read }: ShortNumber): Operand {
  if (read?.negative === negative && read.magnitude === magnitude) return read.units;
  return ir.let('units', ir.select(negative, ir.subtract(0, magnitude), magnitude));
}

/** The number at so many places. It is not valid if that loses digits and there is no rounding. */
export function rescale(
  ir: Ir,
  number: ShortNumber,
  places: number | undefined,
  round?: Rounding,
): ShortNumber {
  if (places === undefined) return number;
  if (!round && typeof number.places !== 'number') return rescaleExactly(ir, number, places);
  const shorter = dropDigits(ir, number, excess(ir, 'dropped', number.places, places), round);
  return { ...addZeros(ir, shorter, excess(ir, 'added', places, number.places)), places };
}

/** For a number whose places vary. Most have none too many, and so need no division. */
function rescaleExactly(
  ir: Ir,
  { valid, negative, magnitude, places: had }: ShortNumber,
  places: number,
): ShortNumber {
  const byPlaces = (name: string, exponentFor: (count: number) => number) =>
    ir.let(
      name,
      ir.lookUp(
        POWERS_OF_TEN.map((_, count) => POWERS_OF_TEN[exponentFor(count)]!),
        had,
      ),
    );
  const divisor = byPlaces('divisor', (count) => Math.max(count - places, 0));
  const factor = byPlaces('factor', (count) => Math.max(places - count, 0));
  const limit = byPlaces('limit', (count) => MOST_DIGITS - Math.max(places - count, 0));
  const kept = ir.let('kept', ir.select(ir.atMost(had, places), magnitude, ir.divide(magnitude, divisor)));
  const fits = ir.let('fits', ir.less(kept, limit));
  return {
    valid: ir.and(valid, ir.equal(ir.multiply(kept, divisor), magnitude), fits),
    negative,
    magnitude: ir.let('scaled', ir.multiply(ir.select(fits, kept, 0), factor)),
    places,
  };
}

/** Moves the point to the left, or to the right if `shift` is negative. */
export function shifted(ir: Ir, number: ShortNumber, shift: number): ShortNumber {
  const { places } = number;
  if (shift <= 0) {
    if (shift === 0) return number;
    const longer = addZeros(ir, number, excess(ir, 'added', -shift, places));
    return { ...longer, places: excess(ir, 'places', places, -shift) };
  }
  if (typeof places === 'number')
    return places + shift <= MOST_DIGITS
      ? { ...number, places: places + shift }
      : { ...number, valid: false };
  const fits = ir.let('fits', ir.atMost(places, MOST_DIGITS - shift));
  const moved = ir.let('places', ir.select(fits, ir.add(places, shift), 0));
  return { ...number, valid: ir.and(number.valid, fits), places: moved };
}

function excess(ir: Ir, name: string, more: Operand, less: Operand): Operand {
  if (typeof more === 'number' && typeof less === 'number') return Math.max(more - less, 0);
  return ir.let(name, ir.select(ir.less(less, more), ir.subtract(more, less), 0));
}

function dropDigits(ir: Ir, number: ShortNumber, count: Operand, round?: Rounding): ShortNumber {
  if (count === 0) return number;
  const divisor = ir.let('divisor', tenTo(ir, count));
  const kept = ir.let('kept', ir.divide(number.magnitude, divisor));
  if (round === 'down') return { ...number, magnitude: kept };
  const lost = ir.subtract(number.magnitude, ir.multiply(kept, divisor));
  if (!round) return { ...number, valid: ir.and(number.valid, ir.equal(lost, 0)), magnitude: kept };

  const pastHalf = (tieBreak: Operand) => ir.less(divisor, ir.add(ir.multiply(lost, 2), tieBreak));
  const roundsAway = {
    halfUp: pastHalf(1),
    halfEven: pastHalf(ir.remainder(kept, 2)),
    halfDown: pastHalf(0),
    halfCeiling: pastHalf(ir.select(number.negative, 0, 1)),
    up: ir.less(0, lost),
    ceiling: ir.and(ir.less(0, lost), ir.not(number.negative)),
    floor: ir.and(ir.less(0, lost), number.negative),
  }[round];
  return { ...number, magnitude: ir.let('rounded', ir.add(kept, ir.select(roundsAway, 1, 0))) };
}

function addZeros(ir: Ir, number: ShortNumber, count: Operand): ShortNumber {
  if (count === 0) return number;
  const fits = ir.let('fits', ir.less(number.magnitude, tenTo(ir, ir.subtract(MOST_DIGITS, count))));
  const magnitude = ir.let('scaled', ir.multiply(ir.select(fits, number.magnitude, 0), tenTo(ir, count)));
  return { ...number, valid: ir.and(number.valid, fits), magnitude };
}
