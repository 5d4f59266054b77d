import type { Failure, ValueType } from '@fieldcast/core';
import type { BlockBuilder } from '@fieldcast/core/formula';
import { constant, type Expression, isAtom, operation } from '@fieldcast/core/backend';
import * as runtime from '../runtime';

export type Ir = BlockBuilder;

/** An integer, as a number where it is known at compile time. */
export type Count = number | Expression;

export const TRUE: Expression = constant(true);
export const FALSE: Expression = constant(false);

export function expressionOf(count: Count): Expression {
  return typeof count === 'number' ? constant(count) : count;
}

/** Computes a value once. Unlike `ir.let`, it leaves a constant recognisable. */
export function bind(ir: Ir, name: string, value: Expression): Expression {
  return isAtom(value) ? value : ir.let(name, value);
}

/** Unlike `ir.select`, it takes operands of any type, such as null. */
export function choose(
  type: ValueType,
  condition: Expression,
  whenTrue: Count,
  whenFalse: Count,
): Expression {
  return operation('select', type, condition, expressionOf(whenTrue), expressionOf(whenFalse));
}

export function anyOf(ir: Ir, name: string, conditions: readonly Expression[]): Expression {
  const open = conditions.filter((condition) => condition !== FALSE);
  return open.length === 0 ? FALSE : bind(ir, name, open.length === 1 ? open[0]! : ir.or(...open));
}

export function callRuntime(
  ir: Ir,
  name: keyof typeof runtime,
  returns: ValueType,
  ...args: Count[]
): Expression {
  return ir.call({ name, run: runtime[name], returns, module: '@fieldcast/formulas/runtime' }, ...args);
}

/** Adds steps whose failures show this value. It is computed only if one fails. */
export function blaming<T>(ir: Ir, value: Expression, addSteps: () => T): T {
  const { site } = ir;
  ir.site = { path: site.path, value };
  const result = addSteps();
  ir.site = site;
  return result;
}

export function demand(ir: Ir, condition: Expression, failure: Failure, value: Expression): void {
  blaming(ir, value, () => ir.guard(condition, failure));
}

/** Runs steps that may fail, unless `skip` holds, in which case the result is `instead`. */
export function unless(
  ir: Ir,
  skip: Expression,
  instead: Expression,
  steps: (ir: Ir) => Expression,
): Expression {
  if (skip === FALSE) return bind(ir, 'value', steps(ir));
  return ir.compute('value', instead.type, (inner) => {
    inner.exitWhen(skip, () => instead);
    return steps(inner);
  });
}

/** A term whose value may be used more than once. */
export function bound<T extends { readonly value: Expression }>(ir: Ir, term: T): T {
  return { ...term, value: bind(ir, 'value', term.value) };
}
