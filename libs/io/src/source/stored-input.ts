import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { fileError } from '@fieldcast/project';
import type { Input } from '../options';
import { pastPipe } from '../stats';
import { ByteSource } from './byte-source';
import { becameShorter } from './file-span';

/** Part of a file that starts and ends between records. */
export interface ByteRange {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

/** An input's bytes as they are stored, before unpacking and decoding. */
export interface StoredInput {
  /** For messages. */
  readonly name: string;
  readonly source: ByteSource;
  /** Known for a regular file. */
  readonly size: number | undefined;
  readonly stats: Stats | undefined;
  bytesRead(): number;
  close(): void;
}

export function openStored(input: Input, signal?: AbortSignal): StoredInput {
  if (typeof input !== 'string') {
    const { fd } = input as { fd?: unknown };
    const stats = typeof fd === 'number' ? pastPipe(fstatSync(fd)) : undefined;
    return openStream(fd === 0 ? 'standard input' : 'input', input, stats, signal);
  }
  try {
    const stats = pastPipe(statSync(input));
    if (stats.isFile() || stats.isDirectory()) return openRange({ path: input, start: 0, end: Infinity });
    return openStream(input, createReadStream(input), stats, signal);
  } catch (error) {
    throw error instanceof Error && error.name === 'UsageError' ? error : fileError('read', input, error);
  }
}

export function openRange({ path, start, end }: ByteRange): StoredInput {
  const reading = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw fileError('read', path, error);
    }
  };
  const descriptor = reading(() => openSync(path, 'r'));
  const stats = fstatSync(descriptor);
  let position = start;
  let isOpen = true;
  return {
    name: path,
    // A chunk is read faster than it is converted, so a trip to libuv's threads would only add delay.
    source: new ByteSource(
      (target, offset, length) => {
        if (!isOpen) return 0;
        const read = reading(() =>
          readSync(descriptor, target, offset, Math.min(length, end - position), position),
        );
        position += read;
        if (read === 0 && position < end && fstatSync(descriptor).size < stats.size)
          throw becameShorter(path);
        return read;
      },
      {
        rest: () => ({
          path,
          descriptor,
          start: position,
          length: isOpen ? Math.min(stats.size, end) - position : 0,
        }),
        skip: (length) => (position += length),
      },
    ),
    size: Math.min(stats.size, end) - start,
    stats,
    bytesRead: () => position - start,
    close() {
      if (isOpen) closeSync(descriptor);
      isOpen = false;
    },
  };
}

function openStream(
  name: string,
  stream: Exclude<Input, string>,
  stats?: Stats,
  signal?: AbortSignal,
): StoredInput {
  const iterator = stream[Symbol.asyncIterator]();
  let bytesRead = 0;
  let interrupt: (reason: unknown) => void = () => {};
  const onAbort = () => interrupt(signal?.reason);
  signal?.addEventListener('abort', onAbort);

  async function* counted(): AsyncGenerator<Uint8Array | string> {
    for (;;) {
      signal?.throwIfAborted();
      const next = await new Promise<IteratorResult<Uint8Array | string>>((resolve, reject) => {
        interrupt = reject;
        iterator.next().then(resolve, reject);
      });
      if (next.done) return;
      bytesRead += Buffer.byteLength(next.value);
      yield next.value;
    }
  }
  return {
    name,
    source: ByteSource.of(counted()),
    size: undefined,
    stats,
    bytesRead: () => bytesRead,
    close() {
      signal?.removeEventListener('abort', onAbort);
      // `return` waits for a read in progress, which on an idle pipe may never end.
      (stream as { destroy?: () => void }).destroy?.();
      iterator.return?.().catch(() => {});
    },
  };
}
