import { fileError } from '@fieldcast/project';
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Bytes in memory, or where they lie in the file. */
export type Stored = Buffer | { readonly position: number; readonly length: number };

const MEMORY_BYTES = 8 << 20;

/** Holds blocks of bytes: the first in memory, the rest in a temporary file. */
export class Spill {
  #descriptor: number | undefined;
  #inMemory = 0;
  #size = 0;
  #scratch: Buffer = Buffer.alloc(0);

  store(bytes: Buffer): Stored {
    if ((this.#inMemory += bytes.length) <= MEMORY_BYTES) return Buffer.from(bytes);
    const position = this.#size;
    try {
      const descriptor = (this.#descriptor ??= openNameless());
      for (let at = 0; at < bytes.length;)
        at += writeSync(descriptor, bytes, at, bytes.length - at, position + at);
    } catch (error) {
      const failure = fileError('write', `a temporary file in ${tmpdir()}`, error);
      failure.message += ' Comparing by key needs room there; TMPDIR names another folder.';
      throw failure;
    }
    this.#size += bytes.length;
    return { position, length: bytes.length };
  }

  /** The bytes are valid until the next call. */
  load(stored: Stored): Buffer {
    if (!('position' in stored)) return stored;
    const { position, length } = stored;
    if (this.#scratch.length < length) this.#scratch = Buffer.allocUnsafe(length * 2);
    for (let at = 0; at < length;) {
      const read = readSync(this.#descriptor as number, this.#scratch, at, length - at, position + at);
      if (read === 0) throw new Error('The temporary file has been cut short.');
      at += read;
    }
    return this.#scratch.subarray(0, length);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}

/** The system frees a file without a name however the process ends, and nobody else can open it. */
function openNameless(): number {
  const path = join(tmpdir(), `fieldcast-compare-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  rmSync(path);
  return descriptor;
}
