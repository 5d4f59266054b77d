import {
  isDate,
  isDecimal,
  isDictionary,
  isInt64,
  isRecord,
  ownValue,
  tidyDecimal,
} from '../execution/values';
import type { ScalarKind } from '../schema/types';
import type { Expression, TestedType } from './nodes';

const TYPE_TESTS: Record<TestedType, (value: unknown) => boolean> = {
  string: (value) => typeof value === 'string',
  boolean: (value) => typeof value === 'boolean',
  int32: (value) => typeof value === 'number' && (value | 0) === value,
  int64: isInt64,
  float64: Number.isFinite,
  decimal: isDecimal,
  Date: isDate,
  record: isRecord,
  list: Array.isArray,
  dictionary: isDictionary,
};

/** What every expression means. `variables` holds values by variable id. */
export function evaluate(expression: Expression, variables: readonly unknown[]): unknown {
  if (expression.kind === 'constant') return expression.value;
  if (expression.kind === 'variable') return variables[expression.id];
  const valueOf = (operand: Expression) => evaluate(operand, variables);
  const { operands } = expression;
  if (expression.kind === 'and') return operands.every(valueOf);
  if (expression.kind === 'or') return operands.some(valueOf);
  if (expression.kind === 'select') return valueOf(operands[valueOf(operands[0]!) ? 1 : 2]!);

  const values = operands.map(valueOf);
  const [first] = values;
  const [a, b] = values as [number, number];
  // Adding 0 turns -0, which integers do not have, into 0.
  const tidy = (result: number) => (expression.type === 'integer' ? result + 0 : result);
  switch (expression.kind) {
    case 'add':
      return a + b;
    case 'subtract':
      return a - b;
    case 'multiply':
      return tidy(a * b);
    case 'divide':
      return Math.floor(a / b);
    case 'remainder':
      return ((a % b) + b) % b;
    case 'divideFloat':
      return a / b;
    case 'equal':
      return a === b;
    case 'less':
      return a < b;
    case 'atMost':
      return a <= b;
    case 'not':
      return !first;
    case 'isNull':
      return first == null;
    case 'isBlank':
      return (first as string).trim() === '';
    case 'isSafeInteger':
      return Number.isSafeInteger(first);
    case 'size':
      return (first as string).length;
    case 'concat':
      return values.join('');
    case 'toText':
      return String(first);
    case 'toNumber':
      return tidy(Number(first));
    case 'toBigint':
      return BigInt(a);
    case 'toDate':
      return new Date(a);
    case 'timeOf':
      return (first as Date).getTime();
    case 'emptyList':
      return [];
    case 'emptyDictionary':
      return {};
    case 'property':
      return expression.key in Object.prototype
        ? ownValue(first as object, expression.key)
        : (first as Record<string, unknown>)[expression.key];
    case 'isType':
      return TYPE_TESTS[expression.of](first);
    case 'asType':
      return asType(expression.of, first);
    case 'lookUp':
      return expression.table[a];
    case 'wordIndex':
      return expression.words.indexOf(first as string);
    case 'padded':
      return String(a).padStart(expression.width, '0');
    case 'call':
      return expression.helper.run(...(values as never[]));
  }
}

function asType(kind: ScalarKind, value: unknown): unknown {
  if (kind === 'int32') return (value as number) | 0;
  if (kind === 'int64') return BigInt(value as bigint | number);
  return kind === 'decimal' ? tidyDecimal(value as string) : value;
}
