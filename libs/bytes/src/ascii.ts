export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
/** DOS ends a file with it. */
export const SUB = 0x1a;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const NINE = 0x39;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;

/** Set in a small letter, and clear in its capital. */
export const CASE_BIT = 0x20;
export const FIRST_BEYOND_ASCII = 0x80;

export const byteOf = (character: string): number => character.charCodeAt(0);

const WORD = Buffer.alloc(8);

/** Up to eight bytes as they lie in a little-endian word. */
export function wordOf(bytes: string | Uint8Array): bigint {
  WORD.fill(0);
  WORD.set((typeof bytes === 'string' ? Buffer.from(bytes) : bytes).subarray(0, WORD.length));
  return WORD.readBigUInt64LE();
}

/** A byte in each of a word's eight places. */
export const eightOf = (byte: number): bigint => BigInt(byte) * 0x0101010101010101n;
