import type { KeyReader } from './key-reader';
import type { Spill, Stored } from './spill';

// An entry is a header, the key and the row. The header has these numbers.
const [SIZE, KEY_SIZE, HASH, ROW, HEADER_BYTES] = [0, 4, 8, 12, 18];
const ROW_BYTES = 6;
const BLOCK_BYTES = 1 << 16;

export const entrySize = (bytes: Buffer, entry: number): number => bytes.readInt32LE(entry + SIZE);
export const hashOf = (bytes: Buffer, entry: number): number => bytes.readInt32LE(entry + HASH);
export const rowNumber = (bytes: Buffer, entry: number): number => bytes.readUIntLE(entry + ROW, ROW_BYTES);
export const rowStart = (bytes: Buffer, entry: number): number =>
  entry + HEADER_BYTES + bytes.readInt32LE(entry + KEY_SIZE);

export function haveSameKey(one: Buffer, entry: number, other: Buffer, otherEntry: number): boolean {
  const end = rowStart(one, entry) - entry;
  if (end !== rowStart(other, otherEntry) - otherEntry) return false;
  for (let at = HEADER_BYTES; at < end; at++) if (one[entry + at] !== other[otherEntry + at]) return false;
  return true;
}

/** One side's rows, dealt out by the hash of their keys into parts that each fit in memory. */
export class Partitions {
  readonly #parts: { buffer: Buffer; used: number; readonly blocks: Stored[] }[];

  constructor(
    private readonly spill: Spill,
    count: number,
  ) {
    this.#parts = Array.from({ length: count }, () => ({ buffer: Buffer.alloc(0), used: 0, blocks: [] }));
  }

  /** Takes the row at `at`, whose key has just been read. */
  add(rows: Buffer, at: number, row: number, key: KeyReader): void {
    const part = this.#parts[(key.hash >>> 22) % this.#parts.length]!;
    const size = HEADER_BYTES + key.length + key.next - at;
    if (part.used + size > part.buffer.length) {
      if (part.used > 0) part.blocks.push(this.spill.store(part.buffer.subarray(0, part.used)));
      const wanted = Math.max(size, BLOCK_BYTES);
      if (part.buffer.length !== wanted) part.buffer = Buffer.allocUnsafe(wanted);
      part.used = 0;
    }
    const { buffer, used } = part;
    buffer.writeInt32LE(size, used + SIZE);
    buffer.writeInt32LE(key.length, used + KEY_SIZE);
    buffer.writeInt32LE(key.hash, used + HASH);
    buffer.writeUIntLE(row, used + ROW, ROW_BYTES);
    let to = used + HEADER_BYTES;
    for (let from = 0; from < key.length;) buffer[to++] = key.bytes[from++] as number;
    for (const end = key.next; at < end;) buffer[to++] = rows[at++] as number;
    part.used += size;
    // A very long row must not leave so large a buffer behind in every part.
    if (size > BLOCK_BYTES) {
      part.blocks.push(this.spill.store(buffer));
      [part.buffer, part.used] = [Buffer.alloc(0), 0];
    }
  }

  /** Visits a part's entries in the order of the file. */
  forEach(index: number, visit: (bytes: Buffer, entry: number) => void): void {
    const { buffer, used, blocks } = this.#parts[index]!;
    for (const block of [...blocks, buffer.subarray(0, used)]) {
      const bytes = this.spill.load(block);
      for (let entry = 0; entry < bytes.length; entry += entrySize(bytes, entry)) visit(bytes, entry);
    }
  }
}
