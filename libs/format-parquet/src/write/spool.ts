import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { UsageError } from '@fieldcast/io/format';

/** Keeps items in a temporary file, which has no name and so cannot outlive the process. */
export class Spool<Item> {
  #file: FileHandle | undefined;
  readonly #sizes: number[] = [];

  async add(item: Item): Promise<void> {
    const bytes = serialize(item);
    try {
      await (this.#file ??= await openNameless()).appendFile(bytes);
    } catch (error) {
      const cause = (error as Error).message;
      throw new UsageError(
        `Cannot keep row groups in ${tmpdir()} (${cause}). Set TMPDIR to a folder with room.`,
      );
    }
    this.#sizes.push(bytes.length);
  }

  async *items(): AsyncGenerator<Item> {
    let position = 0;
    for (const size of this.#sizes) {
      const bytes = Buffer.alloc(size);
      await this.#file?.read(bytes, 0, size, position);
      position += size;
      yield deserialize(bytes) as Item;
    }
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}

async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `fieldcast-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await unlink(path);
  return file;
}
