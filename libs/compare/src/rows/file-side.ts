import type { Cell } from '@fieldcast/io/format';
import {
  createBinder,
  createReader,
  type LastRecord,
  type OpenInput,
  readBatches,
} from '@fieldcast/io/records';
import { asBuffer, type Batch, type RowOrigin, type Run, type Side, type SideSummary } from './batch';
import { BatchReader } from './batch-reader';
import { legacyError } from './legacy-wording';
import { RowCollector } from './row-collector';
import type { RecordReader, Translator } from './translator';

/** One side, read on this thread. */
export class FileSide implements Side {
  readonly #rows: RowCollector;
  readonly #reader: LastRecord;
  /** Each step gathers some rows. */
  readonly #steps: AsyncGenerator<unknown>;
  #rereader: RecordReader | undefined;
  /** Where the last search ended. Examples are mostly looked up in order. */
  #mark: { run: Run; at: number; row: number; record: number; line: number } | undefined;

  constructor(
    private readonly input: OpenInput,
    private readonly translator: Translator,
  ) {
    const rows = (this.#rows = new RowCollector(translator));
    if (input.rows) {
      const binder = (this.#reader = createBinder(translator.type, input.layout));
      this.#steps = (async function* () {
        for await (const batch of input.rows) {
          for (const { line, cells } of batch) rows.add(binder.bind(cells as Cell), binder, line);
          yield;
        }
      })();
    } else {
      const reader = (this.#reader = createReader(translator.type, input.layout));
      this.#steps = readBatches(
        input,
        new BatchReader(translator, reader, rows, input.firstLine),
        () => undefined,
      );
    }
  }

  get summary(): SideSummary {
    return this.#rows.summary(this.#reader);
  }

  async next(): Promise<Batch | undefined> {
    try {
      while (!(await this.#steps.next()).done) {
        const batch = this.#rows.take();
        if (batch.count > 0) return { ...batch, bytesRead: this.input.bytesRead() };
      }
      return undefined;
    } catch (error) {
      throw this.translator.side === 'legacy' ? legacyError(error) : error;
    }
  }

  /** The converter keeps no records, so the few that become examples are read again. */
  originOf(runs: readonly Run[], wanted: number): RowOrigin {
    const run = runs.findLast(({ row }) => row <= wanted) as Run;
    const step = wanted - run.row;
    if (!run.raw) return { record: run.record + step, line: run.line + step, source: run.source };

    const { translator } = this;
    const reader = (this.#rereader ??= createReader(translator.type, this.input.layout));
    const bytes = asBuffer(run.raw);
    const isAhead = this.#mark?.run === run && this.#mark.row <= wanted;
    let { at, row, record, line } = isAhead && this.#mark ? this.#mark : { ...run, at: 0 };
    for (; at < bytes.length; at = reader.next, line += reader.lines) {
      if (reader.read(bytes, at, bytes.length) !== 'record') continue;
      const isFiltered = translator.side === 'ours' && translator.translate(reader) === undefined;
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
