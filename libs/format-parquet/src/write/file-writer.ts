import { type BinaryOutput, type BinaryWriter, quote, UsageError } from '@fieldcast/io/format';
import type { ColumnChunk, RowGroup } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { loadCompressor, WRITTEN_CODECS, type WrittenCodec } from '../codecs';
import { MAGIC } from '../magic';
import type { Draft } from './leaf-writer';
import { type Part, recordPart } from './parts';
import { Spool } from './spool';

/** A page or a row group ends at so many rows, or at about so many bytes before compression. */
const PAGE = { rows: 5000, weight: 4 << 20 };
const GROUP = { rows: 120_000, weight: 64 << 20 };

interface DraftGroup {
  readonly rows: number;
  readonly drafts: readonly Draft[];
}

function codecNamed(name = 'snappy'): WrittenCodec {
  const codec = Object.entries(WRITTEN_CODECS).find(([known]) => known === name)?.[1];
  if (codec) return codec;
  throw new UsageError([
    'For Parquet, ',
    { option: 'compression' },
    ` is snappy, gzip, zstd or none, not ${quote(name)}.`,
  ]);
}

/**
 * Writes a row group at a time. A column has one type throughout a file, and that of a decimal or a time is known
 * only after the last row. With such a column, row groups wait in a temporary file until then.
 */
export class FileWriter implements BinaryWriter {
  readonly #codec: WrittenCodec;
  readonly #record: Part;
  readonly #weight = { total: 0 };
  readonly #page = { rows: 0 };
  readonly #group = { rows: 0, weight: 0 };
  readonly #waiting = new Spool<DraftGroup>();
  readonly #written: RowGroup[] = [];
  #position = 0;

  constructor(private readonly output: BinaryOutput) {
    const { schema, options } = output;
    if (schema.fields.length === 0)
      throw new UsageError(`A Parquet file needs a column, and ${schema.name} has no field.`);
    this.#codec = codecNamed(options.compression);
    this.#record = recordPart(output, this.#weight);
  }

  encode(record: object): unknown {
    return this.#record.prepare(record as never);
  }

  async write(records: readonly unknown[]): Promise<void> {
    for (const record of records) {
      this.#record.store(record as never, 0);
      if (++this.#page.rows < PAGE.rows && this.#weight.total < PAGE.weight) continue;
      await this.#endPage();
      if (this.#group.rows < GROUP.rows && this.#group.weight < GROUP.weight) continue;
      const group = this.#endGroup();
      if (this.#record.leaves.every((leaf) => leaf.isTypeKnown)) await this.#writeGroup(group);
      else await this.#waiting.add(group);
    }
  }

  async finish(): Promise<void> {
    if (this.#page.rows > 0) await this.#endPage();
    for await (const group of this.#waiting.items()) await this.#writeGroup(group);
    await this.#waiting.close();
    if (this.#group.rows > 0) await this.#writeGroup(this.#endGroup());
    for (const { place, type } of this.#record.leaves) {
      if (type.whyText)
        this.output.warn(`The Parquet column ${quote(place.path.join('.'))} is text: ${type.whyText}.`);
    }
    const footer = new ByteWriter();
    writeMetadata(footer, {
      version: 1,
      created_by: 'fieldcast',
      schema: this.#record.elements(),
      num_rows: this.#written.reduce((sum, group) => sum + group.num_rows, 0n),
      row_groups: this.#written,
      metadata_length: 0,
    });
    await this.#append(Buffer.concat([footer.getBytes(), Buffer.from(MAGIC)]));
  }

  abort(): void {
    this.#waiting.close().catch(() => {});
  }

  async #endPage(): Promise<void> {
    const compress = await loadCompressor(this.#codec);
    for (const leaf of this.#record.leaves) leaf.endPage(compress);
    this.#group.rows += this.#page.rows;
    this.#group.weight += this.#weight.total;
    this.#page.rows = this.#weight.total = 0;
  }

  #endGroup(): DraftGroup {
    const { rows } = this.#group;
    this.#group.rows = this.#group.weight = 0;
    return { rows, drafts: this.#record.leaves.map((leaf) => leaf.endGroup()) };
  }

  async #writeGroup({ rows, drafts }: DraftGroup): Promise<void> {
    const compress = await loadCompressor(this.#codec);
    const columns: ColumnChunk[] = [];
    let rawBytes = 0n;
    for (const [at, leaf] of this.#record.leaves.entries()) {
      const { bytes, dictionaryBytes, facts } = leaf.complete(drafts[at] ?? [], compress);
      const start = BigInt(await this.#append(bytes));
      rawBytes += facts.total_uncompressed_size;
      columns.push({
        file_offset: start,
        meta_data: {
          ...facts,
          type: leaf.type.element.type,
          path_in_schema: [...leaf.place.path],
          codec: this.#codec,
          total_compressed_size: BigInt(bytes.length),
          dictionary_page_offset: dictionaryBytes > 0 ? start : undefined,
          data_page_offset: start + BigInt(dictionaryBytes),
        },
      });
    }
    this.#written.push({ columns, num_rows: BigInt(rows), total_byte_size: rawBytes });
  }

  /** Gives the position at which the bytes start. */
  async #append(bytes: Uint8Array): Promise<number> {
    if (this.#position === 0) await this.output.write(Buffer.from(MAGIC));
    const start = Math.max(this.#position, MAGIC.length);
    await this.output.write(bytes);
    this.#position = start + bytes.length;
    return start;
  }
}
