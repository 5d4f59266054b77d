import type { Helper, Ir, Value } from '@fieldcast/core';
import { findByKey, keyOf } from './names';
import * as runtime from './runtime';
import { wordsOf } from './styles';

/** The spellings of a larger enum would take long to compile, so only its own are read inline. */
const MOST_MEMBERS_IN_ANY_CASE = 300;
const LARGEST_CODE_TABLE = 1024;
/** Floats of this size have no fraction, so adding it and taking it away again rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

const finder = (name: keyof typeof runtime): Helper => ({
  name,
  run: runtime[name],
  returns: 'integer',
  module: '@fieldcast/rules-enums/runtime',
});

// Each of these gives the member's position, or some integer that is no position.

export function readName(
  ir: Ir,
  text: Value,
  spellings: readonly string[],
  members: readonly string[],
): Value {
  const keys = members.map(keyOf);
  const exact = ir.let('exact', ir.wordIndex(text, spellings));
  const others = members.length <= MOST_MEMBERS_IN_ANY_CASE ? lowerCaseSpellings(members, keys) : [];
  const other = ir.add(ir.wordIndex(ir.lowerCase(ir.trim(text)), others), 1);
  const positions = [-1, ...others.map((spelling) => findByKey(spelling, keys))];
  const usual = others.length === 0 ? exact : ir.let('usual', orElse(ir, exact, ir.lookUp(positions, other)));
  return orElse(ir, usual, ir.call(finder('findByKey'), text, ir.constant(keys)));
}

/** Only in ASCII is a word's lower case the same whatever stands beside it. */
function lowerCaseSpellings(members: readonly string[], keys: readonly string[]): string[] {
  const spellings = members.flatMap((member) => ['_', ' ', '-', ''].map((gap) => wordsOf(member).join(gap)));
  return [...new Set(spellings)].filter(
    (spelling) => /^[ -~]+$/.test(spelling) && findByKey(spelling, keys) >= 0,
  );
}

export function readTextCode(ir: Ir, text: Value, codes: readonly string[]): Value {
  return orElse(ir, ir.let('exact', ir.wordIndex(text, codes)), ir.wordIndex(ir.trim(text), codes));
}

function orElse(ir: Ir, position: Value, otherwise: Value): Value {
  return ir.select(ir.atMost(0, position), position, otherwise);
}

export function readNumber(ir: Ir, value: Value, codes?: readonly number[]): Value {
  if (value.type === 'integer') return codes ? readCode(ir, value, codes) : value;
  const isFloat = value.type === 'float';
  const safe = ir.let('safe', isFloat ? isSmallAndWhole(ir, value) : ir.between(value, -SAFE, SAFE));
  const number = ir.convert(
    ir.select(safe, value, isFloat ? 0 : 0n),
    isFloat ? 'float64' : 'int64',
    'integer',
  );
  return ir.select(safe, readNumber(ir, ir.let('number', number), codes), -1);
}

function isSmallAndWhole(ir: Ir, float: Value): Value {
  const rounded = ir.subtract(ir.add(float, ROUNDER), ROUNDER);
  return ir.and(ir.between(float, -(2 ** 51), 2 ** 51), ir.equal(rounded, float));
}

function readCode(ir: Ir, code: Value, codes: readonly number[]): Value {
  const [min, max] = [codes.reduce((a, b) => Math.min(a, b)), codes.reduce((a, b) => Math.max(a, b))];
  if (max - min >= LARGEST_CODE_TABLE) return ir.call(finder('findCode'), code, ir.constant(codes));
  const positions = Array.from({ length: max - min + 1 }, (_, offset) => codes.indexOf(min + offset));
  return ir.select(ir.between(code, min, max), ir.lookUp(positions, ir.subtract(code, min)), -1);
}
