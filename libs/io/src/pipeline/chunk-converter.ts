import { countLines } from '../bytes';
import { type Pair, sourceOf } from '../convert/pair';
import type { Splitter } from '../formats/text-format';
import { MAX_RECORD_BYTES } from '../limits';
import { createReader, type RecordReader } from '../read/create-reader';
import { NOT_UTF8, validUtf8Length } from '../source/decode';
import type { TunedRun, TunedState } from '../tuned-contract';
import { tunedRunFor } from './byte-path';
import { tooLong } from './carry';
import { splitterOf } from './chunker';
import { type ChunkResult, emptyReport, type Job, type Report } from './job';
import { type Encode, RecordConverter } from './record-converter';

/** Compiling the tuned function pays once about this much has been read. */
const TUNED_FROM_BYTES = 1 << 15;
const SPARE_OUTPUT_BYTES = 1 << 16;

/** Turns chunks of input into output: by the tuned function where it can, else record by record. */
export class ChunkConverter {
  readonly reader: RecordReader;
  readonly splitter: Splitter;
  readonly #general: RecordConverter;
  #tuned: TunedRun | undefined;
  #untilTuned: number;

  constructor(
    private readonly pair: Pair,
    private readonly job: Job,
    tunedFromBytes = TUNED_FROM_BYTES,
    encode?: Encode,
  ) {
    this.reader = createReader(sourceOf(pair), job.input);
    this.splitter = splitterOf(job.input, pair.formats);
    this.#general = new RecordConverter(pair, job, encode);
    this.#untilTuned = tunedFromBytes;
  }

  /** `output` is replaced by a larger buffer if need be. `warnsOfFormulas` is false once one is known. */
  convert(input: Buffer, output: Buffer, warnsOfFormulas: boolean): ChunkResult {
    if (this.#untilTuned >= 0 && (this.#untilTuned -= input.length) < 0)
      this.#tuned = tunedRunFor(this.pair, this.job);
    // The tuned function does not measure records, so it only gets input in which none can be too long.
    const tuned = input.length <= MAX_RECORD_BYTES ? this.#tuned : undefined;
    const general = this.#general;
    const { escapeFormulas } = this.job.output;
    const escapes = escapeFormulas === true;
    const end = validUtf8Length(input);
    const report = emptyReport();
    const watchFormulas = escapeFormulas !== undefined && (escapes || warnsOfFormulas);
    const state: TunedState = { read: 0, written: 0, records: 0, filtered: 0, lines: 0, watchFormulas };
    general.output = output;

    while (state.read < end) {
      if (tuned) {
        general.reserve(state.written, SPARE_OUTPUT_BYTES);
        tuned(input, state.read, end, general.output, state);
        if (state.read >= end) break;
      }
      if (!this.#convertOne(input, end, state, report)) break;
      if (report.formula) state.watchFormulas = escapes;
    }
    const { lines, records, filtered, read, written } = state;
    if (end < input.length) {
      report.failure ??= { ...NOT_UTF8, line: lines + countLines(input, read, end) };
    }
    Object.assign(report, { lines, records, filtered, unknownKeys: [...this.reader.unknownKeys] });
    return { output: general.output.subarray(0, written), consumed: read, report };
  }

  /** The general path. False if nothing more can be read from this chunk. */
  #convertOne(input: Buffer, end: number, state: TunedState, report: Report): boolean {
    const { reader } = this;
    const { read: start, lines: line } = state;
    const step = reader.read(input, start, end);
    if (step === 'unfinished') return false;
    if (step === 'broken') report.failure = { ...reader.problem, line: line + reader.lines };
    else if (step !== 'blank' && reader.next - start > MAX_RECORD_BYTES) report.failure = { ...tooLong(this.splitter), line };
    else if (this.#general.take(step, reader, state, report, () => reader.text(input, start))) {
      state.read = reader.next;
      state.lines += reader.lines;
      return true;
    }
    return false;
  }
}
