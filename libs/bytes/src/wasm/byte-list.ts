import { PREFIXED } from './instructions';

// WebAssembly's binary encodings, appended to a list of bytes.

export function pushUnsigned(bytes: number[], value: number): number[] {
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

export function pushSigned(bytes: number[], value: number | bigint): number[] {
  if (typeof value === 'number' && (value | 0) === value) {
    for (; value < -64 || value > 63; value >>= 7) bytes.push((value & 0x7f) | 0x80);
    bytes.push(value & 0x7f);
    return bytes;
  }
  let rest = BigInt.asIntN(64, BigInt(value));
  for (; rest < -64n || rest > 63n; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  bytes.push(Number(rest & 0x7fn));
  return bytes;
}

export function pushCode(bytes: number[], code: number): number[] {
  if (code >= PREFIXED) bytes.push(Math.floor(code / PREFIXED));
  if (code >= PREFIXED) return pushUnsigned(bytes, code % PREFIXED);
  bytes.push(code);
  return bytes;
}

export function pushAll(bytes: number[], more: readonly number[]): number[] {
  for (let at = 0; at < more.length; at++) bytes.push(more[at]!);
  return bytes;
}

export function pushText(bytes: number[], text: string): void {
  const size = Buffer.byteLength(text);
  pushUnsigned(bytes, size);
  if (size === text.length) for (let at = 0; at < size; at++) bytes.push(text.charCodeAt(at));
  else for (const byte of Buffer.from(text)) bytes.push(byte);
}
