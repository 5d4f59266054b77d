import type { Ir, Operand, ScanPiece, Value } from '@fieldcast/core';
import { type Format, placesOf } from '../format';
import { fromUnits, MOST_DIGITS, rescale, type ShortNumber } from './short-number';

const LARGEST = 10 ** MOST_DIGITS - 1;
/** Floats of this size have no fraction, so adding it and taking it away again rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;
/** How far past a rounding target's last place a float is still read inline. */
const PLACES_TO_ROUND = 3;
const USUAL_COMMA_PLACES = 2;
const MOST_THOUSANDS_DOTS = 2;

/** Reads the usual value of a field, or gives undefined if the pair has no inline path. */
export function readShort(ir: Ir, value: Value, from: Format, to: Format): ShortNumber | undefined {
  switch (from.kind) {
    case 'int32':
      return fromUnits(ir, true, value, from.scale ?? 0);
    case 'int64': {
      const valid = ir.let('short', ir.between(value, BigInt(-LARGEST), BigInt(LARGEST)));
      const units = ir.let('units', ir.convert(ir.select(valid, value, 0n), 'int64', 'integer'));
      return fromUnits(ir, valid, units, from.scale ?? 0);
    }
    case 'float64': {
      const kept = placesOf(to);
      if (from.scale !== undefined) return readFloat(ir, value, from.scale);
      if (kept === undefined) return undefined;
      return readFloat(ir, value, Math.min(kept + (to.round ? PLACES_TO_ROUND : 0), MOST_DIGITS));
    }
    case 'decimal':
    case 'string': {
      if (from.comma) return readWithComma(ir, value, from.scale ?? USUAL_COMMA_PLACES);
      const { matched, outputs } = ir.scan(value, [{ kind: 'decimal', name: 'units' }]);
      return rescale(ir, fromUnits(ir, matched, outputs[0]!, outputs[1]!), from.scale);
    }
  }
}

/** No two numbers of 15 digits share a float, so one that divides back to the float is its shortest digits. */
function readFloat(ir: Ir, value: Value, places: number): ShortNumber {
  const factor = Number(`1e${places}`);
  const nearest = ir.let('nearest', ir.subtract(ir.add(ir.multiply(value, factor), ROUNDER), ROUNDER));
  const valid = ir.let(
    'short',
    ir.and(ir.between(nearest, -LARGEST, LARGEST), ir.equal(ir.divideFloat(nearest, factor), value)),
  );
  const units = ir.let('units', ir.convert(ir.select(valid, nearest, 0), 'float64', 'integer'));
  return fromUnits(ir, valid, units, places);
}

/** Tries `1234,50`, `1.234,50` and `1.234.567,50`. */
function readWithComma(ir: Ir, text: Value, places: number): ShortNumber | undefined {
  const spellings: ShortNumber[] = [];
  for (let dots = 0; dots <= MOST_THOUSANDS_DOTS && 3 * (dots + 1) + places <= MOST_DIGITS; dots++) {
    spellings.push(scanWithComma(ir, text, dots, places));
  }
  if (spellings.length === 0) return undefined;
  const ofMatch = (part: 'negative' | 'magnitude') =>
    spellings.reduceRight<Operand>(
      (otherwise, spelling) => ir.select(spelling.valid, spelling[part], otherwise),
      part === 'negative' ? false : 0,
    );
  return {
    valid: ir.or(...spellings.map(({ valid }) => valid)),
    negative: ir.let('negative', ofMatch('negative')),
    magnitude: ir.let('magnitude', ofMatch('magnitude')),
    places,
  };
}

function scanWithComma(ir: Ir, text: Value, dots: number, places: number): ShortNumber {
  // A zero before a thousands dot, as in 0.500, more likely means a decimal point, so it is told apart.
  const starts = dots === 0 ? ['-', ''] : ['-0', '0', '-', ''];
  const minus = starts.indexOf('-');
  const groups = Array.from({ length: dots }, () => ({ mark: '.', size: 3 }));
  if (places > 0) groups.push({ mark: ',', size: places });

  const { matched, outputs } = ir.scan(text, [
    { kind: 'word', name: 'start', words: starts },
    { kind: 'digits', name: 'leading', min: 1, max: dots === 0 ? MOST_DIGITS - places : 3 },
    ...groups.flatMap(({ mark, size }): ScanPiece[] => [
      { kind: 'literal', text: mark },
      { kind: 'digits', name: 'group', min: size, max: size },
    ]),
  ]);
  const [start, leading, ...rest] = outputs as [Value, Value, ...Value[]];
  return {
    valid: ir.let('matched', ir.and(matched, ir.atMost(minus, start))),
    negative: ir.equal(start, minus),
    magnitude: rest.reduce(
      (sum, group, at) => ir.add(ir.multiply(sum, 10 ** groups[at]!.size), group),
      leading,
    ),
    places,
  };
}
