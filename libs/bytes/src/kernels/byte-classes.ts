import { byteOf, SPACE } from '../ascii';
import { TABLES } from '../memory-map';
import { I32, type V128 } from '../wasm/expressions';

export const FORMULA_STARTS = '=+-@\t\r';
/** What JavaScript's `trim` removes. */
export const SPACES =
  '\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';
/** The control characters that have a letter in JSON. */
export const NAMED_CONTROLS = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

const BYTE_CLASS = { startsFormula: 1, startsSpace: 2, endsSpace: 4 };

export const isOfClass = (byte: I32, name: keyof typeof BYTE_CLASS): I32 =>
  I32.byteAt(byte, TABLES.byteClasses).and(BYTE_CLASS[name]).ne(0);

/** What a letter stands for after a backslash in JSON. It is 0 for `u`, and for one that may not stand there. */
export const meaningOfEscape = (letter: I32): I32 => I32.byteAt(letter, TABLES.unescaped);

/** Above 15 for a byte that is none. */
export const valueOfHexDigit = (byte: I32): I32 => I32.byteAt(byte, TABLES.hexDigits);

/** Flipping one bit puts the quote just above the control characters, and the space above that. */
export const quotesAndControls = (bytes: V128): V128 => bytes.xor(0x82).lt(0x81 + SPACE);

export function fillByteTables(memory: Buffer): void {
  const add = (byte: number, bit: number) => (memory[TABLES.byteClasses + byte]! |= bit);
  for (const start of FORMULA_STARTS) add(byteOf(start), BYTE_CLASS.startsFormula);
  Buffer.from(SPACES).forEach((byte, at, bytes) => {
    if (!goesOn(byte)) add(byte, BYTE_CLASS.startsSpace);
    if (!goesOn(bytes[at + 1] ?? 0)) add(byte, BYTE_CLASS.endsSpace);
  });
  for (const [letter, meaning] of Object.entries({ ...NAMED_CONTROLS, '"': '"', '\\': '\\', '/': '/' }))
    memory[TABLES.unescaped + byteOf(letter)] = byteOf(meaning);
  memory.fill(0xff, TABLES.hexDigits, TABLES.hexDigits + 256);
  for (const digit of '0123456789abcdefABCDEF')
    memory[TABLES.hexDigits + byteOf(digit)] = parseInt(digit, 16);
}

/** Whether a byte of UTF-8 continues a character. */
const goesOn = (byte: number) => byte >> 6 === 0b10;
