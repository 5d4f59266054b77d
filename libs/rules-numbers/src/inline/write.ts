import type { Ir, Operand } from '@fieldcast/core';
import { affixesOf, type Format, markOf, separatorOf } from '../format';
import { MOST_DIGITS, type ShortNumber, tenTo, unitsOf } from './short-number';

/** A result, and when it is the right one. */
export interface Usual {
  readonly when: Operand;
  readonly value: Operand;
}

/** Where each value has its own number of places, every count up to this one gets its own code. */
const MOST_VARYING_PLACES = 6;
const MOST_GROUPS = MOST_DIGITS / 3;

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
  const [plus, minus] = [affixesOf(to, false), affixesOf(to, true)];
  const affix = (side: 0 | 1) =>
    plus[side] === minus[side] ? plus[side] : ir.select(signed, minus[side], plus[side]);
  const afterMark = (count: number) => (count === 0 ? '' : ir.concat(markOf(to), ir.padded(fraction, count)));
  const byPlaces = (write: (count: number) => Operand, more: () => Operand, count = 0): Operand => {
    if (typeof places === 'number') return write(places);
    if (count > MOST_VARYING_PLACES) return more();
    return ir.select(ir.equal(places, count), write(count), byPlaces(write, more, count + 1));
  };

  const { pad } = to;
  if (pad === undefined) {
    // The leading 1 of the unit keeps the fraction's zeros, and is cut off again.
    const longFraction = () =>
      ir.concat(markOf(to), ir.slice(ir.padded(ir.add(unit, fraction), 1), 1, MOST_DIGITS + 1));
    const digits = grouped(ir, whole, separatorOf(to));
    return { when: valid, value: joined(ir, affix(0), digits, byPlaces(afterMark, longFraction), affix(1)) };
  }
  const padded = (count: number) => {
    const inAffixes = ([before, after]: readonly [string, string]) => {
      const width = pad - before.length - after.length - (count === 0 ? 0 : count + 1);
      return joined(ir, before, ir.padded(whole, Math.max(width, 1)), afterMark(count), after);
    };
    return ir.select(signed, inAffixes(minus), inAffixes(plus));
  };
  return {
    when: ir.and(valid, typeof places === 'number' || ir.atMost(places, MOST_VARYING_PLACES)),
    value: byPlaces(padded, () => ''),
  };
}

function joined(ir: Ir, ...parts: Operand[]): Operand {
  return ir.concat(...parts.filter((part) => part !== ''));
}

function grouped(ir: Ir, whole: Operand, separator: string, count = 0): Operand {
  if (separator === '') return ir.convert(whole, 'integer', 'string');
  const above = (group: number) => ir.divide(whole, 1000 ** group);
  const parts: Operand[] = [ir.padded(above(count), 1)];
  for (let group = count - 1; group >= 0; group--)
    parts.push(separator, ir.padded(ir.remainder(above(group), 1000), 3));
  if (count + 1 === MOST_GROUPS) return ir.concat(...parts);
  const isShort = ir.less(whole, 1000 ** (count + 1));
  return ir.select(isShort, ir.concat(...parts), grouped(ir, whole, separator, count + 1));
}
