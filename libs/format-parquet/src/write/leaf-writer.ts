import { deserialize, serialize } from 'node:v8';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import type { Compress } from '../codecs';
import { type Chunk, ChunkWriter, packBits, type Page } from './chunk-writer';
import type { ColumnType, Physical, TypeFinder } from './column-types';

/** What a value counts towards the size of a page, beside its characters. */
const ENTRY_WEIGHT = 8;

/** One column of a row group; or its pages, if its type is not known before the last row. */
export type Draft = Chunk | readonly Uint8Array[];

/** Where a part of a record stands: its column's path, and how many optional and repeated steps lead there. */
export interface Place {
  readonly path: readonly string[];
  readonly definition: number;
  readonly repetition: number;
}

/** Gathers the entries of one stored column. */
export class LeafWriter {
  #definitions: number[] = [];
  #repetitions: number[] = [];
  #values: Physical[] = [];
  #chunk: ChunkWriter | undefined;
  #pages: Uint8Array[] = [];
  readonly #finder: TypeFinder | undefined;

  constructor(
    readonly place: Place,
    private readonly typing: ColumnType | TypeFinder,
    /** Shared by the columns of a file. */
    private readonly weight: { total: number },
  ) {
    this.#finder = 'choose' in typing ? typing : undefined;
  }

  get isTypeKnown(): boolean {
    return !this.#finder;
  }

  /** Final after the last row. */
  get type(): ColumnType {
    return 'choose' in this.typing ? this.typing.choose() : this.typing;
  }

  addValue(value: Physical, repetition: number): void {
    this.addEmpty(this.place.definition, repetition);
    this.#values.push(value);
    this.#finder?.note(value as never);
    if (typeof value === 'string') this.weight.total += value.length;
  }

  addEmpty(definition: number, repetition: number): void {
    this.#definitions.push(definition);
    if (this.place.repetition > 0) this.#repetitions.push(repetition);
    this.weight.total += ENTRY_WEIGHT;
  }

  endPage(compress: Compress): void {
    const levels = new ByteWriter();
    appendLevels(levels, this.#repetitions, this.place.repetition);
    appendLevels(levels, this.#definitions, this.place.definition);
    const page: Page = { entries: this.#definitions.length, levels: levels.getBytes(), values: this.#values };
    [this.#definitions, this.#repetitions, this.#values] = [[], [], []];
    if (this.#finder) this.#pages.push(serialize(page));
    else (this.#chunk ??= new ChunkWriter(this.type.element.type, compress)).add(page);
  }

  endGroup(): Draft {
    const draft = this.#chunk?.finish() ?? this.#pages;
    [this.#chunk, this.#pages] = [undefined, []];
    return draft;
  }

  complete(draft: Draft, compress: Compress): Chunk {
    if ('bytes' in draft) return draft;
    const { element, toPhysical } = this.type;
    const chunk = new ChunkWriter(element.type, compress);
    for (const bytes of draft) {
      const page = deserialize(bytes) as Page;
      chunk.add(toPhysical ? { ...page, values: (page.values as never[]).map(toPhysical) } : page);
    }
    return chunk.finish();
  }
}

function appendLevels(writer: ByteWriter, levels: number[], most: number): void {
  if (most === 0) return;
  const packed = new ByteWriter();
  packBits(packed, levels, most);
  writer.appendUint32(packed.offset);
  writer.appendBytes(packed.getBytes());
}
