import { addNotice, type Notice, type Report } from '@fieldcast/io/jobs';
import type { LastRecord } from '@fieldcast/io/records';
import type { Batch, Run, SideSummary } from './batch';
import type { Translator } from './translator';

/** Gathers the canonical rows of one side, with where they came from. */
export class RowCollector {
  readonly #unknownKeys = new Set<string>();
  readonly #notices: Notice[] = [];
  #filtered = 0;
  #emptyRows = 0;
  #parts: Buffer[] = [];
  #text = '';
  #runs: Run[] = [];
  #rows = 0;
  #taken = 0;
  #records = 0;

  constructor(private readonly translator: Translator) {}

  summary(reader: LastRecord): SideSummary {
    const unknownKeys = [...new Set([...this.#unknownKeys, ...reader.unknownKeys])];
    return { filtered: this.#filtered, emptyRows: this.#emptyRows, unknownKeys, notices: this.#notices };
  }

  /** The rows that were made since the last call. */
  take(): Omit<Batch, 'bytesRead'> {
    this.#flushText();
    const rows = this.#parts.length === 1 ? (this.#parts[0] as Buffer) : Buffer.concat(this.#parts);
    const batch = { rows, firstRow: this.#taken, count: this.#rows - this.#taken, runs: this.#runs };
    [this.#parts, this.#runs, this.#taken] = [[], [], this.#rows];
    return batch;
  }

  /** Takes what has just been read from a line. */
  add(kind: 'record' | 'bad' | 'blank' | 'empty-row', read: LastRecord, line: number): void {
    const { translator } = this;
    if (read.notice) addNotice(this.#notices, { message: read.notice, line, count: 1 });
    if (kind === 'empty-row') this.#emptyRows++;
    if (kind !== 'record' && kind !== 'bad') return;
    const record = ++this.#records;
    const row = kind === 'record' ? translator.translate(read) : translator.encodeProblem(read.problem);
    if (row === undefined) return void this.#filtered++;
    const source = kind === 'record' ? translator.source?.(read) : undefined;
    const last = this.#runs.at(-1);
    const goesOn = !translator.source && last && !last.raw && last.line + this.#rows - last.row === line;
    if (!goesOn) this.#runs.push({ row: this.#rows, record, line, source });
    this.#text += row;
    this.#rows++;
  }

  /** Takes the rows that a converter made of `raw`, which starts on a line. */
  addConverted(rows: Buffer, raw: Buffer, report: Report, line: number): void {
    this.#flushText();
    this.#parts.push(rows);
    const needsRaw = this.translator.source !== undefined || report.lines !== report.records;
    this.#runs.push({ row: this.#rows, record: this.#records + 1, line, raw: needsRaw ? raw : undefined });
    for (const key of report.unknownKeys) this.#unknownKeys.add(key);
    for (const notice of report.notices) addNotice(this.#notices, { ...notice, line: line + notice.line });
    this.#records += report.records;
    this.#rows += report.records - report.filtered;
    this.#filtered += report.filtered;
    this.#emptyRows += report.emptyRows;
  }

  #flushText(): void {
    if (this.#text) this.#parts.push(Buffer.from(this.#text));
    this.#text = '';
  }
}
