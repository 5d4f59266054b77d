import type { ParquetType } from 'hyparquet';
import type { Physical } from './column-types';
import { LONG_DECIMAL_BYTES } from './decimals';

const LENGTH_BYTES = 4;
const WORD = 2 ** 32;
/** The most bytes of UTF-8 for one unit of a string. */
const UTF8_GROWTH = 3;

type Put = (view: DataView, at: number, value: never) => void;

function putInt64(view: DataView, at: number, value: number | bigint): void {
  if (typeof value === 'bigint') return view.setBigInt64(at, value, true);
  view.setUint32(at, value >>> 0, true);
  view.setInt32(at + 4, Math.floor(value / WORD), true);
}

function putLongDecimal(view: DataView, at: number, value: number | bigint): void {
  view.setBigInt64(at, BigInt(value) >> 64n);
  view.setBigInt64(at + 8, BigInt(value));
}

const FIXED: Partial<Record<ParquetType, [width: number, put: Put]>> = {
  INT32: [4, (view, at, value: number) => view.setInt32(at, value, true)],
  INT64: [8, putInt64],
  FLOAT: [4, (view, at, value: number) => view.setFloat32(at, value, true)],
  DOUBLE: [8, (view, at, value: number) => view.setFloat64(at, value, true)],
  FIXED_LEN_BYTE_ARRAY: [LONG_DECIMAL_BYTES, putLongDecimal],
};

/** The PLAIN encoding. The library's takes microseconds for each text. */
export function plain(type: ParquetType, values: readonly Physical[]): Uint8Array {
  const fixed = FIXED[type];
  if (!fixed) return type === 'BOOLEAN' ? plainBits(values) : plainTexts(values as readonly string[]);
  const [width, put] = fixed;
  const view = new DataView(new ArrayBuffer(values.length * width));
  for (let at = 0; at < values.length; at++) put(view, at * width, values[at] as never);
  return new Uint8Array(view.buffer);
}

function plainBits(values: readonly Physical[]): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(values.length / 8));
  values.forEach((value, at) => (bytes[at >> 3] = (bytes[at >> 3] ?? 0) | (Number(value) << (at & 7))));
  return bytes;
}

function plainTexts(texts: readonly string[]): Uint8Array {
  const bytes = Buffer.allocUnsafe(
    texts.reduce((most, text) => most + LENGTH_BYTES + text.length * UTF8_GROWTH, 0),
  );
  let end = 0;
  for (const text of texts) {
    const length = bytes.write(text, end + LENGTH_BYTES);
    end = bytes.writeUInt32LE(length, end) + length;
  }
  return bytes.subarray(0, end);
}
