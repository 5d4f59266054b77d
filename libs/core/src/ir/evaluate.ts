import { valueUnder } from '../execution/keys';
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
import type { Expression, Operation, TestedType } from './nodes';

/** `variables` holds values by variable id. */
export type Evaluator<T = unknown> = (variables: unknown[]) => T;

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

const READERS: Partial<Record<ScalarKind, (value: never) => unknown>> = {
  int32: (value: number) => value | 0,
  int64: BigInt,
  decimal: tidyDecimal,
};

/** What every expression means. The tree is walked once, into closures that need no eval. */
export function evaluatorOf(node: Expression): Evaluator {
  if (node.kind === 'constant') {
    const { value } = node;
    return () => value;
  }
  if (node.kind !== 'variable') return operationOf(node, node.operands.map(evaluatorOf));
  const { id } = node;
  return (variables) => variables[id];
}

function operationOf(node: Operation, operands: readonly Evaluator[]): Evaluator {
  const [a, b, c] = operands as [Evaluator<number>, Evaluator<number>, Evaluator];
  const on =
    <T>(compute: (value: T) => unknown): Evaluator =>
    (v) =>
      compute(a(v) as T);
  // Adding 0 turns -0, which integers do not have, into 0. Adding -0 changes nothing.
  const zero = node.type === 'integer' ? 0 : -0;
  switch (node.kind) {
    case 'add':
      return (v) => a(v) + b(v);
    case 'subtract':
      return (v) => a(v) - b(v);
    case 'multiply':
      return (v) => a(v) * b(v) + zero;
    case 'divide':
      return (v) => Math.floor(a(v) / b(v));
    case 'remainder':
      return (v) => remainder(a(v), b(v));
    case 'divideFloat':
      return (v) => a(v) / b(v);
    case 'equal':
      return (v) => a(v) === b(v);
    case 'less':
      return (v) => a(v) < b(v);
    case 'atMost':
      return (v) => a(v) <= b(v);
    case 'and':
      return operands.reduceRight(
        (rest, first) => (v) => first(v) && rest(v),
        () => true,
      );
    case 'or':
      return operands.reduceRight(
        (rest, first) => (v) => first(v) || rest(v),
        () => false,
      );
    case 'select':
      return (v) => (a(v) ? b(v) : c(v));
    case 'not':
      return (v) => !a(v);
    case 'isNull':
      return (v) => a(v) == null;
    case 'isBlank':
      return on((text: string) => text.trim() === '');
    case 'isSafeInteger':
      return on(Number.isSafeInteger);
    case 'size':
      return on((text: string) => text.length);
    case 'concat':
      return (v) => operands.map((part) => part(v)).join('');
    case 'toText':
      return on(String);
    case 'toNumber':
      return (v) => Number(a(v)) + zero;
    case 'toBigint':
      return on<number>(BigInt);
    case 'toDate':
      return (v) => new Date(a(v));
    case 'timeOf':
      return on((date: Date) => date.getTime());
    case 'emptyList':
      return () => [];
    case 'emptyDictionary':
      return () => ({});
    case 'property': {
      const { key, aliases } = node;
      const keys = aliases && [key, ...aliases];
      if (keys) return on<Record<string, unknown>>((record) => valueUnder(record, keys));
      return on<Record<string, unknown>>(
        key in Object.prototype ? (record) => ownValue(record, key) : (record) => record[key],
      );
    }
    case 'isType':
      return on(TYPE_TESTS[node.of]);
    case 'asType': {
      const read = READERS[node.of];
      return read ? on(read) : a;
    }
    case 'lookUp':
      return (v) => node.table[a(v)];
    case 'wordIndex': {
      // Reversed, so that the first of two equal words wins.
      const positions = new Map(node.words.map((word, position) => [word, position] as const).reverse());
      return on((text: string) => positions.get(text) ?? -1);
    }
    case 'padded':
      return (v) => String(a(v)).padStart(node.width, '0');
    case 'call':
      return (v) => node.helper.run(...(operands.map((operand) => operand(v)) as never[]));
  }
}

function remainder(dividend: number, divisor: number): number {
  const truncated = dividend % divisor;
  return truncated < 0 ? truncated + divisor : truncated + 0;
}
