import { copyBytes } from '@fieldcast/bytes';
import type { FileSpan } from './file-span';

/** Fills part of `target` and says how much. Zero is the end. */
export type Pull = (target: Buffer, offset: number, length: number) => number | Promise<number>;

/** A regular file, whose bytes need not be pulled in order. */
export interface Seekable {
  /** What has not been pulled yet, of the size that the file had when it was opened. */
  rest(): FileSpan;
  skip(length: number): void;
}

const PIECE_BYTES = 1 << 16;

/** Bytes that are read into the caller's buffer, with look-ahead. */
export class ByteSource {
  #ahead: Buffer = Buffer.alloc(0);
  #ended = false;

  constructor(
    private readonly pull: Pull,
    private readonly file?: Seekable,
  ) {}

  static of(pieces: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>): ByteSource {
    const iterator =
      Symbol.asyncIterator in pieces ? pieces[Symbol.asyncIterator]() : pieces[Symbol.iterator]();
    let piece: Uint8Array = new Uint8Array(0);
    return new ByteSource(async (target, offset, length) => {
      while (piece.length === 0) {
        const next = await iterator.next();
        if (next.done) return 0;
        piece = typeof next.value === 'string' ? Buffer.from(next.value) : next.value;
      }
      const taken = copyBytes(piece.subarray(0, length), target, offset);
      piece = piece.subarray(taken);
      return taken;
    });
  }

  get hasLookAhead(): boolean {
    return this.#ahead.length > 0;
  }

  /** What is left, if these are the very bytes of a file. */
  get rest(): FileSpan | undefined {
    const [span, ahead] = [this.file?.rest(), this.#ahead.length];
    return span && { ...span, start: span.start - ahead, length: span.length + ahead };
  }

  async read(target: Buffer, offset: number, length: number): Promise<number> {
    if (!this.hasLookAhead) return this.#pull(target, offset, length);
    const copied = this.#ahead.copy(target, offset, 0, Math.min(length, this.#ahead.length));
    this.skip(copied);
    return copied;
  }

  /** Looks ahead until `isEnough` or the end. */
  async peek(isEnough: (head: Buffer) => boolean): Promise<Buffer> {
    while (!this.#ended && !isEnough(this.#ahead)) {
      const piece = Buffer.allocUnsafe(Math.max(PIECE_BYTES, this.#ahead.length));
      const length = await this.#pull(piece, 0, piece.length);
      this.#ahead = Buffer.concat([this.#ahead, piece.subarray(0, length)]);
    }
    return this.#ahead;
  }

  /** Drops bytes that `peek` or `rest` has shown. */
  skip(length: number): void {
    if (length > this.#ahead.length) this.file?.skip(length - this.#ahead.length);
    this.#ahead = this.#ahead.subarray(length);
  }

  unread(bytes: Buffer): void {
    this.#ahead = Buffer.concat([bytes, this.#ahead]);
  }

  async *pieces(): AsyncGenerator<Buffer> {
    for (;;) {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      const length = await this.read(piece, 0, piece.length);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  }

  async #pull(target: Buffer, offset: number, length: number): Promise<number> {
    const read = this.#ended ? 0 : await this.pull(target, offset, length);
    this.#ended = read === 0;
    return read;
  }
}
