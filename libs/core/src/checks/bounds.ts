import { parseExact, rescaleExact } from '../execution/exact';
import { coreHelper } from '../ir/core-helpers';
import { MOST_SCANNED_DIGITS } from '../ir/scan-pieces';
import type { Ir, Operand, Value } from '../plugin/ir';

export interface Bound {
  readonly side: 'lower' | 'upper';
  readonly inclusive: boolean;
  /** In plain notation. */
  readonly limit: string;
  /** What stands before the limit in a message. */
  readonly words: string;
}

/** What a `decimal` scan gave for a text. */
export interface Scanned {
  readonly matched: Value;
  readonly units: Value;
  readonly places: Value;
}

const POWERS_OF_TEN = Array.from({ length: MOST_SCANNED_DIGITS + 1 }, (_, exponent) =>
  Number(`1e${exponent}`),
);

export function isWithinBound(ir: Ir, value: Value, bound: Bound, scanned?: Scanned): Operand {
  if (scanned) return isTextWithin(ir, value, bound, scanned);
  if (value.type === 'float') return compare(ir, value, bound, Number(bound.limit));

  // An integer's bound is the nearest whole number that passes, so that no digit of a long limit is lost.
  const isLower = bound.side === 'lower';
  const { units } = rescaleExact(
    parseExact(bound.limit)!,
    0,
    isLower === bound.inclusive ? 'ceiling' : 'floor',
  )!;
  const limit = bound.inclusive ? units : units + (isLower ? 1n : -1n);
  if (BigInt.asIntN(64, limit) !== limit) return isLower === limit < 0n;
  return compare(ir, value, { ...bound, inclusive: true }, value.type === 'bigint' ? limit : Number(limit));
}

function isTextWithin(ir: Ir, text: Value, bound: Bound, { matched, units, places }: Scanned): Value {
  const float = ir.let('float', ir.divideFloat(units, ir.lookUp(POWERS_OF_TEN, places)));
  const limit = Number(bound.limit);
  // Floats keep the order of numbers, and no two numbers of 15 digits share one.
  const isShort = bound.limit.replace(/\D/g, '').length <= MOST_SCANNED_DIGITS;
  const isSure = isShort ? matched : ir.and(matched, ir.not(ir.equal(float, limit)));
  const order = ir.call(coreHelper('compareNumbers', 'integer'), text, bound.limit);
  return ir.select(isSure, compare(ir, float, bound, limit), compare(ir, order, bound, 0));
}

function compare(ir: Ir, value: Value, { side, inclusive }: Bound, limit: Operand): Value {
  const [low, high] = side === 'lower' ? [limit, value] : [value, limit];
  return inclusive ? ir.atMost(low, high) : ir.less(low, high);
}
