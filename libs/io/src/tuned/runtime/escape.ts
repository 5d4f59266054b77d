import { BACKSLASH, QUOTE } from './bytes';

// Text is first written as it is. These make room and escape it in place, where that turns out to be needed.

const JSON_ESCAPES = Array.from({ length: 256 }, (_, byte) =>
  byte < 32 || byte === QUOTE || byte === BACKSLASH
    ? Buffer.from(JSON.stringify(String.fromCharCode(byte)).slice(1, -1))
    : undefined,
);
const JSON_GROWTH = Uint8Array.from(JSON_ESCAPES, (escape) => (escape ? escape.length - 1 : 0));

/** Quotes the cell if it is empty, equals the null marker or holds a special byte. Gives its new end. */
export function quoteCell(
  output: Buffer,
  start: number,
  end: number,
  special: Uint8Array,
  marker: Uint8Array,
): number {
  if (end > output.length) return end;
  let needed =
    start === end ||
    (end - start === marker.length && output.compare(marker, 0, marker.length, start, end) === 0);
  let quotes = 0;
  for (let at = start; at < end; at++) {
    if (special[output[at]!] === 0) continue;
    needed = true;
    if (output[at] === QUOTE) quotes++;
  }
  if (!needed) return end;
  let to = end + quotes + 1;
  output[to] = QUOTE;
  for (let at = end - 1; at >= start; at--) if ((output[--to] = output[at]!) === QUOTE) output[--to] = QUOTE;
  output[start] = QUOTE;
  return end + quotes + 2;
}

export function escapeJson(output: Buffer, start: number, end: number): number {
  if (end > output.length) return end;
  let growth = 0;
  for (let at = start; at < end; at++) growth += JSON_GROWTH[output[at]!]!;
  let to = end + growth;
  for (let at = end - 1; to > at + 1; at--) {
    const escape = JSON_ESCAPES[output[at]!];
    if (!escape) output[--to] = output[at]!;
    else for (let index = escape.length - 1; index >= 0; index--) output[--to] = escape[index]!;
  }
  return end + growth;
}

/** Whether a cell that starts like a spreadsheet formula could be one: a plain negative number is not. */
export function mayBeFormula(output: Buffer, start: number, end: number): boolean {
  if (output[start] !== 45 && output[start] !== 43) return true;
  for (let at = start + 1; at < end; at++) {
    if ((output[at]! ^ 48) > 9 && output[at] !== 44 && output[at] !== 46) return true;
  }
  return false;
}
