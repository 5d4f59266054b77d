import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileError } from '@fieldcast/project';
import type { Sink } from './sink';

const unfinished = new Set<string>();

/** Removes the temporary files of runs in progress, for a process that is about to end. */
export function discardUnfinishedFiles(): void {
  for (const path of unfinished) discard(path);
}

function discard(path: string): void {
  fs.rmSync(path, { force: true });
  forget(path);
}

function forget(path: string): void {
  if (unfinished.delete(path) && unfinished.size === 0) process.off('exit', discardUnfinishedFiles);
}

/** The file that a path leads to, through links, whether or not it exists yet. */
export function realTarget(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  const real = join(fs.realpathSync(dirname(path)), basename(path));
  const isLink = fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolve(dirname(real), fs.readlinkSync(real)) : real;
}

/** Writes beside the target and renames at the end, so that an earlier file stays whole until then. */
export function fileSink(path: string): Sink {
  function writing<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw fileError('write', path, error);
    }
  }
  const target = writing(() => realTarget(path));
  const earlier = writing(() => fs.statSync(target, { throwIfNoEntry: false }));
  // Renaming would replace even a read-only file.
  if (earlier) writing(() => fs.accessSync(target, fs.constants.W_OK));
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  const descriptor = writing(() => fs.openSync(temporary, 'wx', earlier?.mode));
  let isOpen = true;
  if (unfinished.add(temporary).size === 1) process.on('exit', discardUnfinishedFiles);

  function close(): void {
    const wasOpen = isOpen;
    isOpen = false;
    if (wasOpen) fs.closeSync(descriptor);
  }
  return {
    write(bytes) {
      for (let at = 0; at < bytes.length;) at += writing(() => fs.writeSync(descriptor, bytes, at));
    },
    finish() {
      if (earlier) writing(() => fs.fchmodSync(descriptor, earlier.mode));
      writing(close);
    },
    commit() {
      writing(() => fs.renameSync(temporary, target));
      forget(temporary);
    },
    abort() {
      discard(temporary);
      close();
    },
  };
}
