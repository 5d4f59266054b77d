import { JsonText } from './json-text';
import { preciseIsoText } from './precise-dates';
import { isDate, setEntry } from './values';

/** Also what ends a value that contains itself. */
const MOST_LEVELS = 1000;

/** A copy that shares nothing mutable, or undefined if some part of the value is not JSON. */
export function copyJson(value: unknown, level = 1): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value !== 'object') return value;
  if (value === null || value instanceof JsonText) return value;
  const isList = Array.isArray(value);
  if (level > MOST_LEVELS || !(isList || isPlain(value))) return undefined;
  const copy = isList ? [] : {};
  for (const key of isList ? value.keys() : Object.keys(value)) {
    const item = (value as Record<string, unknown>)[key];
    if (item === undefined && !isList) continue;
    const copied = copyJson(item, level + 1);
    if (copied === undefined) return undefined;
    setEntry(copy, key as string, copied);
  }
  return copy;
}

/** Compact JSON for what a `json` field holds, with every digit of a bigint or a JsonText. */
export function stringifyJson(value: unknown): string {
  if (value instanceof JsonText) return value.text;
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null || value instanceof Date)
    return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${Array.from(value, stringifyJson).join()}]`;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${stringifyJson(item)}`).join()}}`;
}

/** A string's content, a Date's ISO text, or else the value's JSON. Undefined if it is none of these. */
export function jsonAsText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof JsonText) return value.text.startsWith('"') ? (value.toJSON() as string) : value.text;
  if (isDate(value)) return preciseIsoText(value as Date);
  return copyJson(value) === undefined ? undefined : stringifyJson(value);
}

/** The value that JSON text spells: a plain one where that loses nothing. */
export function jsonOfText(text: string): unknown {
  const value: unknown = JSON.parse(text);
  return JSON.stringify(value) === text ? value : new JsonText(text);
}

/** The list or object in a JsonText, whose items stay exact. Any other value as it is. */
export function openJson(value: unknown): unknown {
  if (!(value instanceof JsonText) || !/^[[{]/.test(value.text)) return value;
  const { text } = value;
  const opened = text.startsWith('[') ? [] : {};
  let [depth, start, count] = [0, 1, 0];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{},:]/g)) {
    if (depth === 1 && ',:]}'.includes(token) && index > start) {
      const part = text.slice(start, index);
      if (token === ':') key = JSON.parse(part) as string;
      else setEntry(opened, key ?? String(count++), jsonOfText(part));
      start = index + 1;
    }
    depth += Number('[{'.includes(token)) - Number(']}'.includes(token));
  }
  return opened;
}

/** Made by a literal or by `JSON.parse`, in any realm, and not by a class. */
function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
