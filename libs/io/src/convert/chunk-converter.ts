import { countLines, sharedBuffer } from '../bytes';
import { MAX_RECORD_BYTES } from '../limits';
import { createReader, recordText } from '../read/create-reader';
import type { Problem, RecordReader } from '../read/record-reader';
import { tooLong } from '../source/carry';
import { NOT_UTF8, validUtf8Length } from '../source/decode';
import type { TunedRun, TunedState } from '../tuned-contract';
import { createWriter } from '../write/create-writer';
import type { RecordWriter } from '../write/record-writer';
import { type ChunkResult, emptyReport, type Job, type Pair, type Report } from './job';
import { mapRecord, problemOf } from './map-record';
import { tunedRunFor } from './tuned-layout';

/** Compiling the tuned function pays once about this much has been read. */
const TUNED_FROM_BYTES = 1 << 15;
const SPARE_OUTPUT_BYTES = 1 << 16;

/** Turns chunks of input into output: by the tuned function where it can, else record by record. */
export class ChunkConverter {
  readonly reader: RecordReader;
  readonly #writer: RecordWriter;
  #tuned: TunedRun | undefined;
  #untilTuned: number;
  #output: Buffer = Buffer.alloc(0);

  constructor(
    private readonly pair: Pair,
    private readonly job: Job,
    tunedFromBytes = TUNED_FROM_BYTES,
  ) {
    this.reader = createReader({ mapper: pair.mapper, schema: pair.from }, job.input);
    this.#writer = createWriter(pair.to, job.output);
    this.#untilTuned = tunedFromBytes;
  }

  /** `output` is replaced by a larger buffer if need be. `warnsOfFormulas` is false once one is known. */
  convert(input: Buffer, output: Buffer, warnsOfFormulas: boolean): ChunkResult {
    if (this.#untilTuned >= 0 && (this.#untilTuned -= input.length) < 0)
      this.#tuned = tunedRunFor(this.pair, this.job);
    // The tuned function does not measure records, so it only gets input in which none can be too long.
    const tuned = input.length <= MAX_RECORD_BYTES ? this.#tuned : undefined;
    const layout = this.job.output;
    const escapes = layout.format === 'csv' && layout.escapeFormulas;
    const end = validUtf8Length(input);
    const report = emptyReport();
    const watchFormulas = layout.format === 'csv' && (escapes || warnsOfFormulas);
    const state: TunedState = { read: 0, written: 0, records: 0, filtered: 0, lines: 0, watchFormulas };
    this.#output = output;

    while (state.read < end) {
      if (tuned) {
        this.#reserve(state.written, SPARE_OUTPUT_BYTES);
        tuned(input, state.read, end, this.#output, state);
        if (state.read >= end) break;
      }
      if (!this.#convertOne(input, end, state, report)) break;
      if (report.formula) state.watchFormulas = escapes;
    }
    const { lines, records, filtered, read, written } = state;
    if (end < input.length) {
      report.failure ??= {
        line: lines + countLines(input, read, end),
        code: 'invalid-encoding',
        reason: NOT_UTF8,
      };
    }
    Object.assign(report, { lines, records, filtered, unknownKeys: [...this.reader.unknownKeys] });
    return { output: this.#output.subarray(0, written), consumed: read, report };
  }

  /** The general path. False if nothing more can be read from this chunk. */
  #convertOne(input: Buffer, end: number, state: TunedState, report: Report): boolean {
    const { reader } = this;
    const { read: start, lines: line, records: record } = state;
    const outcome = reader.read(input, start, end);
    if (outcome === 'unfinished') return false;
    const isRecord = outcome === 'record' || outcome === 'bad';
    if (outcome === 'broken' || (isRecord && reader.next - start > MAX_RECORD_BYTES)) {
      report.failure = { ...(outcome === 'broken' ? reader.problem : tooLong(this.job.input)), line };
      return false;
    }
    const problem = outcome === 'record' ? this.#write(state, report) : outcome === 'bad' && reader.problem;
    if (problem && !this.job.keepsRejects) {
      report.failure = { ...problem, line, record };
      return false;
    }
    if (problem) {
      // Spelled out, since V8 is slow to add keys to a spread object and every row may be rejected.
      const { field, value, code, reason } = problem;
      report.rejects.push({
        field,
        value,
        code,
        reason,
        line,
        record,
        text: recordText(input, start, reader.next),
      });
    }
    if (isRecord) state.records++;
    if (outcome === 'empty-row') report.emptyRows++;
    state.read = reader.next;
    state.lines += reader.lines;
    return true;
  }

  #write(state: TunedState, report: Report): Problem | undefined {
    const writer = this.#writer;
    try {
      const result = mapRecord(this.pair.compiled, this.reader.record, this.reader.misfits);
      if (result === undefined) {
        state.filtered++;
        return undefined;
      }
      writer.formula = undefined;
      const text = writer.write(result);
      this.#noteFormula(report, state.lines);
      this.#reserve(state.written, text.length * 3);
      state.written += this.#output.write(text, state.written);
      return undefined;
    } catch (error) {
      const problem = problemOf(error);
      if (problem) return problem;
      throw error;
    }
  }

  #noteFormula(report: Report, line: number): void {
    if (this.#writer.formula) report.formula ??= { ...this.#writer.formula, line };
  }

  #reserve(written: number, more: number): void {
    if (written + more <= this.#output.length) return;
    const larger = sharedBuffer(Math.max(this.#output.length * 2, written + more));
    this.#output.copy(larger, 0, 0, written);
    this.#output = larger;
  }
}
