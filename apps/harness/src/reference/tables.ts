import { refuse, reject } from './errors';
import { held } from './json';
import type { Slot } from './names/slot';
import type { ReferenceOptions } from './options';
import { constantOf } from './values/constants';
import { convertScalar } from './values/convert';
import { decimalOf, sameNumber } from './values/decimals';
import { booleanOf, toNumber, type Kind, type Scalar } from './values/scalars';

const TAGS_BEFORE_LOOK_UP = ['trimSpaces', 'toUpperCase', 'toLowerCase', 'truncate', 'maxLength', 'padRight'];

function entriesOf({ table = {} }: Slot): unknown[][] {
  return Symbol.iterator in table ? [...(table as Iterable<unknown[]>)] : Object.entries(table);
}

/** A table may give any value as text. */
function typed(given: unknown, kind: Kind): unknown {
  if (kind === 'string' || kind === 'enum' || kind === 'Date') return given;
  if (kind === 'boolean') return typeof given === 'string' ? (booleanOf(given) ?? given) : given;
  const isSpelt = typeof given === 'string' || (kind === 'decimal' && typeof given === 'number');
  return isSpelt ? (toNumber(given, kind) ?? given) : given;
}

function keyOf(given: unknown, source: Slot, options: ReferenceOptions): unknown {
  const { kind } = source.type;
  if (given === null) return null;
  if (kind === 'string' || kind === 'enum')
    return typeof given === 'object' ? refuse('a key is no text') : (given as Scalar).toString();
  return constantOf(typed(given, kind), { ...source, tags: new Map(), nullable: false }, options);
}

function isSame(key: unknown, value: unknown, kind: Kind): boolean {
  if (key === null || value === null) return key === value;
  if (kind === 'decimal') return sameNumber(decimalOf(key as string), decimalOf(value as string));
  return (key as Scalar).valueOf() === (value as Scalar).valueOf();
}

/** Null is left to the target, which may have a default. */
function resultOf(given: unknown, target: Slot, options: ReferenceOptions): unknown {
  return given === null ? null : constantOf(typed(given, target.type.kind), target, options, true);
}

export const keysOf = (source: Slot, target: Slot, options: ReferenceOptions): unknown[] =>
  entriesOf(target).map(([key]) => keyOf(key, source, options));

export function checkTable(source: Slot, target: Slot, options: ReferenceOptions, takesNull: boolean): void {
  const keys = keysOf(source, target, options);
  const given = [
    ...entriesOf(target).map(([, value]) => value),
    ...(target.fallback === undefined ? [] : [target.fallback]),
  ];
  const results = given.map((value) => resultOf(value, target, options));
  if (!takesNull && results.includes(null)) refuse(`${target.field.name} cannot take its table's null`);
  keys.forEach((key, at) => {
    const first = keys.findIndex((other) => isSame(key, other, source.type.kind));
    if (!isSame(results[first], results[at], target.type.kind === 'decimal' ? 'string' : target.type.kind))
      refuse(`${target.field.name} has two results for one key`);
  });
}

/** No conversion takes such a date, but a table converts nothing: it is a value like any other that is no key. */
const isBeyondCalendar = (raw: unknown) =>
  raw instanceof Date && (raw.getUTCFullYear() < 1 || raw.getUTCFullYear() > 9999);

/** The table's result for a value, which may be null. */
export function lookUp(raw: unknown, source: Slot, target: Slot, options: ReferenceOptions): unknown {
  const kind = source.type.kind === 'enum' ? 'string' : source.type.kind;
  const keeping = (words: readonly string[]) => ({
    ...held(source, kind),
    tags: new Map([...source.tags].filter(([word]) => words.includes(word))),
  });
  const value =
    raw == null || (kind === 'Date' && isBeyondCalendar(raw))
      ? (raw ?? null)
      : convertScalar(raw, keeping([...TAGS_BEFORE_LOOK_UP, 'nullAs']), keeping([]), options);
  const entry = entriesOf(target).find(([key]) => isSame(keyOf(key, source, options), value, kind));
  if (entry) return resultOf(entry[1], target, options);
  if (value === null) return null;
  if (kind === 'string' && (value as string).trim() === '') return lookUp(null, source, target, options);
  return target.fallback === undefined ? reject('not-in-table') : resultOf(target.fallback, target, options);
}
