import type { Failure, Helper, Ir, Operand, Value, ValueType } from '@fieldcast/core';
import * as general from './general/index';

export function helper(name: keyof typeof general, returns: ValueType): Helper {
  return { name, run: general[name], returns, module: '@fieldcast/rules-dates/runtime' };
}

export function expected(what: string): Failure {
  return { code: 'invalid-date', reason: `expected ${what}.` };
}

export const OUT_OF_RANGE = expected('a date in the years 1 to 9999');

/** Checks an integer's bounds, which also lets the optimiser compute with it as a small one. */
export function bounded(
  ir: Ir,
  name: string,
  value: Operand,
  [min, max]: readonly [number, number],
  failure = OUT_OF_RANGE,
): Value {
  const number = ir.let(name, value);
  ir.guard(ir.between(number, min, max), failure);
  return number;
}

/** Adding this to a float and taking it off again rounds the float to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;

/** The integer nearest to a float, and the even one for a half. The caller must refuse results beyond 2⁵¹. */
export function nearestInteger(ir: Ir, name: string, float: Value, failure: Failure): Value {
  return ir.let(
    name,
    ir.convert(ir.subtract(ir.add(float, ROUNDER), ROUNDER), 'float64', 'integer', failure),
  );
}

/** Lets the test for a zero date and the decoding that follows it share one scan. */
export function readOnce<T>(read: (ir: Ir, value: Value) => T): (ir: Ir, value: Value) => T {
  const done = new WeakMap<Value, { ir: Ir; result: T }>();
  return (ir, value) => {
    if (done.get(value)?.ir !== ir) done.set(value, { ir, result: read(ir, value) });
    return done.get(value)!.result;
  };
}
