/** Below this, the call into Node costs more than it saves. */
const NATIVE_FROM_BYTES = 512;

/**
 * Copies as much of `source` as fits at `at`, and says how much. To or from shared memory, `set` and `copy` go a
 * word or a byte at a time, while `fill` is one `memcpy`.
 */
export function copyBytes(source: Uint8Array, target: Buffer, at: number): number {
  const length = Math.min(source.length, target.length - at);
  if (length >= NATIVE_FROM_BYTES) target.fill(source, at, at + length);
  else target.set(length < source.length ? source.subarray(0, length) : source, at);
  return length;
}
