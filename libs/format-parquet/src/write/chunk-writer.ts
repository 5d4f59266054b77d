import { crc32 } from 'node:zlib';
import type { ColumnMetaData, Encoding, PageHeader, ParquetType } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import type { Compress } from '../codecs';
import type { Physical } from './column-types';
import { plain } from './plain';

/** A dictionary is given up beyond these: its entries, the characters in them, and their share of the values. */
const [MOST_ENTRIES, MOST_CHARACTERS, MOST_SHARE] = [1 << 16, 1 << 20, 0.9];

/** Some rows of one column. */
export interface Page {
  /** Values, nulls and empty lists. */
  readonly entries: number;
  /** Encoded, as they stand before the values. */
  readonly levels: Uint8Array;
  readonly values: readonly Physical[];
}

/** One column of a row group, which can stand anywhere in a file. */
export interface Chunk {
  readonly bytes: Uint8Array;
  readonly dictionaryBytes: number;
  readonly facts: Pick<ColumnMetaData, 'encodings' | 'num_values' | 'total_uncompressed_size' | 'statistics'>;
}

/** Appends small integers in as few bits as `most` needs. */
export function packBits(writer: ByteWriter, integers: number[], most: number): void {
  writeRleBitPackedHybrid(writer, integers, bitsFor(most));
}

const bitsFor = (most: number) => Math.max(1, 32 - Math.clz32(most));

/** Encodes the pages of one column chunk: through a dictionary while values repeat, and plainly after that. */
export class ChunkWriter {
  readonly #pages: Uint8Array[] = [];
  readonly #encodings = new Set<Encoding>(['PLAIN', 'RLE']);
  readonly #dictionary: Physical[] = [];
  /** A map would take -0 for 0, and a boolean is one bit already. */
  #positions: Map<Physical, number> | undefined;
  #characters = 0;
  #entries = 0;
  #values = 0;
  #rawBytes = 0;
  #least: Physical | undefined;
  #most: Physical | undefined;

  constructor(
    private readonly type: ParquetType,
    private readonly compress: Compress,
  ) {
    if (type !== 'BOOLEAN' && type !== 'FLOAT' && type !== 'DOUBLE') this.#positions = new Map();
  }

  add({ entries, levels, values }: Page): void {
    this.#entries += entries;
    this.#values += values.length;
    const known = this.#dictionary.length;
    const indexes = values.length > 0 ? this.#indexesOf(values) : undefined;
    this.#widenBounds(indexes ? this.#dictionary.slice(known) : values);
    const encoding = indexes ? 'RLE_DICTIONARY' : 'PLAIN';
    this.#encodings.add(encoding);
    const levelEncodings = { definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' } as const;
    const header = {
      type: 'DATA_PAGE',
      data_page_header: { num_values: entries, encoding, ...levelEncodings },
    } as const;
    this.#pages.push(this.#pack(header, Buffer.concat([levels, indexes ?? plain(this.type, values)])));
  }

  finish(): Chunk {
    const count = this.#dictionary.length;
    const header = {
      type: 'DICTIONARY_PAGE',
      dictionary_page_header: { num_values: count, encoding: 'PLAIN' },
    } as const;
    const dictionary = count > 0 ? this.#pack(header, plain(this.type, this.#dictionary)) : new Uint8Array(0);
    return {
      bytes: Buffer.concat([dictionary, ...this.#pages]),
      dictionaryBytes: dictionary.length,
      facts: {
        encodings: [...this.#encodings],
        num_values: BigInt(this.#entries),
        total_uncompressed_size: BigInt(this.#rawBytes),
        statistics: { null_count: BigInt(this.#entries - this.#values), ...this.#bounds() },
      },
    };
  }

  #indexesOf(values: readonly Physical[]): Uint8Array | undefined {
    const [positions, dictionary] = [this.#positions, this.#dictionary];
    if (!positions) return undefined;
    const known = dictionary.length;
    const indexes = values.map((value) => {
      const position = positions.get(value);
      if (position !== undefined) return position;
      if (typeof value === 'string') this.#characters += value.length;
      positions.set(value, dictionary.length);
      return dictionary.push(value) - 1;
    });
    if (
      dictionary.length > Math.min(MOST_ENTRIES, MOST_SHARE * this.#values) ||
      this.#characters > MOST_CHARACTERS
    ) {
      dictionary.length = known;
      return (this.#positions = undefined);
    }
    const writer = new ByteWriter();
    writer.appendUint8(bitsFor(dictionary.length - 1));
    packBits(writer, indexes, dictionary.length - 1);
    return writer.getBytes();
  }

  #widenBounds(values: readonly Physical[]): void {
    let [least, most] = [this.#least, this.#most];
    for (const value of values) {
      if (least === undefined || value < least) least = value;
      if (most === undefined || value > most) most = value;
    }
    [this.#least, this.#most] = [least, most];
  }

  /** Readers skip row groups by these, so they are left out where strings and their UTF-8 may sort differently. */
  #bounds() {
    const [least, most] = [this.#least, this.#most];
    if (least === undefined || most === undefined || /[\ud800-\uffff]/.test(`${least}${most}`)) return {};
    if (this.type === 'INT64' || this.type === 'FIXED_LEN_BYTE_ARRAY')
      return { min_value: BigInt(least), max_value: BigInt(most) };
    return { min_value: least === 0 ? -0 : least, max_value: most === 0 ? 0 : most };
  }

  #pack(header: Omit<PageHeader, `${string}_page_size`>, page: Uint8Array): Uint8Array {
    const body = this.compress(page);
    const writer = new ByteWriter();
    const sizes = { uncompressed_page_size: page.length, compressed_page_size: body.length };
    writePageHeader(writer, { ...header, ...sizes, crc: crc32(body) | 0 });
    this.#rawBytes += writer.offset + page.length;
    return Buffer.concat([writer.getBytes(), body]);
  }
}
