const whole = BigInt64Array.of(1n);
const halves = new Int32Array(whole.buffer);
/** Which half comes first depends on the processor. */
const LOW = halves.indexOf(1);

/** `BigInt` of a safe integer, in half the time: the engine compiles these steps in place, and that as a call. */
export function bigintOf(integer: number): bigint {
  halves[LOW] = integer;
  halves[1 - LOW] = Math.floor(integer / 2 ** 32);
  return whole[0]!;
}
