import { callsCore } from '../ir/core-helpers';
import { evaluatorOf } from '../ir/evaluate';
import { constant, isConstant, operation } from '../ir/expressions';
import type { Expression, Operation } from '../ir/nodes';
import { deriveRange, isWithin, rangeOf } from './ranges';

/** Simplifies one operation whose operands are already simplified. */
export function fold(node: Operation): Expression {
  // Opaque results are mutable, and a helper may come from the host, so neither is computed early.
  const foldable = node.type !== 'opaque' && node.kind !== 'call';
  if (foldable && node.operands.every(({ kind }) => kind === 'constant'))
    return constant(evaluatorOf(node)([]), node.type);
  const simpler = simplify(node);
  if (simpler) return simpler;
  const range = node.type === 'integer' ? deriveRange(node) : undefined;
  if (!range) return node;
  return range.min === range.max ? constant(range.min + 0) : { ...node, range };
}

function simplify(node: Operation): Expression | undefined {
  const [a, b, c] = node.operands as [Expression, Expression, Expression];
  const whole = node.type === 'integer';
  switch (node.kind) {
    case 'add':
      return whole && isConstant(a, 0) ? b : whole && isConstant(b, 0) ? a : undefined;
    case 'subtract':
      return whole && isConstant(b, 0) ? a : undefined;
    case 'multiply':
    case 'divide':
      return isConstant(b, 1) ? a : undefined;
    case 'remainder':
      return isWithin(a, 0, rangeOf(b).min - 1) ? a : undefined;
    case 'equal':
    case 'less':
    case 'atMost':
      return a.type === 'integer' && b.type === 'integer' ? decideByRange(node.kind, a, b) : undefined;
    case 'and':
    case 'or':
      return simplifyLogic(node, node.kind === 'and');
    case 'not':
      return a.kind === 'not' ? a.operands[0] : undefined;
    case 'select':
      return a.kind === 'constant' ? (a.value ? b : c) : undefined;
    case 'isSafeInteger':
      return a.type === 'integer' ? constant(true) : undefined;
    case 'toNumber':
      return a.type === 'integer' ? a : a.kind === 'toBigint' ? a.operands[0] : undefined;
    case 'toText':
      return a.kind === 'toBigint' ? operation('toText', 'text', a.operands[0]!) : undefined;
    case 'call':
      return callsCore(node, 'preciseDate') && isConstant(b, 0)
        ? operation('toDate', 'opaque', a)
        : undefined;
    case 'concat':
      return simplifyConcat(node.operands);
    default:
      return undefined;
  }
}

function decideByRange(
  kind: 'equal' | 'less' | 'atMost',
  left: Expression,
  right: Expression,
): Expression | undefined {
  const [a, b] = [rangeOf(left), rangeOf(right)];
  if (kind === 'equal') return a.max < b.min || b.max < a.min ? constant(false) : undefined;
  const gap = kind === 'less' ? 1 : 0;
  if (a.max + gap <= b.min) return constant(true);
  return a.min + gap > b.max ? constant(false) : undefined;
}

function simplifyLogic(node: Operation, neutral: boolean): Expression {
  const operands: Expression[] = [];
  for (const operand of node.operands) {
    if (isConstant(operand, !neutral)) return constant(!neutral);
    if (operand.kind === node.kind) operands.push(...operand.operands);
    else if (!isConstant(operand, neutral)) operands.push(operand);
  }
  return operands.length === 1 ? operands[0]! : { ...node, operands };
}

function simplifyConcat(operands: readonly Expression[]): Expression {
  const parts: Expression[] = [];
  for (const part of operands.flatMap((each) => (each.kind === 'concat' ? each.operands : each))) {
    const last = parts.at(-1);
    if (last?.kind === 'constant' && part.kind === 'constant') {
      parts[parts.length - 1] = constant((last.value as string) + (part.value as string));
    } else if (!isConstant(part, '')) {
      parts.push(part);
    }
  }
  return parts.length === 1 ? parts[0]! : operation('concat', 'text', ...parts);
}
