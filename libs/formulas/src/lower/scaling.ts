import { type Expression, isConstant, operation } from '@fieldcast/core/backend';
import { bind, type Count, expressionOf, FALSE, type Ir, TRUE } from './steps';
import { MOST_DIGITS, MOST_UNITS } from './terms';

const LONGEST_SHIFT = 2 * MOST_DIGITS;
const POWERS_OF_TEN = Array.from({ length: LONGEST_SHIFT + 1 }, (_, exponent) => Number(`1e${exponent}`));
const SHORT_POWERS_OF_TEN = POWERS_OF_TEN.map((power) => (power > MOST_UNITS ? 1 : power));

/** An integer no further from zero than `most`. */
export interface Units {
  readonly value: Expression;
  readonly most: number;
}

/** At most 15 digits if `fits` holds. Otherwise it may be any float, and must not be used. */
export interface Fitted extends Units {
  readonly fits: Expression;
}

export function tenTo(ir: Ir, exponent: Count): Expression {
  if (typeof exponent === 'number') return ir.constant(POWERS_OF_TEN[exponent]);
  return ir.lookUp(POWERS_OF_TEN, exponent);
}

/** A whole number with bounds that the optimiser could not prove, for it to choose cheaper code by. */
export function within(ir: Ir, name: string, whole: Expression, min: number, max: number): Expression {
  const bounded = { ...operation('toNumber', 'integer', { ...whole, type: 'float' }), range: { min, max } };
  return ir.let(name, bounded);
}

/** A float that has lost digits is past 2⁵³, so it is never taken for one that fits. */
export function fit(ir: Ir, kind: 'add' | 'subtract' | 'multiply', a: Units, b: Units): Fitted {
  const most = kind === 'multiply' ? a.most * b.most : a.most + b.most;
  const resultAs = (type: 'integer' | 'float') => ir.let('units', operation(kind, type, a.value, b.value));
  if (most <= MOST_UNITS) return { fits: TRUE, value: resultAs('integer'), most };
  const result = resultAs('float');
  const fits = ir.let('fits', ir.between(result, -MOST_UNITS, MOST_UNITS));
  const value = within(ir, 'units', result, -MOST_UNITS, MOST_UNITS);
  return { fits, value, most: MOST_UNITS };
}

export function addZeros(ir: Ir, { value, most }: Units, count: Count): Fitted {
  if (count === 0) return { fits: TRUE, value, most };
  if (typeof count !== 'number' && isConstant(value, 1)) {
    const fits = ir.less(count, MOST_DIGITS);
    return {
      fits,
      value: ir.let('unit', ir.lookUp(SHORT_POWERS_OF_TEN, count)),
      most: 10 ** (MOST_DIGITS - 1),
    };
  }
  const factor = POWERS_OF_TEN[typeof count === 'number' ? count : LONGEST_SHIFT]!;
  return fit(ir, 'multiply', { value, most }, { value: tenTo(ir, count), most: factor });
}

export function sumOf(ir: Ir, a: Count, b: Count): Count {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  return a === 0 ? b : b === 0 ? a : ir.let('places', ir.add(a, b));
}

/** By how much one count of places is greater than another, or 0. */
export function excess(ir: Ir, more: Count, less: Count): Count {
  if (typeof more === 'number' && typeof less === 'number') return Math.max(more - less, 0);
  if (more === 0 || less === 0) return more;
  const difference = ir.select(ir.less(less, more), ir.subtract(more, less), 0);
  return within(ir, 'shift', difference, 0, LONGEST_SHIFT);
}

export function fitPlaces(ir: Ir, count: Count): { fits: Expression; places: Count } {
  if (typeof count === 'number')
    return count <= MOST_DIGITS ? { fits: TRUE, places: count } : { fits: FALSE, places: 0 };
  const fits = ir.let('fits', ir.atMost(count, MOST_DIGITS));
  return { fits, places: within(ir, 'places', ir.select(fits, count, 0), 0, MOST_DIGITS) };
}

export function magnitudeOf(ir: Ir, { value, most }: Units): Units {
  if (value.kind === 'constant') return { value: expressionOf(Math.abs(value.value as number)), most };
  return { value: within(ir, 'magnitude', signed(ir, ir.less(value, 0), value), 0, most), most };
}

export function signed(ir: Ir, negative: Expression, value: Expression): Expression {
  return ir.select(negative, ir.subtract(0, value), value);
}

/** Two numbers in the same unit. */
export function align(ir: Ir, a: Units & { places: Count }, b: Units & { places: Count }) {
  const toLeft = excess(ir, b.places, a.places);
  const [left, right] = [addZeros(ir, a, toLeft), addZeros(ir, b, excess(ir, a.places, b.places))];
  const fits = bind(ir, 'fits', ir.and(left.fits, right.fits));
  return { left, right, fits, places: sumOf(ir, a.places, toLeft) };
}
