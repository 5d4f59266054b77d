import type { Cell } from '@fieldcast/io/format';
import type { DecodedArray, Encoding, PageHeader } from 'hyparquet';
import { readDataPage } from 'hyparquet/src/datapage.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import type { Decompress } from '../codecs';
import { FileFault } from '../file-fault';
import { viewOf } from './page-source';
import type { Leaf } from './shapes';
import type { FromBytes } from './value-types';

const LENGTH_BYTES = 4;
const INT96_BYTES = 12;

/** Gives a page's values in turn. A cell is made only when its row is, so few outlive a batch. */
export type NextValue = () => Cell;

export interface DataPage {
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
  readonly nextValue: NextValue;
}

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Decodes the pages of one column chunk. */
export class PageDecoder {
  #dictionary: readonly Cell[] = [];

  constructor(
    private readonly leaf: Leaf,
    private readonly decompress: Decompress,
  ) {}

  /** Undefined for a page without rows, such as the dictionary. */
  decode(header: PageHeader, body: Buffer): DataPage | undefined {
    const {
      dictionary_page_header: dictionary,
      data_page_header: first,
      data_page_header_v2: second,
    } = header;
    const size = header.uncompressed_page_size;
    if (dictionary) {
      const next = this.#values(this.#unpack(body, size), 'PLAIN', dictionary.num_values);
      this.#dictionary = Array.from({ length: dictionary.num_values }, next);
    }
    if (first) {
      if (this.leaf.definition > 0 && first.definition_level_encoding !== 'RLE')
        throw new FileFault(
          `levels in the old encoding ${first.definition_level_encoding} are not supported`,
        );
      const page = this.#unpack(body, size);
      const reader = { view: viewOf(page), offset: 0 };
      const repetitions = readLevels(reader, this.leaf.repetition, first.num_values);
      const definitions = readLevels(reader, this.leaf.definition, first.num_values);
      return this.#dataPage(definitions, repetitions, page.subarray(reader.offset), first.encoding);
    }
    if (!second) return undefined;
    const { num_values: count, repetition_levels_byte_length: repetitionBytes } = second;
    const levelBytes = repetitionBytes + second.definition_levels_byte_length;
    const levelsAt = (offset: number, most: number) =>
      readLevels({ view: viewOf(body), offset }, most, count, 0);
    const packed = body.subarray(levelBytes);
    return this.#dataPage(
      levelsAt(repetitionBytes, this.leaf.definition),
      levelsAt(0, this.leaf.repetition),
      second.is_compressed === false ? packed : this.#unpack(packed, size - levelBytes),
      second.encoding,
    );
  }

  #unpack(packed: Buffer, size: number): Buffer {
    const page = size === 0 ? Buffer.alloc(0) : asBuffer(this.decompress(packed, size));
    if (page.length !== size) throw new FileFault('a page has another size than its header says');
    return page;
  }

  #dataPage(definitions: Uint8Array, repetitions: Uint8Array, bytes: Buffer, encoding: Encoding): DataPage {
    const most = this.leaf.definition;
    let count = 0;
    for (let at = 0; at < definitions.length; at++) if (definitions[at] === most) count++;
    return { definitions, repetitions, nextValue: this.#values(bytes, encoding, count) };
  }

  #values(bytes: Buffer, encoding: Encoding, count: number): NextValue {
    const { element, valueType } = this.leaf;
    if (count === 0) return () => null;
    if (encoding.endsWith('_DICTIONARY')) return dictionaryValues(bytes, count, this.#dictionary);
    if ('fromBytes' in valueType && encoding === 'PLAIN') {
      const width = element.type === 'INT96' ? INT96_BYTES : element.type_length;
      return plainBytes(bytes, element.type === 'BYTE_ARRAY' ? undefined : width, valueType.fromBytes);
    }
    const values = decodeValues(bytes, encoding, count, this.leaf);
    let at = 0;
    if ('fromValue' in valueType) return () => valueType.fromValue(values[at++] as never);
    return () => {
      const value = asBuffer(values[at++] as Uint8Array);
      return valueType.fromBytes(value, 0, value.length);
    };
  }
}

/** Without `length`, it stands before the levels. */
function readLevels(
  reader: { view: DataView; offset: number },
  most: number,
  count: number,
  length?: number,
) {
  const levels = new Uint8Array(count);
  if (most > 0) readRleBitPackedHybrid(reader, 32 - Math.clz32(most), levels, length);
  return levels;
}

function dictionaryValues(bytes: Buffer, count: number, dictionary: readonly Cell[]): NextValue {
  const indexes = new Int32Array(count);
  const width = bytes.readUInt8(0);
  if (width > 0) readRleBitPackedHybrid({ view: viewOf(bytes), offset: 1 }, width, indexes, bytes.length - 1);
  let at = 0;
  return () => {
    const value = dictionary[indexes[at++] ?? -1];
    if (value === undefined) throw new FileFault('a value is missing from its dictionary');
    return value;
  };
}

/** The library would make an array of each value, and then decode that. */
function plainBytes(bytes: Buffer, width: number | undefined, fromBytes: FromBytes): NextValue {
  let end = 0;
  return () => {
    const start = width === undefined ? end + LENGTH_BYTES : end;
    end = start + (width ?? bytes.readUInt32LE(end));
    if (end > bytes.length) throw new FileFault('a value is cut short');
    return fromBytes(bytes, start, end);
  };
}

/** The raw values, by the library. It is told of no levels, and converts nothing. */
function decodeValues(bytes: Buffer, encoding: Encoding, count: number, { element }: Leaf): DecodedArray {
  const header = {
    num_values: count,
    encoding,
    definition_level_encoding: 'RLE',
    repetition_level_encoding: 'RLE',
  } as const;
  const column = { type: element.type, element, schemaPath: [] };
  // A copy, since the library reads on past the end of a view.
  return readDataPage(new Uint8Array(bytes), header, column as never).dataPage;
}
