import type { Ir, Operand } from '@fieldcast/core';
import type { Format } from '../format';
import { type ShortNumber, tenTo, unitsOf } from './short-number';

/** A result, and when it is the right one. */
export interface Usual {
  readonly when: Operand;
  readonly value: Operand;
}

/** Where each value has its own number of places, every count up to this one gets its own code. */
const MOST_VARYING_PLACES = 6;
const MOST_GROUPS = 4;

export function writeShort(ir: Ir, number: ShortNumber, to: Format): Usual {
  if (to.kind === 'string' || to.kind === 'decimal') return writeText(ir, number, to);
  const units = unitsOf(ir, number);
  switch (to.kind) {
    case 'int32':
      return { when: ir.and(number.valid, ir.between(units, -(2 ** 31), 2 ** 31 - 1)), value: units };
    case 'int64':
      return { when: number.valid, value: ir.convert(units, 'integer', 'int64') };
    case 'float64':
      // Both numbers are exact floats, so their quotient is the correctly rounded value.
      return { when: number.valid, value: ir.divideFloat(units, tenTo(ir, number.places)) };
  }
}

function writeText(ir: Ir, { valid, negative, magnitude, places }: ShortNumber, to: Format): Usual {
  const unit = ir.let('unit', tenTo(ir, places));
  const whole = ir.let('whole', ir.divide(magnitude, unit));
  const fraction = ir.let('fraction', ir.remainder(magnitude, unit));
  const signed = ir.let('signed', ir.and(negative, ir.less(0, magnitude)));
  const isGrouped = to.comma && to.pad === undefined;

  const beforeMark = (width: number) => {
    if (width > 1)
      return ir.select(signed, ir.concat('-', ir.padded(whole, width - 1)), ir.padded(whole, width));
    return ir.concat(
      ir.select(signed, '-', ''),
      isGrouped ? grouped(ir, whole) : ir.convert(whole, 'integer', 'string'),
    );
  };
  const afterMark = (count: number) =>
    count === 0 ? '' : ir.concat(to.comma ? ',' : '.', ir.padded(fraction, count));
  const byPlaces = (write: (count: number) => Operand, count = 0): Operand => {
    if (typeof places === 'number') return write(places);
    if (count === MOST_VARYING_PLACES) return write(count);
    return ir.select(ir.equal(places, count), write(count), byPlaces(write, count + 1));
  };

  const { pad } = to;
  const start = pad ? byPlaces((count) => beforeMark(count === 0 ? pad : pad - count - 1)) : beforeMark(1);
  return {
    when: ir.and(
      valid,
      typeof places === 'number' || ir.atMost(places, MOST_VARYING_PLACES),
      !isGrouped || ir.less(whole, 1000 ** MOST_GROUPS),
    ),
    value: ir.concat(start, byPlaces(afterMark)),
  };
}

function grouped(ir: Ir, whole: Operand, dots = 0): Operand {
  const above = (group: number) => ir.divide(whole, 1000 ** group);
  const parts: Operand[] = [ir.convert(above(dots), 'integer', 'string')];
  for (let group = dots - 1; group >= 0; group--)
    parts.push('.', ir.padded(ir.remainder(above(group), 1000), 3));
  if (dots + 1 === MOST_GROUPS) return ir.concat(...parts);
  return ir.select(ir.less(whole, 1000 ** (dots + 1)), ir.concat(...parts), grouped(ir, whole, dots + 1));
}
