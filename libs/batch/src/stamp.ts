import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { fileError, UsageError } from '@fieldcast/project';

/** What tells one state of a file from another without reading it. Equal on every machine that shares it. */
export interface Stamp {
  readonly size: number;
  readonly modified: string;
  /** Moves even when a copy keeps the time of modification. */
  readonly changed: string;
}

export function stampOf(path: string): Stamp {
  let stats;
  try {
    // Opening makes an NFS client ask the server, where `stat` may answer from its cache.
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      stats = fstatSync(descriptor, { bigint: true });
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (!stats.isFile()) throw new UsageError(`${path} is not a regular file, so its work cannot be resumed.`);
  return { size: Number(stats.size), modified: String(stats.mtimeNs), changed: String(stats.ctimeNs) };
}

/** The state of finished files, as text. A change of owner or mode does not count. */
export function stampOfResults({ output, rejects }: { output: string; rejects?: string }): string {
  const describe = (path: string) => {
    try {
      const { size, modified } = stampOf(path);
      return `${size}@${modified}`;
    } catch {
      return 'missing';
    }
  };
  return (rejects === undefined ? [output] : [output, rejects]).map(describe).join(' ');
}
