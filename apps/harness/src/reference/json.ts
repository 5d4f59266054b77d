import { types } from 'node:util';
import { JsonText, type FieldType } from '@fieldcast/core';
import { hasDate } from './dates/convert';
import { reject } from './errors';
import type { Slot } from './names/slot';
import type { ReferenceOptions } from './options';
import { convertScalar, familyOf } from './values/convert';
import { decimalOf, parseDecimal, printDecimal } from './values/decimals';
import { asDeclared, convertPlainly, type Kind } from './values/scalars';

const DEEPEST = 1000;

export const held = (slot: Slot, kind: Kind): Slot => ({
  ...slot,
  type: { kind, nullable: false } as FieldType,
});

/** A copy of a JSON value. Anything else is `wrong-type`. */
export function copyOfJson(value: unknown, depth = 1): unknown {
  if (value === null || value instanceof JsonText || ['string', 'boolean', 'bigint'].includes(typeof value))
    return value;
  if (typeof value !== 'object') return Number.isFinite(value) ? value : reject('wrong-type');
  if (depth > DEEPEST) reject('wrong-type');
  if (Array.isArray(value)) return Array.from(value, (item) => copyOfJson(item, depth + 1));
  if (![undefined, 'Object'].includes((Object.getPrototypeOf(value) as object | null)?.constructor.name))
    reject('wrong-type');
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, copyOfJson(item, depth + 1)]));
}

function printJson(value: unknown): string {
  if (value instanceof JsonText || typeof value === 'bigint') return value.toString();
  if (Array.isArray(value)) return `[${value.map(printJson).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, item]) => `${printJson(key)}:${printJson(item)}`)
    .join(',')}}`;
}

/** A string's content, a date's ISO text, or else the value's JSON. */
export function textOfJson(value: unknown, slot: Slot, options: ReferenceOptions): string {
  const bare = { ...slot, tags: new Map() };
  if (types.isDate(value))
    return convertScalar(value, held(bare, 'Date'), held(bare, 'string'), options) as string;
  const json = printJson(copyOfJson(value));
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}

/** A value that has another JavaScript type than its field, as the field takes it. */
export function tolerated(value: unknown, source: Slot, options: ReferenceOptions): unknown {
  const { kind } = source.type;
  const number = value as { toFixed?: unknown; toString(): string };
  if (
    kind === 'decimal' &&
    typeof value === 'object' &&
    typeof number.toFixed === 'function' &&
    parseDecimal(number.toString(), true)
  )
    return printDecimal(decimalOf(number.toString()));
  if (!source.field.lenient || asDeclared(value, kind) !== undefined) return value;
  return convertPlainly(textOfJson(value, source, options), 'string', kind === 'enum' ? 'string' : kind);
}

/** What a scalar means, as JSON: a date's ISO text, an exact number, or a member's name. */
export function scalarAsJson(value: unknown, source: Slot, target: Slot, options: ReferenceOptions): unknown {
  const family = familyOf(source, source);
  const kind = hasDate(source)
    ? 'string'
    : family === 'plain'
      ? source.type.kind
      : family === 'number'
        ? 'decimal'
        : 'string';
  const result = convertScalar(value, source, held({ ...target, tags: new Map() }, kind), options);
  if (kind !== 'decimal' || result === null) return result;
  return String(Number(result)) === result ? Number(result) : new JsonText(result as string);
}
