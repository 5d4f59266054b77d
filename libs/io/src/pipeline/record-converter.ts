import { sharedBuffer } from '../bytes';
import { type Pair, targetOf } from '../convert/pair';
import type { TextWriter } from '../formats/text-format';
import type { LastRecord } from '../read/binder';
import { BadRecord, type Fields, type Problem } from '../read/problem';
import type { RowKind } from '../read/table/rows';
import { createWriter } from '../write/create-writer';
import { addNotice, type Job, type Report } from './job';
import { problemOf, tryRecord } from './map-record';
import type { SpelledBytes } from '../spelled-bytes';

/** A binary format's way to prepare a record for its writer. */
export type Encode = (record: Fields) => unknown;

/** How far a part of the input has come. */
export interface Tally {
  written: number;
  records: number;
  filtered: number;
  lines: number;
}

/** The general path from a row that has been read: maps it, writes it and reports on it. */
export class RecordConverter {
  /** Where text goes. It is replaced by a larger buffer if need be. */
  output: Buffer = Buffer.alloc(0);
  readonly #writer: TextWriter | undefined;

  constructor(
    private readonly pair: Pair,
    private readonly job: Job,
    private readonly encode?: Encode,
  ) {
    this.#writer = createWriter(targetOf(pair), job.output);
  }

  /** False if the row stops the run. `textOf` gives it as the input has it. */
  take(kind: RowKind, read: LastRecord, tally: Tally, report: Report, textOf: () => SpelledBytes): boolean {
    const { lines: line, records: record } = tally;
    if (read.notice) addNotice(report.notices, { message: read.notice, line, count: 1 });
    const problem = kind === 'record' ? this.#write(read, tally, report) : kind === 'bad' && read.problem;
    if (problem && !this.job.keepsRejects) {
      report.failure = { ...problem, line, record };
      return false;
    }
    if (problem) reject(problem, textOf(), tally, report);
    else if (kind === 'record') tally.records++;
    if (kind === 'empty-row') report.emptyRows++;
    return true;
  }

  reserve(written: number, more: number): void {
    if (written + more <= this.output.length) return;
    const larger = sharedBuffer(Math.max(this.output.length * 2, written + more));
    this.output.copy(larger, 0, 0, written);
    this.output = larger;
  }

  #write({ record, misfits }: LastRecord, tally: Tally, report: Report): Problem | undefined {
    const writer = this.#writer;
    try {
      const result = tryRecord(this.pair.compiled, record, misfits);
      if (result instanceof BadRecord) return result.problem;
      if (result === undefined) tally.filtered++;
      else if (writer) {
        writer.formula = undefined;
        const text = writer.write(result);
        this.#noteFormula(writer, report, tally.lines);
        this.reserve(tally.written, text.length * 3);
        tally.written += this.output.write(text, tally.written);
      } else (report.encoded ??= []).push((this.encode as Encode)(result));
      return undefined;
    } catch (error) {
      const problem = problemOf(error);
      if (problem) return problem;
      throw error;
    }
  }

  #noteFormula({ formula }: TextWriter, report: Report, line: number): void {
    if (formula) report.formula ??= { ...formula, line };
  }
}

export function reject(
  { field, value, code, reason }: Problem,
  text: SpelledBytes,
  tally: Tally,
  report: Report,
): void {
  // Spelled out, since V8 is slow to add keys to a spread object and every row may be rejected.
  report.rejects.push({ field, value, code, reason, line: tally.lines, record: tally.records++, text });
}
