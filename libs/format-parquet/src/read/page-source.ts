import { crc32 } from 'node:zlib';
import type { BinaryInput } from '@fieldcast/io/format';
import type { ColumnMetaData, PageHeader } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { FileFault } from '../file-fault';

/** Enough for a header, unless its statistics hold long values. */
const HEADER_BYTES = 1 << 12;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Reads the pages of a column chunk one by one, so that memory does not follow the size of a row group. */
export class PageSource {
  #position: number;
  readonly #end: number;
  #ahead: Buffer = Buffer.alloc(0);

  constructor(
    private readonly input: BinaryInput,
    {
      data_page_offset: data,
      dictionary_page_offset: dictionary,
      total_compressed_size: size,
    }: ColumnMetaData,
  ) {
    // Some writers say 0 where there is no dictionary.
    this.#position = Number(dictionary && (dictionary < data || !data) ? dictionary : data);
    this.#end = this.#position + Number(size);
    if (this.#position < 0 || this.#end > input.size) throw new FileFault('a column lies outside the file');
  }

  next(): { header: PageHeader; body: Buffer } {
    const header = this.#header();
    const size = header.compressed_page_size;
    this.#lookAhead(size);
    if (!(size >= 0 && size <= this.#ahead.length)) throw new FileFault('a page is cut short');
    const body = this.#ahead.subarray(0, size);
    this.#ahead = this.#ahead.subarray(size);
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(body))
      throw new FileFault('a page has a wrong checksum');
    return { header, body };
  }

  #header(): PageHeader {
    for (let size = HEADER_BYTES; ; size *= 16) {
      this.#lookAhead(size);
      const reader = { view: viewOf(this.#ahead), offset: 0 };
      const isAll = this.#position === this.#end;
      if (isAll && this.#ahead.length === 0) throw new FileFault('a column has too few values');
      try {
        const header = parquetHeader(reader);
        if (isAll || reader.offset < this.#ahead.length) {
          this.#ahead = this.#ahead.subarray(reader.offset);
          return header;
        }
      } catch (error) {
        if (isAll || !(error instanceof RangeError)) throw error;
      }
    }
  }

  #lookAhead(size: number): void {
    const length = Math.min(size - this.#ahead.length, this.#end - this.#position);
    if (!(length > 0)) return;
    this.#ahead = Buffer.concat([this.#ahead, this.input.read(this.#position, length)]);
    this.#position += length;
  }
}
