import type { KeyReader } from './key-reader';
import type { Spill, Stored } from './spill';

// An entry is a header, the key and the row. The header has these numbers.
const [SIZE, KEY_SIZE, HASH, ROW, HEADER_BYTES] = [0, 4, 8, 12, 20];
const BLOCK_BYTES = 1 << 15;

export const entrySize = (bytes: Buffer, entry: number): number => bytes.readInt32LE(entry + SIZE);
export const hashOf = (bytes: Buffer, entry: number): number => bytes.readInt32LE(entry + HASH);
export const rowNumber = (bytes: Buffer, entry: number): number => bytes.readDoubleLE(entry + ROW);
export const rowStart = (bytes: Buffer, entry: number): number =>
  entry + HEADER_BYTES + bytes.readInt32LE(entry + KEY_SIZE);

export function haveSameKey(one: Buffer, entry: number, other: Buffer, otherEntry: number): boolean {
  const end = rowStart(one, entry) - entry;
  if (end !== rowStart(other, otherEntry) - otherEntry) return false;
  for (let at = HEADER_BYTES; at < end; at++) if (one[entry + at] !== other[otherEntry + at]) return false;
  return true;
}

const viewOf = (bytes: Buffer) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

class Part {
  buffer: Buffer = Buffer.alloc(0);
  view = viewOf(this.buffer);
  used = 0;
  readonly blocks: Stored[] = [];

  /** Stores what it holds, and goes on with a buffer of that size. */
  flush(spill: Spill, size: number): void {
    if (this.used > 0) this.blocks.push(spill.store(this.buffer.subarray(0, this.used)));
    if (this.buffer.length !== size) this.view = viewOf((this.buffer = Buffer.allocUnsafe(size)));
    this.used = 0;
  }
}

/** One side's rows, dealt out by the hash of their keys into parts that each fit in memory. */
export class Partitions {
  readonly #parts: Part[];
  #rows: Buffer = Buffer.alloc(0);
  #rowsView = viewOf(this.#rows);

  constructor(
    private readonly spill: Spill,
    count: number,
  ) {
    this.#parts = Array.from({ length: count }, () => new Part());
  }

  /** Takes the row at `at`, whose key has just been read. */
  add(rows: Buffer, at: number, row: number, key: KeyReader): void {
    if (rows !== this.#rows) this.#rowsView = viewOf((this.#rows = rows));
    const part = this.#parts[(key.hash >>> 22) % this.#parts.length]!;
    const { next: end, length: keySize, bytes: keyBytes } = key;
    const size = HEADER_BYTES + keySize + end - at;
    if (part.used + size > part.buffer.length) part.flush(this.spill, Math.max(size, BLOCK_BYTES));
    const { buffer, view, used } = part;
    view.setInt32(used + SIZE, size, true);
    view.setInt32(used + KEY_SIZE, keySize, true);
    view.setInt32(used + HASH, key.hash, true);
    view.setFloat64(used + ROW, row, true);
    let to = used + HEADER_BYTES;
    for (let from = 0; from < keySize;) buffer[to++] = keyBytes[from++] as number;
    // For a row's length, this is faster than a call into Node.
    for (const source = this.#rowsView; at + 4 <= end; at += 4, to += 4)
      view.setInt32(to, source.getInt32(at, true), true);
    while (at < end) buffer[to++] = rows[at++] as number;
    part.used += size;
    // A very long row must not leave so large a buffer behind in every part.
    if (size > BLOCK_BYTES) part.flush(this.spill, 0);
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
