import type { ChunkConverter } from '@fieldcast/io/jobs';
import type { Problem } from '@fieldcast/io/records';
import { asBuffer } from './batch';
import type { RowCollector } from './row-collector';
import type { RecordReader, Translator } from './translator';

/** After a record that the converter refused, as many are read without it, since bad ones come in crowds. */
const RECORDS_AFTER_REFUSAL = 16;

type ReadStep = ReturnType<RecordReader['read']>;

/**
 * Makes canonical rows from as much of a chunk as it can at a time. To `readBatches`, which does the chunking,
 * it is a reader with very large records.
 */
export class BatchReader {
  next = 0;
  lines = 0;
  #converter: ChunkConverter | undefined;
  #withoutConverter = 0;
  #output: Buffer = Buffer.alloc(0);

  constructor(
    private readonly translator: Translator,
    private readonly reader: RecordReader,
    private readonly rows: RowCollector,
    private line: number,
  ) {
    this.#converter = translator.createConverter();
  }

  get problem(): Problem {
    return this.reader.problem;
  }

  problemAtEnd(rest: Buffer): Problem | undefined {
    return this.reader.problemAtEnd(rest);
  }

  read(bytes: Buffer, start: number, end: number): ReadStep {
    const converter = this.#withoutConverter > 0 ? undefined : this.#converter;
    const step =
      converter && this.#convert(converter, bytes, start, end) ? 'record' : this.#readOne(bytes, start, end);
    if (step !== 'unfinished') this.line += this.lines;
    return step;
  }

  #convert(converter: ChunkConverter, bytes: Buffer, start: number, end: number): boolean {
    const { output, consumed, report } = converter.convert(bytes.subarray(start, end), this.#output, false);
    this.#output = Buffer.from(output.buffer);
    if (report.unknownKeys.length > 0 && !this.translator.mayIgnoreKeys) this.#converter = undefined;
    if (report.failure) this.#withoutConverter = RECORDS_AFTER_REFUSAL;
    if (consumed === 0 || !this.#converter) return false;
    // The converter's buffer is used again for the rest of this chunk.
    const rows = start + consumed === end ? asBuffer(output) : Buffer.from(output);
    this.rows.addConverted(rows, bytes.subarray(start, start + consumed), report, this.line);
    [this.next, this.lines] = [start + consumed, report.lines];
    return true;
  }

  #readOne(bytes: Buffer, start: number, end: number): ReadStep {
    const { reader } = this;
    const step = reader.read(bytes, start, end);
    this.next = reader.next;
    this.lines = reader.lines;
    if (step === 'broken' || step === 'unfinished') return step;
    if (step === 'record' || step === 'bad') this.#withoutConverter--;
    this.rows.add(step, reader, this.line);
    return step;
  }
}
