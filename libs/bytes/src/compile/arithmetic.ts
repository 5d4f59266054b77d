import { type Operation, rangeOf } from '@fieldcast/core/backend';
import type { Body } from '../wasm/body';
import type { I64 } from '../wasm/expressions';
import type { Types } from '../wasm/signature';

const SMALL_BITS = 31;

/** The IR's division, which rounds down. Proved bounds choose cheaper code. */
export function quotient<R extends Types>(
  f: Body<R>,
  { operands }: Operation,
  dividend: I64,
  divisor: I64,
): I64 {
  const [top, bottom] = [rangeOf(operands[0]!), rangeOf(operands[1]!)];
  const isFixed = bottom.min === bottom.max && bottom.min > 0;
  if (isFixed && Number.isInteger(Math.log2(bottom.min))) return dividend.shr(Math.log2(bottom.min));
  if (isFixed && top.min >= 0 && top.max < 2 ** SMALL_BITS) {
    // A reciprocal with this many bits is exact for every such dividend.
    const shift = BigInt(SMALL_BITS + Math.ceil(Math.log2(bottom.min)));
    if (shift < 63n) return dividend.mul((1n << shift) / BigInt(bottom.min) + 1n).shrU(shift);
  }
  if (top.min >= 0) return dividend.divU(divisor);
  const held = f.hold(dividend);
  const sign = f.let(held.shr(63));
  return held.xor(sign).divU(divisor).xor(sign);
}

export function remainder<R extends Types>(f: Body<R>, node: Operation, dividend: I64, divisor: I64): I64 {
  const [top, bottom] = [f.hold(dividend), f.hold(divisor)];
  return top.sub(quotient(f, node, top, bottom).mul(bottom));
}
