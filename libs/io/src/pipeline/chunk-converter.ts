import { type ByteConverter, copyBytes } from '@fieldcast/bytes';
import { countLines } from '../bytes';
import { type Pair, sourceOf } from '../convert/pair';
import type { Splitter } from '../formats/text-format';
import { MAX_RECORD_BYTES } from '../limits';
import { createReader, type RecordReader, rowText } from '../read/create-reader';
import { NOT_UTF8, validUtf8Length } from '../source/decode';
import { isSpan, readSpan } from '../source/file-span';
import { byteConverterFor, type ByteModule, byteModuleFor, type Declined } from './byte-path';
import { tooLong } from './carry';
import { CellRejects } from './cell-rejects';
import { splitterOf } from './chunker';
import {
  addNotice,
  type Chunk,
  type ChunkResult,
  emptyReport,
  type Job,
  MOST_UNKNOWN_KEYS,
  type Report,
} from './job';
import { type Encode, RecordConverter, reject, type Tally } from './record-converter';

/** Compiling a module pays once about this much has been read. */
const COMPILED_FROM_BYTES = 1 << 15;

export interface ChunkOptions {
  /** Takes the byte path from the first chunk on, however small that is. */
  readonly isEager?: boolean;
  /** What another thread has compiled for the job. */
  readonly module?: ByteModule | Declined;
  readonly encode?: Encode;
}

interface Progress extends Tally {
  read: number;
  watchesFormulas: boolean;
}

/** Turns chunks of input into output: on the byte path where it can, else record by record. */
export class ChunkConverter {
  readonly reader: RecordReader;
  readonly splitter: Splitter;
  readonly #general: RecordConverter;
  #module: ByteModule | Declined | undefined;
  #bytePath: ByteConverter | undefined;
  #cellRejects: CellRejects | undefined;
  #untilCompiled: number;

  constructor(
    private readonly pair: Pair,
    private readonly job: Job,
    { isEager, module, encode }: ChunkOptions = {},
  ) {
    this.reader = createReader(sourceOf(pair), job.input);
    this.splitter = splitterOf(job.input, pair.formats);
    this.#general = new RecordConverter(pair, job, encode);
    this.#module = module;
    this.#untilCompiled = !job.bytePath || encode ? Infinity : isEager || module ? 0 : COMPILED_FROM_BYTES;
  }

  /** The job's module, for other threads to share. Undefined if the job keeps to the general path. */
  get module(): ByteModule | Declined | undefined {
    return this.job.bytePath ? (this.#module ??= byteModuleFor(this.pair, this.job)) : undefined;
  }

  /** Whether chunks have gone to a module. */
  get takesBytePath(): boolean {
    return this.#bytePath !== undefined;
  }

  /** `output` is replaced by a larger buffer if need be. `warnsOfFormulas` is false once one is known. */
  convert(chunk: Chunk, output: Buffer, warnsOfFormulas: boolean): ChunkResult {
    const converter = this.#bytePathFor(chunk.length);
    const input = isSpan(chunk) ? readSpan(chunk, converter?.roomFor(chunk.length)) : chunk;
    const end = validUtf8Length(input);
    const bytePath = converter?.load(input.subarray(0, end)) ? converter : undefined;
    const report = emptyReport();
    const escapes = this.job.output.escapeFormulas === true;
    const state: Progress = {
      read: 0,
      written: 0,
      records: 0,
      filtered: 0,
      lines: 0,
      watchesFormulas: escapes || warnsOfFormulas,
    };
    this.#general.output = output;
    this.reader.unknownKeys.clear();

    while (state.read < end) {
      const field = bytePath && this.#convertBytes(bytePath, state);
      if (state.read >= end) break;
      if (bytePath && field !== undefined && this.#rejectAt(field, bytePath, input, state, report)) continue;
      if (bytePath) this.#takeOutput(bytePath, state);
      const before = state.records;
      const rejects = report.rejects.length;
      if (!this.#convertOne(input, end, state, report)) break;
      if (report.formula) state.watchesFormulas = escapes;
      if (state.records === before || report.rejects.length > rejects) continue;
      report.generalPath++;
      if (field !== undefined) report.leftAt[field] = (report.leftAt[field] ?? 0) + 1;
    }
    if (bytePath) this.#takeOutput(bytePath, state);
    const { lines, records, filtered, read, written } = state;
    const doubt = this.reader.doubtIn(input.subarray(0, read));
    if (doubt)
      addNotice(report.notices, { message: doubt.message, line: countLines(input, 0, doubt.at), count: 0 });
    if (end < input.length) report.failure ??= { ...NOT_UTF8, line: lines + countLines(input, read, end) };
    const declined = this.#module && 'declined' in this.#module ? this.#module.declined : undefined;
    Object.assign(report, { lines, records, filtered, declined, unknownKeys: [...this.reader.unknownKeys] });
    return { output: this.#general.output.subarray(0, written), consumed: read, report };
  }

  #bytePathFor(length: number): ByteConverter | undefined {
    if ((this.#untilCompiled -= length) >= 0) return undefined;
    const { module, reader } = this;
    // A module does not measure records, so it only gets input in which none can be too long.
    if (!module || 'declined' in module || length > MAX_RECORD_BYTES) return undefined;
    return (this.#bytePath ??= byteConverterFor(this.pair, this.job, module, (path) => {
      if (reader.unknownKeys.size < MOST_UNKNOWN_KEYS) reader.unknownKeys.add(path);
    }));
  }

  /** Runs to the end of the input or to a row that is left, and gives the field that it was left at. */
  #convertBytes(bytePath: ByteConverter, state: Progress): string | undefined {
    for (;;) {
      const { read, records, filtered, lines, isDone, field } = bytePath.convert(
        state.read,
        state.watchesFormulas,
      );
      state.read = read;
      state.records += records;
      state.filtered += filtered;
      state.lines += lines;
      if (isDone) return field;
      this.#takeOutput(bytePath, state);
    }
  }

  #takeOutput(bytePath: ByteConverter, state: Progress): void {
    const output = bytePath.takeOutput();
    if (output.length === 0) return;
    this.#general.reserve(state.written, output.length);
    state.written += copyBytes(output, this.#general.output, state.written);
  }

  #rejectAt(field: string, bytePath: ByteConverter, input: Buffer, state: Progress, report: Report): boolean {
    if (!this.job.keepsRejects) return false;
    const row = (this.#cellRejects ??= new CellRejects(this.pair, this.job.input)).find(bytePath, field);
    if (!row) return false;
    reject(row.problem, rowText(input, state.read, row.next), state, report);
    state.read = row.next;
    state.lines += row.lines;
    return true;
  }

  /** The general path. False if nothing more can be read from this chunk. */
  #convertOne(input: Buffer, end: number, state: Progress, report: Report): boolean {
    const { reader } = this;
    const { read: start, lines: line } = state;
    const step = reader.read(input, start, end);
    if (step === 'unfinished') return false;
    if (step === 'broken') report.failure = { ...reader.problem, line: line + reader.lines };
    else if (step !== 'blank' && reader.next - start > MAX_RECORD_BYTES)
      report.failure = { ...tooLong(this.splitter), line };
    else if (this.#general.take(step, reader, state, report, () => reader.text(input, start))) {
      state.read = reader.next;
      state.lines += reader.lines;
      return true;
    }
    return false;
  }
}
