import { coreHelper } from '../ir/core-helpers';
import { operation, VALUE_TYPES } from '../ir/expressions';
import type { Expression, TestedType } from '../ir/nodes';
import type { ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';

const EXPECTED: Record<TestedType, string> = {
  string: 'a string',
  boolean: 'true or false',
  int32: 'an int32: a whole number from -2147483648 to 2147483647',
  int64: 'an int64: a bigint of 64 bits, or a safe integer',
  float64: 'a float64: a finite number',
  decimal: 'a decimal: a string in plain notation, such as "-12.50"',
  Date: 'a valid Date',
  record: 'an object',
  list: 'a list',
  dictionary: 'a plain object',
};

const NUMBERS: readonly TestedType[] = ['int32', 'int64', 'float64', 'decimal'];

export const NOT_JSON = {
  code: 'wrong-type',
  reason: 'expected only JSON values, at most 1000 deep. The type "unknown" passes anything else through.',
};

export function jsonAsText(ir: BlockBuilder, value: Expression): Expression {
  return ir.attempt(ir.call(coreHelper('jsonAsText', 'text'), value), NOT_JSON);
}

export function isType(value: Expression, of: TestedType): Expression {
  return operation({ kind: 'isType', of }, 'boolean', value);
}

export function guardType(ir: BlockBuilder, value: Expression, of: TestedType): void {
  const failure = {
    code: 'wrong-type',
    reason: `expected ${EXPECTED[of]}.`,
    reads: NUMBERS.includes(of) ? [] : undefined,
  };
  ir.guard(isType(value, of), failure);
}

/** Checks an input's type, and gives it as a value of that type. */
export function readAs(ir: BlockBuilder, value: Expression, of: ScalarKind): Expression {
  guardType(ir, value, of);
  return ir.let(
    of === 'string' || of === 'decimal' ? 'text' : of,
    operation({ kind: 'asType', of }, VALUE_TYPES[of], value),
  );
}
