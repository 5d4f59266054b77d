import { type Message, quote } from '@fieldcast/project';
import type { Formats } from '../formats/registry';
import type { ReadOptions } from '../options';
import type { ByteSource } from '../source/byte-source';
import { startsWith } from '../source/decode';
import { gunzip } from '../source/gzip';
import { GZIP, ZIP } from '../source/signatures';
import { openRandomAccess, type RandomAccess, spool } from '../source/spool';
import type { StoredInput } from '../source/stored-input';
import { openZipped } from '../source/zip';

const HEAD_BYTES = 8;

/** An input's content, out of any gzip or zip packing. That is known by the first bytes, whatever the file is called. */
export class Content {
  source: ByteSource;
  head: Buffer = Buffer.alloc(0);
  /** The name whose extension tells the format. */
  name: string | undefined;
  /** The content as a file, once that has been asked for. */
  #file: RandomAccess | undefined;
  readonly #opened: RandomAccess[] = [];

  constructor(
    private readonly stored: StoredInput,
    path: string | undefined,
    private readonly file: string,
  ) {
    this.source = stored.source;
    this.name = path;
  }

  /** Whether it is a regular file's own bytes. */
  get isStored(): boolean {
    return this.source === this.stored.source && this.stored.size !== undefined;
  }

  /** Of the input as it is stored. */
  bytesRead(): number {
    const [first] = this.#opened;
    return first?.path === this.stored.name ? first.bytesRead() : this.stored.bytesRead();
  }

  async unpack({ entry }: ReadOptions, formats: Formats, warn: (message: Message) => void): Promise<void> {
    await this.#enter(this.source);
    // A binary format may be a zip archive itself, and knows best what is wrong with a damaged one.
    const isOwn = this.name !== undefined && formats.choose(undefined, this.name)?.kind === 'binary';
    if (!startsWith(this.head, ZIP) || isOwn) return;
    const isData = (name: string) => formats.choose(undefined, name) !== undefined;
    const zipped = await openZipped(await this.asFile(), this.file, entry, isData);
    if (!zipped) return;
    if (entry === undefined && zipped.others.length > 0) {
      const chosen = `${this.file}: read ${quote(zipped.name)} and not the archive's other files. `;
      warn([chosen, { option: 'entry' }, ' chooses.']);
    }
    [this.name, this.#file] = [zipped.name, undefined];
    await this.#enter(zipped.source);
  }

  async asFile(): Promise<RandomAccess> {
    if (this.#file) return this.#file;
    const { name, size = 0 } = this.stored;
    this.#file = this.isStored ? openRandomAccess(name, size) : await spool(this.source);
    this.#opened.push(this.#file);
    return this.#file;
  }

  close(): void {
    for (const file of this.#opened) file.close();
    this.stored.close();
  }

  async #enter(source: ByteSource): Promise<void> {
    // A short line may be all that a pipe has for now.
    const peek = () =>
      this.source.peek((head) => head.length >= HEAD_BYTES || (head.length >= 4 && head.at(-1) === 0x0a));
    this.source = source;
    if (startsWith(await peek(), GZIP)) this.source = gunzip(source, this.file);
    this.head = await peek();
  }
}
