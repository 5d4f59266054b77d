import { BACKSLASH, byteSet, CR, LF, QUOTE } from './bytes';
import { writeText } from './write-values';

// Readers give the position after what they read, or -1 to leave the row to the general path.

/** The text holds a byte that the output format may have to quote or escape. */
export const SPECIAL = 1;
/** The bytes are not the text itself, but spell it with escapes. */
export const ESCAPED = 2;

const SIMPLE_ESCAPES = new Uint8Array(256);
for (const [letter, meaning] of Object.entries({
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
})) {
  SIMPLE_ESCAPES[letter.charCodeAt(0)] = meaning.charCodeAt(0);
}
const HEX_DIGITS = byteSet([...Buffer.from('0123456789abcdefABCDEF')]);

/** From after an opening quote to the closing one. Sets `found` to the flags and the line breaks passed. */
export function readQuoted(
  input: Buffer,
  start: number,
  end: number,
  special: Uint8Array,
  found: Int32Array,
): number {
  let flags = 0;
  let lines = 0;
  for (let at = start; at < end; at++) {
    const byte = input[at]!;
    if (byte === QUOTE) {
      if (input[at + 1] !== QUOTE) {
        found[0] = flags;
        found[1] = lines;
        return at;
      }
      flags |= SPECIAL | ESCAPED;
      at++;
    } else {
      flags |= special[byte]!;
      if (byte <= CR && (byte === CR || (byte === LF && input[at - 1] !== CR))) lines++;
    }
  }
  return -1;
}

/** The rest of an unquoted cell. */
export function readUnquoted(input: Buffer, start: number, delimiter: number): number {
  let at = start;
  for (let byte = input[at]; byte !== delimiter && byte !== LF && byte !== CR; byte = input[at]) at++;
  return at;
}

/** The rest of a JSON string, to its closing quote. Sets `found` to the flags. */
export function readJsonString(input: Buffer, start: number, found: Int32Array): number {
  let flags = SPECIAL;
  let at = start;
  for (let byte = input[at]!; byte !== QUOTE; byte = input[++at]!) {
    if (byte < 32) return -1;
    if (byte !== BACKSLASH) continue;
    flags |= ESCAPED;
    if (SIMPLE_ESCAPES[input[++at]!]) continue;
    if (input[at] !== 117) return -1;
    for (let count = 0; count < 4; count++) if (!HEX_DIGITS[input[++at]!]) return -1;
  }
  found[0] = flags;
  return at;
}

export function csvText(input: Buffer, start: number, end: number, flags: number): string {
  const raw = input.toString('utf8', start, end);
  return flags & ESCAPED ? raw.replaceAll('""', '"') : raw;
}

export function jsonText(input: Buffer, start: number, end: number, flags: number): string {
  if (flags & ESCAPED) return JSON.parse(input.toString('utf8', start - 1, end + 1)) as string;
  return input.toString('utf8', start, end);
}

/** Copies a quoted cell's text, and gives the position after it in the output. */
export function unescapeCsv(
  input: Buffer,
  start: number,
  end: number,
  output: Buffer,
  position: number,
): number {
  let to = position;
  for (let at = start; at < end; at++) if ((output[to++] = input[at]!) === QUOTE) at++;
  return to;
}

/** Copies a JSON string's text as UTF-8. Half a surrogate pair has no UTF-8, and gives -1. */
export function unescapeJson(
  input: Buffer,
  start: number,
  end: number,
  output: Buffer,
  position: number,
): number {
  let to = position;
  for (let at = start; at < end; at++) {
    const byte = input[at]!;
    if (byte !== BACKSLASH) output[to++] = byte;
    else if (input[++at] !== 117) output[to++] = SIMPLE_ESCAPES[input[at]!]!;
    else return writeText(output, position, jsonText(input, start, end, ESCAPED));
  }
  return to;
}
