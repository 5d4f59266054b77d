import { entrySize, hashOf, haveSameKey } from './partitions';

/** The first entry of each key in one part. It lives in flat arrays, so the garbage collector has no work. */
export class KeyTable {
  bytes: Buffer = Buffer.alloc(0);
  /** For each key in the order of arrival: where its entry starts, and whether legacy has had the key. */
  readonly entries: number[] = [];
  readonly isTaken: boolean[] = [];
  /** Open addressing; each slot is an index into `entries` plus one. */
  #slots = new Int32Array(64);
  #used = 0;

  clear(): void {
    this.#slots.fill(0);
    this.entries.length = this.isTaken.length = this.#used = 0;
  }

  /** The index of the key that this entry has, or -1. */
  find(bytes: Buffer, entry: number): number {
    const hash = hashOf(bytes, entry);
    const mask = this.#slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const index = (this.#slots[slot] as number) - 1;
      if (index < 0) return -1;
      const held = this.entries[index] as number;
      if (hashOf(this.bytes, held) === hash && haveSameKey(this.bytes, held, bytes, entry)) return index;
    }
  }

  add(bytes: Buffer, entry: number, isTaken: boolean): void {
    const size = entrySize(bytes, entry);
    if (this.#used + size > this.bytes.length) {
      const larger = Buffer.allocUnsafe(Math.ceil((this.#used + size) * 1.5));
      this.bytes.copy(larger, 0, 0, this.#used);
      this.bytes = larger;
    }
    bytes.copy(this.bytes, this.#used, entry, entry + size);
    this.entries.push(this.#used);
    this.isTaken.push(isTaken);
    this.#used += size;
    if (this.entries.length * 2 <= this.#slots.length) return this.#place(this.entries.length - 1);
    this.#slots = new Int32Array(this.#slots.length * 2);
    for (let index = 0; index < this.entries.length; index++) this.#place(index);
  }

  #place(index: number): void {
    const mask = this.#slots.length - 1;
    let slot = hashOf(this.bytes, this.entries[index] as number) & mask;
    while (this.#slots[slot] !== 0) slot = (slot + 1) & mask;
    this.#slots[slot] = index + 1;
  }
}
