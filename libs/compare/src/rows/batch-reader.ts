import type { ChunkConverter } from '@fieldcast/io/jobs';
import { asBuffer, type Run } from './batch';
import { encodeProblem } from './cells';
import type { RecordReader, Translator } from './translator';

/** After a record that the converter refused, as many are read without it, since bad ones come in crowds. */
const RECORDS_AFTER_REFUSAL = 16;

/**
 * Makes canonical rows from as much of a chunk as it can at a time. To `readRecords`, which does the chunking,
 * it is a reader with very large records.
 */
export class BatchReader implements RecordReader {
  next = 0;
  lines = 0;
  readonly record = {};
  readonly misfits = [];
  readonly unknownKeys = new Set<string>();
  filtered = 0;
  emptyRows = 0;
  readonly #reader: RecordReader;
  #converter: ChunkConverter | undefined;
  #isConverterUnsafe = false;
  #withoutConverter = 0;
  #output: Buffer = Buffer.alloc(0);
  #parts: Buffer[] = [];
  #text = '';
  #runs: Run[] = [];
  #rows = 0;
  #taken = 0;
  #records = 0;

  constructor(
    private readonly translator: Translator,
    private line: number,
  ) {
    this.#reader = translator.createReader();
  }

  get problem(): RecordReader['problem'] {
    return this.#reader.problem;
  }

  problemAtEnd(isWithinRecord: boolean): RecordReader['problem'] | undefined {
    return this.#reader.problemAtEnd(isWithinRecord);
  }

  read(bytes: Buffer, start: number, end: number): ReturnType<RecordReader['read']> {
    if (start === 0) this.#converter = this.translator.converterFor(bytes.subarray(0, end));
    const converter = this.#isConverterUnsafe || this.#withoutConverter > 0 ? undefined : this.#converter;
    const outcome =
      converter && this.#convert(converter, bytes, start, end) ? 'record' : this.#readOne(bytes, start, end);
    if (outcome !== 'unfinished') this.line += this.lines;
    return outcome;
  }

  /** The rows that were made since the last call. */
  take(): { rows: Buffer; firstRow: number; count: number; runs: Run[] } {
    this.#flushText();
    for (const key of this.#reader.unknownKeys) this.unknownKeys.add(key);
    const rows = this.#parts.length === 1 ? (this.#parts[0] as Buffer) : Buffer.concat(this.#parts);
    const batch = { rows, firstRow: this.#taken, count: this.#rows - this.#taken, runs: this.#runs };
    [this.#parts, this.#runs, this.#taken] = [[], [], this.#rows];
    return batch;
  }

  #convert(converter: ChunkConverter, bytes: Buffer, start: number, end: number): boolean {
    const { output, consumed, report } = converter.convert(bytes.subarray(start, end), this.#output, false);
    this.#output = Buffer.from(output.buffer);
    this.#isConverterUnsafe = report.unknownKeys.length > 0 && !this.translator.mayIgnoreKeys;
    if (report.failure) this.#withoutConverter = RECORDS_AFTER_REFUSAL;
    if (consumed === 0 || this.#isConverterUnsafe) return false;

    this.#flushText();
    // The converter's buffer is used again for the rest of this chunk.
    this.#parts.push(start + consumed === end ? asBuffer(output) : Buffer.from(output));
    const needsRaw = this.translator.source !== undefined || report.lines !== report.records;
    const raw = needsRaw ? bytes.subarray(start, start + consumed) : undefined;
    this.#runs.push({ row: this.#rows, record: this.#records + 1, line: this.line, raw });
    for (const key of report.unknownKeys) this.unknownKeys.add(key);
    this.#records += report.records;
    this.#rows += report.records - report.filtered;
    this.filtered += report.filtered;
    this.emptyRows += report.emptyRows;
    [this.next, this.lines] = [start + consumed, report.lines];
    return true;
  }

  #readOne(bytes: Buffer, start: number, end: number): ReturnType<RecordReader['read']> {
    const { translator } = this;
    const reader = this.#reader;
    const outcome = reader.read(bytes, start, end);
    this.next = reader.next;
    this.lines = reader.lines;
    if (outcome === 'empty-row') this.emptyRows++;
    if (outcome !== 'record' && outcome !== 'bad') return outcome;

    this.#withoutConverter--;
    const record = ++this.#records;
    const isGood = outcome === 'record';
    const row = isGood
      ? translator.translate(reader, bytes, start)
      : encodeProblem(translator.side, reader.problem);
    if (row === undefined) this.filtered++;
    else {
      const source = isGood ? translator.source?.(reader) : undefined;
      const last = this.#runs.at(-1);
      const step = last ? this.#rows - last.row : 0;
      const goesOn = !translator.source && last && !last.raw && last.line + step === this.line;
      if (!goesOn) this.#runs.push({ row: this.#rows, record, line: this.line, source });
      this.#text += row;
      this.#rows++;
    }
    return 'record';
  }

  #flushText(): void {
    if (this.#text) this.#parts.push(Buffer.from(this.#text));
    this.#text = '';
  }
}
