import type { Cell, NumberCell } from '@fieldcast/io/format';

const WORD_BYTES = 8;
/** Every float32 reads back from this many digits. */
const FLOAT32_DIGITS = 9;

/** `units / 10 ** scale`, with all its places. */
export function decimalCell(units: number | bigint, scale: number): NumberCell {
  const small = Number(units);
  const sign = small < 0 ? '-' : '';
  const digits = Number.isSafeInteger(small) ? String(Math.abs(small)) : String(units).slice(sign.length);
  if (scale === 0) return { kind: 'number', text: sign + digits };
  const padded = digits.padStart(scale + 1, '0');
  return { kind: 'number', text: `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}` };
}

/** A big-endian integer in two's complement, of any length. */
export function readUnits(bytes: Buffer, start: number, end: number): bigint {
  if (start === end) return 0n;
  let units = bytes.readInt8(start) < 0 ? -1n : 0n;
  let at = start;
  for (; at + WORD_BYTES <= end; at += WORD_BYTES) units = (units << 64n) | bytes.readBigUInt64BE(at);
  for (; at < end; at++) units = (units << 8n) | BigInt(bytes.readUInt8(at));
  return units;
}

export const floatCell = (value: number): Cell =>
  Number.isFinite(value)
    ? value
    : { kind: 'error', text: String(value), reason: 'a number must be finite. Replace it with null.' };

/** The shortest digits that give the same float32: 0.1, not 0.10000000149011612. */
export function float32Cell(value: number): Cell {
  for (let digits = 6; digits <= FLOAT32_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return floatCell(short);
  }
  return floatCell(value);
}
