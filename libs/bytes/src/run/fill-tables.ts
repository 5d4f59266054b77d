import { fillByteTables } from '../kernels/byte-classes';
import { fillAmountTables } from '../kernels/numbers/amounts';
import { TABLES } from '../memory-map';

export function fillTables(memory: Buffer): void {
  for (let exponent = 0; exponent <= 22; exponent++) {
    if (exponent < 20) memory.writeBigUInt64LE(10n ** BigInt(exponent), TABLES.tens + 8 * exponent);
    memory.writeDoubleLE(Number(`1e${exponent}`), TABLES.floatTens + 8 * exponent);
    memory.writeBigUInt64LE(5n ** BigInt(exponent), TABLES.fives + 8 * exponent);
  }
  const twoDigits = Array.from({ length: 100 }, (_, number) => (0x3030 + number / 10) | ((number % 10) << 8));
  const fours = new Int32Array(memory.buffer, TABLES.fourDigits, 10_000);
  for (let at = 0; at < 10_000; at++) fours[at] = twoDigits[(at / 100) | 0]! | (twoDigits[at % 100]! << 16);
  memory.fill(0xff, TABLES.suffixMask + 16, TABLES.suffixMask + 32);
  memory.fill(0xff, TABLES.prefixMask, TABLES.prefixMask + 16);
  fillByteTables(memory);
  fillAmountTables(memory);
}
