import { PREFIXED } from './instructions';

/**
 * WebAssembly's binary form, with a character for each byte. The engine joins texts itself, while a list of bytes
 * would be filled by JavaScript that is still cold.
 */
export type Encoded = string;

export const byte: (...values: number[]) => Encoded = String.fromCharCode;

export const unsigned = (value: number): Encoded =>
  value > 0x7f ? byte((value & 0x7f) | 0x80) + unsigned(value >>> 7) : byte(value);

export function signed(value: number | bigint): Encoded {
  if (typeof value === 'number' && (value | 0) === value)
    return value < -64 || value > 63 ? byte((value & 0x7f) | 0x80) + signed(value >> 7) : byte(value & 0x7f);
  // In two parts, so that the work is done on small integers.
  const whole = BigInt.asIntN(64, BigInt(value));
  if (BigInt.asIntN(32, whole) === whole) return signed(Number(whole));
  const low = Number(BigInt.asUintN(28, whole));
  const goesOn = (shift: number) => ((low >> shift) & 0x7f) | 0x80;
  return byte(goesOn(0), goesOn(7), goesOn(14), goesOn(21)) + signed(whole >> 28n);
}

export const sized = (content: Encoded): Encoded => unsigned(content.length) + content;

export const list = (items: readonly Encoded[]): Encoded => unsigned(items.length) + items.join('');

export const text = (value: string): Encoded => sized(Buffer.from(value).toString('latin1'));

/** A table of instructions, encoded. */
export function encodeAll<Name extends string>(codes: Readonly<Record<Name, number>>): Record<Name, Encoded> {
  const encode = (code: number) =>
    code < PREFIXED ? byte(code) : byte(Math.floor(code / PREFIXED)) + unsigned(code % PREFIXED);
  const entries = Object.entries<number>(codes).map(([name, code]) => [name, encode(code)]);
  return Object.fromEntries(entries) as Record<Name, Encoded>;
}
