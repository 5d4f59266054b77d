import type { Helper, Ir, Value } from '@fieldcast/core';
import * as runtime from './runtime';

const LARGEST_CODE_TABLE = 1024;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

const finder = (name: keyof typeof runtime): Helper => ({
  name,
  run: runtime[name],
  returns: 'integer',
  module: '@fieldcast/rules-enums/runtime',
});

// Each of these gives the member's position, or some integer that is no position.

export function readWord(
  ir: Ir,
  text: Value,
  words: readonly string[],
  foldedNames?: readonly string[],
): Value {
  const exact = ir.let('exact', ir.wordIndex(text, words));
  const tolerant = foldedNames
    ? ir.call(finder('findName'), text, ir.constant(foldedNames))
    : ir.call(finder('findCode'), text, ir.constant(words));
  return ir.select(ir.atMost(0, exact), exact, tolerant);
}

export function readNumber(ir: Ir, value: Value, codes?: readonly number[]): Value {
  if (value.type !== 'bigint') return codes ? readCode(ir, value, codes) : value;
  const safe = ir.let('safe', ir.between(value, -SAFE, SAFE));
  const number = ir.let('number', ir.convert(ir.select(safe, value, 0n), 'int64', 'integer'));
  return ir.select(safe, readNumber(ir, number, codes), -1);
}

function readCode(ir: Ir, code: Value, codes: readonly number[]): Value {
  const [min, max] = [codes.reduce((a, b) => Math.min(a, b)), codes.reduce((a, b) => Math.max(a, b))];
  if (max - min >= LARGEST_CODE_TABLE) return ir.call(finder('findCode'), code, ir.constant(codes));
  const positions = Array.from({ length: max - min + 1 }, (_, offset) => codes.indexOf(min + offset));
  return ir.select(ir.between(code, min, max), ir.lookUp(positions, ir.subtract(code, min)), -1);
}
