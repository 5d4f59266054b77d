import type { PassThrough, Readable } from 'node:stream';
import { lazy } from '../../../lazy';

const yazl = lazy<typeof import('yazl')>('yazl');

/** The earliest time that a zip file can hold, so that equal content gives equal bytes. */
const ENTRY = { mtime: new Date(1980, 0, 1), forceDosTimestamp: true, compressionLevel: 1 };
const BLOCK_BYTES = 1 << 18;

/** Writes a zip archive of some small files and then one of any size, which is packed on another thread. */
export class ZipWriter {
  readonly #content: PassThrough;
  readonly #packed: Readable;
  readonly #written: Promise<void>;
  #block = Buffer.allocUnsafe(BLOCK_BYTES);
  #filled = 0;

  constructor(small: Record<string, string>, large: string, write: (bytes: Uint8Array) => Promise<void>) {
    const { PassThrough } = process.getBuiltinModule('node:stream');
    const zip = new (yazl().ZipFile)();
    this.#content = new PassThrough({ highWaterMark: 4 * BLOCK_BYTES });
    this.#packed = zip.outputStream as Readable;
    zip.on('error', (error: Error) => this.#packed.destroy(error));
    for (const [name, text] of Object.entries(small)) zip.addBuffer(Buffer.from(text), name, ENTRY);
    zip.addReadStream(this.#content, large, ENTRY);
    zip.end();
    this.#written = this.#passOn(write);
    // A failure is thrown by the next call.
    this.#written.catch(() => {});
  }

  /** Adds to the large file, in blocks of one size: how text is cut must not change how it is packed. */
  async append(text: string): Promise<void> {
    // The packer goes on only when the event loop turns.
    await new Promise(setImmediate);
    for (let bytes = Buffer.from(text); bytes.length > 0;) {
      const copied = bytes.copy(this.#block, this.#filled);
      bytes = bytes.subarray(copied);
      if ((this.#filled += copied) < BLOCK_BYTES) return;
      const hasRoom = this.#content.write(this.#block);
      [this.#block, this.#filled] = [Buffer.allocUnsafe(BLOCK_BYTES), 0];
      if (!hasRoom) await this.#drained();
    }
  }

  finish(): Promise<void> {
    this.#content.end(this.#block.subarray(0, this.#filled));
    return this.#written;
  }

  abort(): void {
    this.#content.destroy();
    this.#packed.destroy();
  }

  async #passOn(write: (bytes: Uint8Array) => Promise<void>): Promise<void> {
    for await (const bytes of this.#packed) await write(bytes as Buffer);
  }

  #drained(): Promise<void> {
    return Promise.race([
      new Promise<void>((resolve) => this.#content.once('drain', resolve)),
      this.#written,
    ]);
  }
}
