import { BACKSLASH, CR, LF, QUOTE, SPACE, TAB } from '../../bytes';

export const [COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [
  0x2c, 0x3a, 0x5b, 0x5d, 0x7b, 0x7d,
];

export const isSpace = (byte: number | undefined): boolean =>
  byte === SPACE || byte === LF || byte === CR || byte === TAB;

export function afterSpace(bytes: Buffer, at: number, end = bytes.length): number {
  while (at < end && isSpace(bytes[at])) at++;
  return at;
}

/** Where a value ends, going by quotes and brackets alone; -1 if a string runs over its line. */
export function valueEnd(bytes: Buffer, start: number, end = bytes.length): number | undefined {
  let depth = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < end && bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1) {
        if (bytes[at] === LF || bytes[at] === CR) return -1;
      }
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
    else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      if (depth <= 1) return at + depth;
      depth--;
    } else if (depth === 0 && (byte === COMMA || byte === COLON || isSpace(byte))) return at;
  }
  return undefined;
}
