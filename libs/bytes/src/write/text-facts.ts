import { type Expression, rangeOf } from '@fieldcast/core/backend';
import type { Bindings } from '../compile/bindings';
import type { Value } from '../compile/values';

/** What can be told of a text before it is written, which decides the checks that it needs. */
export interface TextFacts {
  /** All the characters that it may hold. */
  readonly characters: string;
  /** Those that it may start with, and those that may come after its first. */
  readonly starts: string;
  readonly later: string;
  readonly mayBeEmpty: boolean;
}

const DIGITS = '0123456789';
const EMPTY: TextFacts = { characters: '', starts: '', later: '', mayBeEmpty: true };

const distinct = (characters: string) => [...new Set(characters)].join('');
const known = (starts: string, later: string): TextFacts => ({
  characters: starts + later,
  starts,
  later,
  mayBeEmpty: false,
});

function ofWords(words: readonly string[]): TextFacts {
  const starts = distinct(words.map((word) => word.slice(0, 1)).join(''));
  return {
    ...known(starts, distinct(words.map((word) => word.slice(1)).join(''))),
    mayBeEmpty: words.includes(''),
  };
}

const OF_TYPES: Partial<Record<Value['type'], TextFacts>> = {
  boolean: ofWords(['true', 'false']),
  integer: known(`-${DIGITS}`, DIGITS),
  bigint: known(`-${DIGITS}`, DIGITS),
  float: known(`-${DIGITS}`, `${DIGITS}.e+-`),
  date: known(DIGITS, `${DIGITS}-T:.Z`),
};
export const OF_DECIMALS = known(`-${DIGITS}`, `${DIGITS}.`);

/** Undefined where the text may hold anything. */
export function factsOf(expression: Expression, bindings: Bindings): TextFacts | undefined {
  const node = bindings.resolve(expression);
  const value = bindings.valueOf(node);
  if (node.type === 'integer' && rangeOf(node).min >= 0) return known(DIGITS, DIGITS);
  if (value?.type === 'text') return value.isDecimal ? OF_DECIMALS : undefined;
  if (value) return OF_TYPES[value.type];
  if (node.type !== 'text') return OF_TYPES[node.type as Value['type']];
  if (node.kind === 'constant') return typeof node.value === 'string' ? ofWords([node.value]) : EMPTY;
  if (node.kind === 'lookUp') return ofWords(node.table.map(String));
  if (node.kind === 'padded') return known(DIGITS, DIGITS);
  if (node.kind === 'variable') return undefined;
  if (node.kind === 'toText') return factsOf(node.operands[0]!, bindings);
  if (bindings.isCut(node)) {
    const whole = factsOf(node.operands[0]!, bindings);
    return whole && { ...whole, mayBeEmpty: true };
  }
  if (node.kind !== 'concat' && node.kind !== 'select') return undefined;
  const parts = node.operands.slice(node.kind === 'select' ? 1 : 0).map((part) => factsOf(part, bindings));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return node.kind === 'concat' ? parts.reduce(joined, EMPTY) : parts.reduce(either);
}

const joined = (first: TextFacts, second: TextFacts): TextFacts => ({
  ...known(
    distinct(first.starts + (first.mayBeEmpty ? second.starts : '')),
    distinct(first.later + (first.characters === '' ? second.later : second.characters)),
  ),
  mayBeEmpty: first.mayBeEmpty && second.mayBeEmpty,
});

const either = (one: TextFacts, other: TextFacts): TextFacts => ({
  ...known(distinct(one.starts + other.starts), distinct(one.later + other.later)),
  mayBeEmpty: one.mayBeEmpty || other.mayBeEmpty,
});

export const holdsAny = (characters: string, wanted: string): boolean =>
  [...wanted].some((each) => characters.includes(each));
