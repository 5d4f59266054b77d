import { readlinkSync, realpathSync, writeSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf } from '@fieldcast/project';
import type { Sink } from './sink';

const MOST_LINKS = 40;
const STANDARD: Record<string, number> = { '/dev/stdout': 1, '/dev/stderr': 2 };

/** The descriptor of this process that a path such as `/dev/stdout` or `/dev/fd/3` names, through any links. */
export function descriptorNamed(path: string): number | undefined {
  try {
    for (let at = resolve(path), links = 0; links < MOST_LINKS; links++) {
      const folder = realpathSync(dirname(at));
      const isList =
        folder === '/dev/fd' || new RegExp(`^/proc/${process.pid}(/task/\\d+)?/fd$`).test(folder);
      const found = isList ? Number(basename(at)) : STANDARD[join(folder, basename(at))];
      if (Number.isInteger(found)) return found;
      at = resolve(folder, readlinkSync(at));
    }
  } catch {
    // It is no link.
  }
  return undefined;
}

/** Writes where the descriptor stands. Opening its path again would empty a file that the shell appends to. */
export function descriptorSink(descriptor: number, signal?: AbortSignal): Sink {
  return {
    async write(bytes) {
      for (let at = 0; at < bytes.length;) {
        try {
          at += writeSync(descriptor, bytes, at);
        } catch (error) {
          if (codeOf(error) !== 'EAGAIN') throw error;
          await new Promise((resume) => setTimeout(resume, 1));
          signal?.throwIfAborted();
        }
      }
    },
    finish() {},
    commit() {},
    abort() {},
  };
}
