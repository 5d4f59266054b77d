import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '@fieldcast/project';
import { clearLeftovers, discard, discardOnExit, temporaryFor } from '../sink/temporary-files';
import type { ByteSource } from './byte-source';

/** A regular file that is read at any position. */
export interface RandomAccess {
  readonly path: string;
  readonly size: number;
  read(position: number, length: number): Buffer;
  /** How much has been read, at most its size. */
  bytesRead(): number;
  close(): void;
}

export function openRandomAccess(path: string, size: number, afterClose = () => {}): RandomAccess {
  const descriptor = openSync(path, 'r');
  let [bytesRead, isOpen] = [0, true];
  return {
    path,
    size,
    read(position, length) {
      // Unpooled, so that a format may take the memory as an ArrayBuffer of its own.
      const bytes = Buffer.allocUnsafeSlow(isOpen ? Math.max(0, Math.min(length, size - position)) : 0);
      let at = 0;
      try {
        for (let read = 1; read > 0 && at < bytes.length; at += read)
          read = readSync(descriptor, bytes, at, bytes.length - at, position + at);
      } catch (error) {
        throw fileError('read', path, error);
      }
      bytesRead += at;
      return bytes.subarray(0, at);
    },
    bytesRead: () => Math.min(bytesRead, size),
    close() {
      if (!isOpen) return;
      isOpen = false;
      closeSync(descriptor);
      afterClose();
    },
  };
}

/** Copies what can only be read in order to a temporary file, which goes when it is closed. */
export async function spool(source: ByteSource): Promise<RandomAccess> {
  const target = join(process.getBuiltinModule('node:os').tmpdir(), 'fieldcast-input');
  clearLeftovers(target);
  const path = temporaryFor(target);
  function writing<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw fileError('write', `${path}, a temporary copy of the input`, error);
    }
  }
  const descriptor = writing(() => openSync(path, 'wx', 0o600));
  discardOnExit(path);
  let size = 0;
  try {
    for await (const piece of source.pieces()) {
      for (let at = 0; at < piece.length;) at += writing(() => writeSync(descriptor, piece, at));
      size += piece.length;
    }
    return openRandomAccess(path, size, () => discard(path));
  } catch (error) {
    discard(path);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}
