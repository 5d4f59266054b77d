export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const BACKSLASH = 92;

/** A lookup table with 1 for each of these bytes. */
export function byteSet(bytes: readonly number[]): Uint8Array {
  const table = new Uint8Array(256);
  for (const byte of bytes) table[byte] = 1;
  return table;
}

const views = new WeakMap<Buffer, DataView>();

/** Kept, since the same buffers come again after each row that is left to the general path. */
export function viewOf(buffer: Buffer): DataView {
  if (!views.has(buffer)) views.set(buffer, new DataView(buffer.buffer, buffer.byteOffset, buffer.length));
  return views.get(buffer)!;
}

/** Whether a row holds nothing but delimiters, spaces and tabs, or is a DOS end-of-file mark. */
export function isBlankRow(bytes: Buffer, start: number, delimiter: number): boolean {
  let at = bytes[start] === 0x1a ? start + 1 : start;
  while (bytes[at] === delimiter || bytes[at] === SPACE || bytes[at] === TAB) at++;
  return bytes[at] === LF || bytes[at] === CR;
}
