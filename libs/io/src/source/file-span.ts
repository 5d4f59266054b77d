import { readSync } from 'node:fs';
import { fileError, UsageError } from '@fieldcast/project';

/** Bytes of a file that is open. Plain data, so that any thread can read them straight to where it needs them. */
export interface FileSpan {
  /** For messages. */
  readonly path: string;
  readonly descriptor: number;
  readonly start: number;
  readonly length: number;
}

export const isSpan = (chunk: Uint8Array | FileSpan): chunk is FileSpan => 'descriptor' in chunk;

export const becameShorter = (path: string): UsageError =>
  new UsageError(`${path} became shorter while it was being read. Convert it once it is complete.`);

export function readSpan(
  { path, descriptor, start, length }: FileSpan,
  target: Buffer = Buffer.allocUnsafe(length),
): Buffer {
  for (let at = 0, read; at < length; at += read) {
    try {
      read = readSync(descriptor, target, at, length - at, start + at);
    } catch (error) {
      throw fileError('read', path, error);
    }
    if (read === 0) throw becameShorter(path);
  }
  return target;
}
