import { isObject } from '../support/options';
import { ModelError } from './model-error';
import type { Enum } from './types';

export function defineEnum(name: string, given: unknown): Enum {
  const definition = isObject(given) ? withoutReverseEntries(given) : given;
  const problem = (text: string) => new ModelError(`Enum ${JSON.stringify(name)} ${text}.`);
  if (!Array.isArray(definition) && !isObject(definition)) {
    throw problem('must be a list of names, or an object of name → code');
  }
  const members: unknown[] = Array.isArray(definition) ? definition.slice() : Object.keys(definition);
  if (members.length === 0) throw problem('needs at least one member');
  if (!members.every((member): member is string => typeof member === 'string' && member.trim() !== '')) {
    throw problem('has a member name that is blank or not text');
  }
  const twice = firstRepeated(members);
  if (twice !== undefined) throw problem(`lists ${JSON.stringify(twice)} twice`);
  if (Array.isArray(definition)) return Object.freeze({ name, members: Object.freeze(members) });

  const codes = Object.values(definition);
  if (!codes.every(isCode)) throw problem('has a code that is neither a whole number nor non-blank text');
  const shared = firstRepeated(codes.map(String));
  if (shared !== undefined) throw problem(`gives the code ${JSON.stringify(shared)} to two members`);
  return Object.freeze({ name, members: Object.freeze(members), codes: Object.freeze(codes) });
}

/** TypeScript compiles `enum Level { Low }` to `{ 0: 'Low', Low: 0 }`. */
function withoutReverseEntries(codes: Record<string, unknown>): Record<string, unknown> {
  const isReverse = ([key, name]: [string, unknown]) =>
    typeof name === 'string' &&
    name !== key &&
    typeof codes[name] === 'number' &&
    String(codes[name]) === key;
  return Object.fromEntries(Object.entries(codes).filter((entry) => !isReverse(entry)));
}

function isCode(code: unknown): code is string | number {
  return typeof code === 'string' ? code.trim() !== '' : Number.isSafeInteger(code);
}

function firstRepeated(values: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return values.find((value) => seen.size === seen.add(value).size);
}
