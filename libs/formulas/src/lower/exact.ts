import { constant, type Expression } from '@fieldcast/core/backend';
import { align, fit, fitPlaces, sumOf, type Units } from './scaling';
import { anyOf, callRuntime, choose, type Count, FALSE, type Ir } from './steps';
import type { Exact } from './terms';

export type Test = 'equal' | 'less' | 'atMost';

/** The number as text, for the general path and for errors. */
export function slowTextOf(ir: Ir, { short, value, places, long }: Exact): Expression {
  return choose('text', short, callRuntime(ir, 'decimalText', 'text', value, places), long);
}

/** The result of an operation: the inline one if it and both operands fit, and otherwise a helper's. */
export function resultOf(
  ir: Ir,
  [a, b]: readonly [Exact, Exact],
  inline: Units & { readonly places: Count; readonly fits: Expression },
  general: Parameters<typeof callRuntime>[1],
  ...options: Count[]
): Exact {
  const isNull = anyOf(ir, 'isNull', [a.isNull, b.isNull]);
  const short = anyOf(ir, 'short', [isNull, ir.and(a.short, b.short, inline.fits)]);
  const call = callRuntime(ir, general, 'text', slowTextOf(ir, a), slowTextOf(ir, b), ...options);
  const long = ir.let('long', choose('text', short, constant(''), call));
  // A null counts as short, so it must not keep digits that did not fit.
  const value = isNull === FALSE ? inline.value : ir.let('units', ir.select(isNull, 0, inline.value));
  return { isNull, short, long, value, places: inline.places, most: inline.most };
}

export function addOrSubtract(ir: Ir, kind: 'add' | 'subtract', a: Exact, b: Exact): Exact {
  const { left, right, fits, places } = align(ir, a, b);
  const result = fit(ir, kind, left, right);
  return resultOf(ir, [a, b], { ...result, places, fits: ir.and(fits, result.fits) }, `${kind}Decimals`);
}

export function multiply(ir: Ir, a: Exact, b: Exact): Exact {
  const product = fit(ir, 'multiply', a, b);
  const { fits, places } = fitPlaces(ir, sumOf(ir, a.places, b.places));
  return resultOf(ir, [a, b], { ...product, places, fits: ir.and(fits, product.fits) }, 'multiplyDecimals');
}

/** Compares by value, so 1.50 equals 1.5. */
export function compare(ir: Ir, test: Test, a: Exact, b: Exact): Expression {
  const { left, right, fits } = align(ir, a, b);
  const order = callRuntime(ir, 'compareDecimals', 'integer', slowTextOf(ir, a), slowTextOf(ir, b));
  return ir.select(ir.and(a.short, b.short, fits), ir[test](left.value, right.value), ir[test](order, 0));
}
