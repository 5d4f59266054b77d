import { constant, type Expression } from '@fieldcast/core/backend';
import type { Rounding } from '../general/numbers';
import { resultOf } from './exact';
import {
  addZeros,
  align,
  excess,
  fitPlaces,
  magnitudeOf,
  signed,
  sumOf,
  type Units,
  within,
} from './scaling';
import type { Count, Ir } from './steps';
import type { Exact } from './terms';

// The caller has made sure that the divisor is not zero, unless an operand is null.

/** How many places beyond the fewest an exact quotient may need and still be found inline. */
const USUAL_EXTRA_PLACES = 4;

/** Whole-number division of magnitudes. */
interface Division {
  readonly dividend: Expression;
  readonly divisor: Expression;
  readonly kept: Expression;
  readonly lost: Expression;
  readonly most: number;
}

export function divideRounded(ir: Ir, a: Exact, b: Exact, wanted: number, rounding: Rounding): Exact {
  const { fits, places, negative, ...division } = divideAt(ir, a, b, wanted);
  // A branch on the lost digits would be mispredicted for every other record, so a bias does the rounding.
  const biased = ir.add(ir.multiply(division.dividend, 2), biasFor(ir, division, negative, rounding));
  const magnitude = ir.let('rounded', ir.divide(biased, ir.multiply(division.divisor, 2)));
  // Only a divisor above 1 leaves anything to round, so the result is no greater than the dividend.
  const { most } = division;
  const value = within(ir, 'units', signed(ir, negative, magnitude), -most, most);
  return resultOf(ir, [a, b], { fits, places, value, most }, 'divideRounded', wanted, constant(rounding));
}

/** Its long text is undefined if the digits never end. */
export function divideExactly(ir: Ir, a: Exact, b: Exact): Exact {
  const extra = extraPlacesFor(b);
  const quotient = divideAt(ir, a, b, sumOf(ir, excess(ir, a.places, b.places), extra));
  const fits = ir.let('exact', ir.and(quotient.fits, ir.equal(quotient.lost, 0)));
  let [magnitude, places] = [quotient.kept, quotient.places];
  for (let step = 0; step < extra; step++) {
    const tenth = ir.let('tenth', ir.divide(magnitude, 10));
    const endsInZero = ir.let('endsInZero', ir.and(fits, ir.equal(ir.multiply(tenth, 10), magnitude)));
    magnitude = ir.let('magnitude', ir.select(endsInZero, tenth, magnitude));
    places = ir.let('places', ir.subtract(places, ir.select(endsInZero, 1, 0)));
  }
  const value = ir.let('units', signed(ir, quotient.negative, magnitude));
  return resultOf(ir, [a, b], { fits, places, value, most: quotient.most }, 'divideExactly');
}

/** It has the sign of the dividend. */
export function remainder(ir: Ir, a: Exact, b: Exact): Exact {
  const { left, right, fits, places } = align(ir, a, b);
  const { lost, most } = divide(ir, magnitudeOf(ir, left), magnitudeOf(ir, right));
  const value = within(ir, 'units', signed(ir, ir.less(a.value, 0), lost), -most, most);
  return resultOf(ir, [a, b], { fits, places, value, most }, 'remainderOfDecimals');
}

function divideAt(ir: Ir, a: Exact, b: Exact, wanted: Count) {
  const { fits, places } = fitPlaces(ir, wanted);
  const scale = sumOf(ir, places, b.places);
  const dividend = addZeros(ir, magnitudeOf(ir, a), excess(ir, scale, a.places));
  const divisor = addZeros(ir, magnitudeOf(ir, b), excess(ir, a.places, scale));
  return {
    ...divide(ir, dividend, divisor),
    fits: ir.and(fits, dividend.fits, divisor.fits),
    places,
    negative: ir.let('negative', ir.select(ir.less(b.value, 0), ir.less(0, a.value), ir.less(a.value, 0))),
  };
}

function divide(ir: Ir, { value, most }: Units, by: Units): Division {
  // A null or long divisor may have the value 0.
  const divisor = ir.let('divisor', ir.select(ir.less(0, by.value), by.value, 1));
  const kept = ir.let('kept', ir.divide(value, divisor));
  return {
    dividend: value,
    divisor,
    kept,
    lost: ir.let('lost', ir.subtract(value, ir.multiply(kept, divisor))),
    most,
  };
}

/** In halves: what to add to the dividend so that rounding down gives the wanted rounding. */
function biasFor(ir: Ir, { divisor, kept }: Division, negative: Expression, rounding: Rounding): Count {
  const [nearlyHalf, nearlyAll] = [ir.subtract(divisor, 1), ir.subtract(ir.multiply(divisor, 2), 1)];
  switch (rounding) {
    case 'halfUp':
      return divisor;
    case 'halfEven':
      return ir.add(nearlyHalf, ir.subtract(kept, ir.multiply(ir.divide(kept, 2), 2)));
    case 'halfDown':
      return nearlyHalf;
    case 'halfCeiling':
      return ir.select(negative, nearlyHalf, divisor);
    case 'up':
      return nearlyAll;
    case 'down':
      return 0;
    case 'ceiling':
      return ir.select(negative, 0, nearlyAll);
    case 'floor':
      return ir.select(negative, nearlyAll, 0);
  }
}

/** Dividing by 100 needs two more places at most, and by 8 three. */
function extraPlacesFor({ value }: Exact): number {
  const known = value.kind === 'constant' ? (value.value as number) : 0;
  for (let extra = 0; extra < USUAL_EXTRA_PLACES; extra++) if (10 ** extra % known === 0) return extra;
  return USUAL_EXTRA_PLACES;
}
