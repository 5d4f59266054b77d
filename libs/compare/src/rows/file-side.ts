import { type OpenInput, readRecords } from '@fieldcast/io/records';
import { asBuffer, type Batch, type RowOrigin, type Run, type Side, type SideSummary } from './batch';
import { BatchReader } from './batch-reader';
import type { RecordReader, Translator } from './translator';

/** One side, read on this thread. */
export class FileSide implements Side {
  readonly #reader: BatchReader;
  readonly #chunks: AsyncGenerator<unknown>;
  #rereader: RecordReader | undefined;
  /** Where the last search ended. Examples are mostly looked up in order. */
  #mark: { run: Run; at: number; row: number; record: number; line: number } | undefined;

  constructor(
    private readonly input: OpenInput,
    private readonly translator: Translator,
  ) {
    this.#reader = new BatchReader(translator, input.firstLine);
    this.#chunks = readRecords(input, this.#reader);
  }

  get summary(): SideSummary {
    const { filtered, emptyRows, unknownKeys } = this.#reader;
    return { filtered, emptyRows, unknownKeys: [...unknownKeys] };
  }

  async next(): Promise<Batch | undefined> {
    while (!(await this.#chunks.next()).done) {
      const batch = this.#reader.take();
      if (batch.count > 0) return { ...batch, bytesRead: this.input.bytesRead() };
    }
    return undefined;
  }

  /** The converter keeps no records, so the few that become examples are read again. */
  originOf(runs: readonly Run[], wanted: number): RowOrigin {
    const run = runs.findLast(({ row }) => row <= wanted) as Run;
    const step = wanted - run.row;
    if (!run.raw) return { record: run.record + step, line: run.line + step, source: run.source };

    const { translator } = this;
    const reader = (this.#rereader ??= translator.createReader());
    const bytes = asBuffer(run.raw);
    const isAhead = this.#mark?.run === run && this.#mark.row <= wanted;
    let { at, row, record, line } = isAhead && this.#mark ? this.#mark : { ...run, at: 0 };
    for (; at < bytes.length; at = reader.next, line += reader.lines) {
      if (reader.read(bytes, at, bytes.length) !== 'record') continue;
      const isFiltered = translator.side === 'ours' && translator.translate(reader, bytes, at) === undefined;
      if (!isFiltered && row === wanted) {
        this.#mark = { run, at, row, record, line };
        return { record, line, source: translator.source?.(reader) };
      }
      record++;
      if (!isFiltered) row++;
    }
    // Only a filter that gives another answer each time can lead here.
    return { record: run.record + step, line: run.line + step };
  }

  close(): void {
    this.input.close();
  }
}
