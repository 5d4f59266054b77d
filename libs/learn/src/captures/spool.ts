import type { Input } from '@fieldcast/io/settings';
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

/** Whether it can be read more than once. A missing file is left for its reader to report. */
export function isStored(input: Input): input is string {
  const found = typeof input === 'string' ? statSync(input, { throwIfNoEntry: false }) : undefined;
  return typeof input === 'string' && !found?.isFIFO() && !found?.isCharacterDevice() && !found?.isSocket();
}

/** Temporary copies of streams and pipes, since each file is read several times. */
export class Spool {
  #folder: string | undefined;
  readonly #remove = () => this.#folder && rmSync(this.#folder, { recursive: true, force: true });

  async stored(input: Input, role: string, signal: AbortSignal | undefined): Promise<string> {
    if (isStored(input as string)) return input as string;
    if (!this.#folder) process.once('exit', this.#remove);
    this.#folder ??= mkdtempSync(join(tmpdir(), 'fieldcast-learn-'));
    const path = join(
      mkdtempSync(join(this.#folder, 'copy-')),
      typeof input === 'string' ? basename(input) : role,
    );
    await pipeline(typeof input === 'string' ? createReadStream(input) : input, createWriteStream(path), {
      signal,
    });
    return path;
  }

  close(): void {
    process.off('exit', this.#remove);
    this.#remove();
  }
}
