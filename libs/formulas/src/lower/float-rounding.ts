import { type Expression, operation } from '@fieldcast/core/backend';
import type { Rounding } from '../general/numbers';
import { signed, within } from './scaling';
import { anyOf, choose, type Ir, unless } from './steps';
import { type Exact, MOST_UNITS, type Term, ZERO } from './terms';

/** Below this, scaling a float moves it by far less than `MARGIN`. */
const [LARGEST, MARGIN] = [1e11, 1e-3];
export const MOST_INLINE_PLACES = 12;

/**
 * A short number that rounds to so many places as the float does, whose own digits are too many to compute with
 * inline. Where scaling may have moved it across a tie or a whole number, it is the text that `digitsOf` gives.
 */
export function standInFor(
  ir: Ir,
  { isNull, value }: Term,
  places: number,
  rounding: Rounding,
  digitsOf: (ir: Ir, float: Expression) => Expression,
): Exact {
  const float = ir.let('float', value);
  const isNegative = ir.let('negative', ir.less(float, 0));
  const size = ir.let('size', ir.multiply(signed(ir, isNegative, float), 10 ** places));
  const isSmall = ir.let('small', ir.less(size, LARGEST));
  const scaled = ir.let('scaled', choose('float', isSmall, size, 0));
  // Halving what was doubled is how the IR rounds a float down.
  const kept = within(
    ir,
    'kept',
    operation('divide', 'integer', ir.multiply(scaled, 2), ir.constant(2)),
    0,
    LARGEST,
  );
  const rest = ir.let('rest', ir.subtract(scaled, kept));
  const isClear = rounding.startsWith('half')
    ? ir.not(ir.between(rest, 0.5 - MARGIN, 0.5 + MARGIN))
    : ir.between(rest, MARGIN, 1 - MARGIN);
  const short = anyOf(ir, 'short', [isNull, ir.and(isSmall, places === 0 || isClear)]);
  const quarter = ir.select(
    ir.less(rest, 0.5),
    ir.select(ir.equal(rest, 0), 0, 25),
    ir.select(ir.equal(rest, 0.5), 50, 75),
  );
  return {
    isNull,
    short,
    long: unless(ir, short, ZERO.long, (inner) => digitsOf(inner, float)),
    value: within(
      ir,
      'units',
      signed(ir, isNegative, ir.let('units', ir.add(ir.multiply(kept, 100), quarter))),
      -MOST_UNITS,
      MOST_UNITS,
    ),
    places: places + 2,
    most: LARGEST * 100,
  };
}
