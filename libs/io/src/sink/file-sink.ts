import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileError } from '@fieldcast/project';
import { BackgroundSync, syncFolder } from './durable';
import type { Sink } from './sink';
import { clearLeftovers, discard, discardOnExit, forget, temporaryFor } from './temporary-files';

export { discardUnfinishedFiles } from './temporary-files';

export interface FileSink extends Sink {
  /** Renames at once, and settles when the new name is on the disk too. */
  commit(): Promise<void>;
}

/** From this size, the trip to libuv's pool takes less time than the write, and the caller can work meanwhile. */
const BACKGROUND_FROM_BYTES = 1 << 18;

const writeSome = (descriptor: number, bytes: Uint8Array, at: number) =>
  new Promise<number>((resolve, reject) =>
    fs.write(descriptor, bytes, at, (error, count) => (error ? reject(error) : resolve(count))),
  );

/** The file that a path leads to, through links, whether or not it exists yet. */
export function realTarget(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  const real = join(fs.realpathSync(dirname(path)), basename(path));
  const isLink = fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolve(dirname(real), fs.readlinkSync(real)) : real;
}

/**
 * Writes beside the target, syncs and then renames, so that the target is the earlier file or the whole new one,
 * even after a power cut.
 */
export function fileSink(path: string, onWarning?: (message: string) => void): FileSink {
  function fail(error: unknown): never {
    throw fileError('write', path, error);
  }
  function writing<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      return fail(error);
    }
  }
  const target = writing(() => realTarget(path));
  const earlier = writing(() => fs.statSync(target, { throwIfNoEntry: false }));
  // Renaming would replace even a read-only file.
  if (earlier) writing(() => fs.accessSync(target, fs.constants.W_OK));
  clearLeftovers(target);
  const temporary = temporaryFor(target);
  // Until it has the earlier file's group, the group's rights would be another group's.
  const descriptor = writing(() => fs.openSync(temporary, 'wx', earlier && earlier.mode & 0o700));
  discardOnExit(temporary);
  const syncing = new BackgroundSync(descriptor);
  let [isOpen, isAborted] = [true, false];
  let background: Promise<void> | undefined;

  function close(): void {
    const wasOpen = isOpen;
    isOpen = false;
    if (wasOpen) fs.closeSync(descriptor);
  }
  async function writeInBackground(bytes: Uint8Array): Promise<void> {
    try {
      for (let at = 0; at < bytes.length && !isAborted;) at += await writeSome(descriptor, bytes, at);
      if (!isAborted) await syncing.wrote(bytes.length);
    } finally {
      background = undefined;
    }
  }
  return {
    write(bytes, isCrowded) {
      if (bytes.length >= BACKGROUND_FROM_BYTES && !isCrowded)
        return (background = writeInBackground(bytes).catch(fail));
      for (let at = 0; at < bytes.length;) at += writing(() => fs.writeSync(descriptor, bytes, at));
      return writing(() => syncing.wrote(bytes.length));
    },
    async finish() {
      if (earlier && !writing(() => inherit(descriptor, earlier))) {
        onWarning?.(
          `${path} belonged to user ${earlier.uid} and group ${earlier.gid}, and this account may not give it ` +
            'back to them. Run as its owner to keep that.',
        );
      }
      await syncing.finish().catch(fail);
      writing(close);
    },
    commit() {
      writing(() => fs.renameSync(temporary, target));
      forget(temporary);
      return syncFolder(dirname(target)).catch(fail);
    },
    abort() {
      isAborted = true;
      discard(temporary);
      // The descriptor's number must not go to another file while a write may still use it.
      if (background) background.finally(close).catch(() => {});
      else close();
    },
  };
}

/** Gives a file the owner, group and mode of the one that it replaces, and says whether all of that was allowed. */
function inherit(descriptor: number, { uid, gid, mode }: fs.Stats): boolean {
  function give(owner: number): boolean {
    try {
      fs.fchownSync(descriptor, owner, gid);
      return true;
    } catch {
      return false;
    }
  }
  const own = fs.fstatSync(descriptor);
  const isKept = (own.uid === uid && own.gid === gid) || give(uid);
  // Only root can give a file away, but a member of the group can keep that.
  if (!isKept) give(own.uid);
  // Last, because a change of owner clears the set-id bits.
  fs.fchmodSync(descriptor, mode);
  return isKept;
}
