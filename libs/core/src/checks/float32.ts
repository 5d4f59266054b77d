import { coreHelper } from '../ir/core-helpers';
import type { Ir, Value } from '../plugin/ir';

/** Multiplying by this and cancelling leaves a float's first 24 bits (Veltkamp's splitting). */
const SPLITTER = 2 ** 29 + 1;
/** Floats of this size have no fraction, so adding it and taking it away again rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;
/** Up to these, 24 bits times a power of ten are exact, and small enough for `ROUNDER`. */
const MOST_PLACES = 9;
const LARGEST_ROUNDED = 2e6;
const LARGEST_INLINE = 1e15;

/** `fitsFloat32`, which is called only for numbers that are very large, very small, or do not fit. */
export function isFloat32(ir: Ir, number: Value): Value {
  const value = ir.let('float', number.type === 'float' ? number : ir.divideFloat(number, 1));
  const split = ir.let('split', ir.multiply(value, SPLITTER));
  const narrow = ir.let('narrow', ir.subtract(split, ir.subtract(split, value)));
  const printsBack = (places: number) => {
    const factor = 10 ** places;
    const rounded = ir.subtract(ir.add(ir.multiply(narrow, factor), ROUNDER), ROUNDER);
    return ir.equal(ir.divideFloat(rounded, factor), value);
  };
  return ir.or(
    ir.and(ir.between(value, -LARGEST_INLINE, LARGEST_INLINE), printsBack(0)),
    ir.and(
      ir.between(value, -LARGEST_ROUNDED, LARGEST_ROUNDED),
      ir.or(...Array.from({ length: MOST_PLACES }, (_, at) => printsBack(at + 1))),
    ),
    ir.call(coreHelper('fitsFloat32', 'boolean'), value),
  );
}
