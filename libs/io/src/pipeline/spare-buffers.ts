import { sharedBuffer } from '../bytes';

/** Shared buffers to use again, also in a batch's next file. The collector may have them once no work is going on. */
export class SpareBuffers {
  #spare = new WeakRef<Buffer[]>([]);

  /** `size` is the least that one has. */
  constructor(readonly size: number) {}

  take(): Buffer {
    return this.#spare.deref()?.pop() ?? sharedBuffer(this.size);
  }

  /** Takes any view of the buffer. */
  release({ buffer }: Uint8Array): void {
    const spare = this.#spare.deref() ?? [];
    spare.push(Buffer.from(buffer));
    this.#spare = new WeakRef(spare);
  }
}
