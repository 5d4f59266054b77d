import { isAtom } from '../ir/expressions';
import type { Expression, Operation } from '../ir/nodes';
import { isInt32, isWithin } from '../optimise/ranges';
import { Binding, type Code, js } from './code';

// JavaScript has no integer operators. Proved bounds choose the cheapest spelling that is still exact.

const INT32_MAX = 2 ** 31 - 1;

export function infix(left: Code, operator: Code, right: Code, binding: number): Code {
  return js`${left.within(binding)} ${operator} ${right.within(binding + 1)}`.binds(binding);
}

export function printProduct({ type, operands }: Operation, left: Code, right: Code): Code {
  const product = infix(left, js`*`, right, Binding.product);
  const from = (min: number) => (operand: Expression) => isWithin(operand, min, Infinity);
  const neverMinusZero = operands.some(from(1)) || operands.every(from(0));
  return type === 'float' || neverMinusZero ? product : js`${product} + 0`.binds(Binding.sum);
}

export function printQuotient(node: Operation, dividend: Code, divisor: Code): Code {
  const quotient = infix(dividend, js`/`, divisor, Binding.product);
  return isWithin(node, 0, INT32_MAX) ? truncated(quotient) : narrowed(node, js`Math.floor(${quotient})`);
}

export function printRemainder(node: Operation, dividend: Code, divisor: Code): Code {
  const [a, b] = node.operands as [Expression, Expression];
  const remainder = infix(dividend, js`%`, divisor, Binding.product);
  if (isWithin(a, 0, INT32_MAX)) return remainder;
  if (isInt32(a) && isWithin(b, 2, 2))
    return js`${dividend.within(Binding.unary)} & 1`.binds(Binding.bitwise);
  // `%` on floats is slow, and dividing is exact well inside the safe range.
  if (isAtom(a) && isAtom(b) && isWithin(a, -(2 ** 52), 2 ** 52) && isInt32(b)) {
    return narrowed(
      node,
      js`${dividend} - Math.floor(${dividend} / ${divisor}) * ${divisor}`.binds(Binding.sum),
    );
  }
  if (isWithin(a, 0, Infinity)) return narrowed(node, remainder);
  return narrowed(
    node,
    infix(infix(remainder, js`+`, divisor, Binding.sum), js`%`, divisor, Binding.product),
  );
}

function truncated(value: Code): Code {
  return js`${value.within(Binding.unary)} | 0`.binds(Binding.bitwise);
}

/** Tells the engine that a result is small, so that what follows is integer arithmetic. */
function narrowed(node: Operation, value: Code): Code {
  return isInt32(node) ? truncated(value) : value;
}
