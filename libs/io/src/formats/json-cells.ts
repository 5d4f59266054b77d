// A table's cell may hold a json string with JSON's quotes or without, and a copy must spell it as it came.
import { JsonText } from '@fieldcast/core';
import { jsonAsText, stringifyJson } from '@fieldcast/core/runtime';

/** A mapper passes a JsonText on untouched, so a writer meets the very object that the reader made. */
const cameQuoted = new WeakMap<object, boolean>();

export function noteSpelling(value: unknown, isQuoted: boolean): void {
  if (value instanceof JsonText && value.text.startsWith('"')) cameQuoted.set(value, isQuoted);
}

/**
 * A cell that is not JSON is read as a string, so most strings need no quotes of JSON's.
 * `prefersQuotes` decides for those that came from no cell.
 */
export function printJsonCell(value: unknown, prefersQuotes = false): string {
  const json = stringifyJson(value);
  if (!json.startsWith('"') || (cameQuoted.get(value as object) ?? prefersQuotes)) return json;
  const text = jsonAsText(value) ?? '';
  if (text.trim() === '' || /\p{Surrogate}/u.test(text)) return json;
  try {
    return /^\s*[-\d"[{tfn]/.test(text) && JSON.parse(text) !== undefined ? json : text;
  } catch {
    return text;
  }
}
