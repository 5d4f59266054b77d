import fs from 'node:fs';
import { codeOf } from '@fieldcast/project';

/** Small enough that little is left for the end, and large enough that the disk gets long runs. */
const BYTES_BETWEEN_SYNCS = 8 << 20;
/** What a file system says when it has no way to sync. */
const CANNOT_SYNC = ['EINVAL', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP'];
/** Windows cannot sync a folder, and nobody can open one that is only writable or has been removed since. */
const CANNOT_SYNC_FOLDER = [...CANNOT_SYNC, 'EACCES', 'EPERM', 'EISDIR', 'EBADF', 'ENOENT'];

const sync = (call: typeof fs.fsync | typeof fs.fdatasync, descriptor: number) =>
  new Promise<void>((resolve, reject) =>
    call(descriptor, (error) =>
      error && !CANNOT_SYNC.includes(error.code ?? '') ? reject(error) : resolve(),
    ),
  );

/** Sends a file to the disk on libuv's pool while it is being written, so that the last sync is short. */
export class BackgroundSync {
  #unsynced = 0;
  #running: Promise<void> | undefined;
  /** The system reports lost data once only, so a later sync that succeeds proves nothing. */
  #failure: Error | undefined;

  constructor(private readonly descriptor: number) {}

  /** Never waits for the disk, only for a turn of the event loop in which to learn that a sync has ended. */
  wrote(bytes: number): void | Promise<void> {
    if (this.#failure) throw this.#failure;
    if ((this.#unsynced += bytes) < BYTES_BETWEEN_SYNCS) return;
    if (this.#running) return new Promise((resolve) => setImmediate(resolve));
    this.#unsynced = 0;
    this.#running = this.#noting(sync(fs.fdatasync, this.descriptor)).then(() => (this.#running = undefined));
  }

  /** Settles once the content, the mode and the owner are on the disk. */
  async finish(): Promise<void> {
    await Promise.all([this.#running, this.#noting(sync(fs.fsync, this.descriptor))]);
    if (this.#failure) throw this.#failure;
  }

  #noting(work: Promise<void>): Promise<void> {
    return work.catch((error: Error) => void (this.#failure ??= error));
  }
}

const folders = new Map<string, { readonly running: Promise<void>; next?: Promise<void> }>();

/** Makes the renames so far in a folder durable. Those that come during one sync share the next. */
export function syncFolder(path: string): Promise<void> {
  const busy = folders.get(path);
  const again = () => syncFolder(path);
  if (busy) return (busy.next ??= busy.running.then(again, again));
  const running = syncFolderNow(path).finally(() => folders.delete(path));
  folders.set(path, { running });
  return running;
}

async function syncFolderNow(path: string): Promise<void> {
  let descriptor;
  try {
    await sync(fs.fsync, (descriptor = fs.openSync(path, 'r')));
  } catch (error) {
    if (!CANNOT_SYNC_FOLDER.includes(codeOf(error) ?? '')) throw error;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
