import type { Ir, Value } from '@fieldcast/core';
import { type Format, placesOf, shiftBetween } from '../format';
import { readText } from './read-text';
import { fromUnits, MOST_DIGITS, type ShortNumber } from './short-number';

const LARGEST = 10 ** MOST_DIGITS - 1;
/** Floats of this size have no fraction, so adding it and taking it away again rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;

/** Reads the usual value of a field, with as many places as the target needs to know of. */
export function readShort(ir: Ir, value: Value, from: Format, to: Format): ShortNumber {
  switch (from.kind) {
    case 'int32':
      return fromUnits(ir, true, value, from.scale ?? 0);
    case 'int64': {
      const valid = ir.let('short', ir.between(value, BigInt(-LARGEST), BigInt(LARGEST)));
      const units = ir.let('units', ir.convert(ir.select(valid, value, 0n), 'int64', 'integer'));
      return fromUnits(ir, valid, units, from.scale ?? 0);
    }
    case 'float64': {
      // An integer that became a float64 is still an integer to the IR, whose products must stay small.
      const float = value.type === 'float' ? value : ir.let('float', ir.divideFloat(value, 1));
      const kept = placesOf(to);
      if (from.scale !== undefined) return readFloat(ir, float, from.scale);
      if (kept === undefined)
        return readText(ir, ir.convert(float, 'float64', 'decimal'), { kind: 'decimal' });
      const places = Math.min(Math.max(kept - shiftBetween(from, to), 0), MOST_DIGITS);
      const rounds = to.round && kept - shiftBetween(from, to) < MOST_DIGITS;
      return rounds ? readFloatToRound(ir, float, places) : readFloat(ir, float, places);
    }
    case 'decimal':
    case 'string': {
      const isExact = !to.round && shiftBetween(from, to) === 0;
      return readText(ir, value, from, from.scale ?? (isExact ? placesOf(to) : undefined));
    }
  }
}

function nearestWhole(ir: Ir, value: Value, factor: number): Value {
  return ir.let('nearest', ir.subtract(ir.add(ir.multiply(value, factor), ROUNDER), ROUNDER));
}

/** No two numbers of 15 digits share a float, so one that divides back to the float is its shortest digits. */
function readFloat(ir: Ir, value: Value, places: number): ShortNumber {
  const factor = Number(`1e${places}`);
  const nearest = nearestWhole(ir, value, factor);
  const valid = ir.let(
    'short',
    ir.and(ir.between(nearest, -LARGEST, LARGEST), ir.equal(ir.divideFloat(nearest, factor), value)),
  );
  const units = ir.let('units', ir.convert(ir.select(valid, nearest, 0), 'float64', 'integer'));
  return fromUnits(ir, valid, units, places);
}

/**
 * A number with one more place that rounds, in every mode, as the float's shortest digits do, however many they
 * are. Rounding changes only at whole and half units. The digits are at the nearest of those points if the float
 * is that point's float, and else on the same side of it as the float.
 */
function readFloatToRound(ir: Ir, value: Value, places: number): ShortNumber {
  const halves = 2 * Number(`1e${places}`);
  const nearest = nearestWhole(ir, value, halves);
  const most = Math.floor(LARGEST / 5);
  const valid = ir.let('short', ir.between(nearest, -most, most));
  const point = ir.let('point', ir.divideFloat(nearest, halves));
  const side = ir.select(ir.less(point, value), 1, ir.select(ir.less(value, point), -1, 0));
  const count = ir.convert(ir.select(valid, nearest, 0), 'float64', 'integer');
  return fromUnits(ir, valid, ir.let('units', ir.add(ir.multiply(count, 5), side)), places + 1);
}
