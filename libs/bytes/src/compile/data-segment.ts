import { VECTOR_BYTES } from '../wasm/expressions';

/** A module's texts, tables and working space, at the addresses that its code has. */
export class DataSegment {
  #parts: { readonly address: number; readonly bytes: Buffer }[] = [];
  readonly #known = new Map<unknown, number>();
  #end: number;

  constructor(public start: number) {
    this.#end = start;
  }

  /** Room that starts as zeros. */
  reserve(size: number): number {
    const address = this.#end;
    this.#end += Math.ceil(size / VECTOR_BYTES) * VECTOR_BYTES;
    return address;
  }

  /** The bytes may still be changed until `toBytes`. */
  add(bytes: Buffer): number {
    const address = this.reserve(bytes.length);
    this.#parts.push({ address, bytes });
    return address;
  }

  /** The address that `place` gave when the key was first met. */
  once(key: unknown, place: () => number): number {
    if (!this.#known.has(key)) this.#known.set(key, place());
    return this.#known.get(key)!;
  }

  text(text: string): number {
    return this.once(`text ${text}`, () => this.add(Buffer.from(text)));
  }

  /** Goes on at another address. `toBytes` gives only what is added from now on. */
  continueAt(address: number): void {
    this.start = this.#end = address;
    this.#parts = [];
  }

  toBytes(): Uint8Array {
    const all = new Uint8Array(this.#end - this.start);
    for (const { address, bytes } of this.#parts) all.set(bytes, address - this.start);
    return all;
  }
}
