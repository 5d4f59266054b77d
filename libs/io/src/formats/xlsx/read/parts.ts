import { posix } from 'node:path';
import type { Archive, ReadAt } from '../zip/archive';
import { decodePiece, wholeTags, type XmlHandlers, xmlParser, type XmlParser } from './xml';

export interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, such as `worksheet`, which Strict and Transitional workbooks share. */
  readonly kind: string;
  readonly part: string;
}

/** The files of a workbook, whose names ignore case. */
export class Parts {
  readonly #names: ReadonlyMap<string, string>;

  constructor(
    private readonly archive: Archive,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.#names = new Map(archive.names.map((name) => [name.toLowerCase(), name]));
  }

  has(part: string): boolean {
    return this.#names.has(part.toLowerCase());
  }

  async *pieces(part: string, readAt?: ReadAt): AsyncGenerator<Buffer> {
    const name = this.#names.get(part.toLowerCase()) ?? part;
    for await (const piece of wholeTags(part, this.archive.unpack(name, readAt))) {
      this.signal?.throwIfAborted();
      yield piece;
    }
  }

  async feed(part: string, parser: XmlParser, readAt?: ReadAt): Promise<void> {
    for await (const piece of this.pieces(part, readAt))
      for (const text of decodePiece(part, piece)) parser.write(text);
    parser.close();
  }

  parse(part: string, handlers: XmlHandlers): Promise<void> {
    return this.feed(part, xmlParser(part, handlers));
  }

  /** What a part points to; for `''`, what the package does. */
  async relationships(owner: string): Promise<Relationship[]> {
    const folder = posix.dirname(owner);
    const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
    const found: Relationship[] = [];
    if (!this.has(list)) return found;
    await this.parse(list, {
      open(name, { Id: id, Type: type = '', Target: target }) {
        if (name !== 'Relationship' || target === undefined) return;
        const part = posix.resolve('/', folder, target.replaceAll('\\', '/')).slice(1);
        found.push({ id, kind: posix.basename(type), part });
      },
    });
    return found;
  }
}
