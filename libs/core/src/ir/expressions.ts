import type { ScalarKind } from '../schema/types';
import type {
  Constant,
  Expression,
  Operation,
  OperationDetail,
  Operator,
  Guard,
  Statement,
  ValueType,
} from './nodes';

export const VALUE_TYPES: Record<ScalarKind, ValueType> = {
  string: 'text',
  boolean: 'boolean',
  int32: 'integer',
  int64: 'bigint',
  float64: 'float',
  decimal: 'text',
  Date: 'opaque',
};

export function constant(value: unknown, type = typeOfConstant(value)): Constant {
  return { kind: 'constant', type, value };
}

export const NULL = constant(null);

/** What a key that is not there holds. As a field's result, it leaves the key out. */
export const ABSENT = constant(undefined);

export function operation(
  what: Operator | OperationDetail,
  type: ValueType,
  ...operands: Expression[]
): Operation {
  return typeof what === 'string' ? { kind: what, type, operands } : { type, operands, ...what };
}

export function isAtom(expression: Expression): expression is Exclude<Expression, Operation> {
  return expression.kind === 'constant' || expression.kind === 'variable';
}

export function isConstant(expression: Expression, value: unknown): boolean {
  return expression.kind === 'constant' && expression.value === value;
}

export function alwaysFails(statement: Statement): statement is Guard & { condition: Constant } {
  return statement.kind === 'guard' && isConstant(statement.condition, false);
}

function typeOfConstant(value: unknown): ValueType {
  switch (typeof value) {
    case 'string':
      return 'text';
    case 'number':
      return Number.isSafeInteger(value) ? 'integer' : 'float';
    case 'bigint':
      return 'bigint';
    case 'boolean':
      return 'boolean';
    default:
      return 'opaque';
  }
}
