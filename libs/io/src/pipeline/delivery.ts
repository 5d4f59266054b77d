import type { Message } from '@fieldcast/project';
import { type OptionNames, spell } from '@fieldcast/project/messages';
import { type Pair, targetOf } from '../convert/pair';
import { listed } from '../detect/check-header';
import { DataError } from '../errors';
import type { ConvertSummary, Output, WriteOptions } from '../options';
import { openSink } from '../sink/open-output';
import { openRecords, type RecordSink } from '../sink/open-records';
import { formulaWarning, openRejects, type RejectsSink } from '../sink/rejects';
import { Formats } from '../formats/registry';
import { GeneralPathCount } from './general-path-count';
import {
  addNotice,
  describeNotice,
  type Job,
  MOST_UNKNOWN_KEYS,
  type Notice,
  type PlacedProblem,
  type Report,
} from './job';
import { spellText } from '../spelled-bytes';

export interface DeliveryOptions extends WriteOptions {
  readonly output: Output;
  readonly rejects?: Output;
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
  readonly optionNames?: OptionNames;
  /** The last chance to throw, with everything written and nothing yet in place. */
  readonly beforeCommit?: () => void;
}

/** Puts converted parts together, in input order, into the output, the rejects and a summary. */
export class Delivery {
  readonly #output: RecordSink;
  readonly #rejects: RejectsSink | undefined;
  readonly #warnings: string[] = [];
  readonly #unknownKeys = new Set<string>();
  readonly #notices: Notice[] = [];
  readonly #generalPath = new GeneralPathCount();
  #line: number;
  #read = 0;
  #rejected = 0;
  #filtered = 0;
  #emptyRows = 0;
  #hasFormula = false;

  constructor(
    private readonly pair: Pair,
    private readonly job: Job,
    private readonly options: DeliveryOptions,
  ) {
    const { output, rejects, signal } = options;
    this.#line = job.firstLine;
    const warn = (message: Message) => this.warn(message);
    this.#output = openRecords(
      () => openSink(output, signal, warn),
      targetOf(pair),
      job.output,
      options,
      warn,
    );
    try {
      this.#rejects = rejects === undefined ? undefined : openRejects(rejects, options, warn);
    } catch (error) {
      this.#output.abort();
      throw error;
    }
  }

  /** Records read so far. */
  get read(): number {
    return this.#read;
  }

  /** How records become a report's `encoded`, if the output's format is binary. */
  get encode(): RecordSink['encode'] {
    return this.#output.encode;
  }

  warn(message: Message): void {
    const text = spell(message, this.options.optionNames);
    this.#warnings.push(text);
    this.options.onWarning?.(text);
  }

  /** Takes output, cut anywhere. */
  async write(bytes: Uint8Array, isCrowded?: boolean): Promise<void> {
    if (bytes.length > 0) await this.#output.write(bytes, isCrowded);
  }

  /** Takes the next part's report. Throws the DataError of one that failed. */
  async account(report: Report): Promise<void> {
    const { file } = this.job;
    const place = ({ line, record, field, value, code, reason }: PlacedProblem, text = spellText('')) => ({
      file,
      line: this.#line + line,
      record: record === undefined ? undefined : this.#read + record + 1,
      field,
      value,
      code,
      reason,
      text,
    });
    for (const key of report.unknownKeys)
      if (this.#unknownKeys.size < MOST_UNKNOWN_KEYS) this.#unknownKeys.add(key);
    for (const notice of report.notices)
      addNotice(this.#notices, { ...notice, line: this.#line + notice.line });
    if (report.failure) {
      // A misspelt key is the likeliest cause of a missing value.
      this.#warnOfRows();
      throw new DataError(place(report.failure));
    }
    if (report.encoded) await this.#output.writeEncoded?.(report.encoded);
    if (report.rejects.length > 0)
      await this.#rejects?.write(report.rejects.map((reject) => place(reject, reject.text)));
    if (report.formula && !this.#hasFormula) {
      this.#hasFormula = true;
      this.warn(formulaWarning(`${file}, line ${this.#line + report.formula.line}`, report.formula));
    }
    this.#line += report.lines;
    this.#read += report.records;
    this.#rejected += report.rejects.length;
    this.#filtered += report.filtered;
    this.#emptyRows += report.emptyRows;
    this.#generalPath.add(report);
  }

  async commit(): Promise<ConvertSummary> {
    this.#warnOfRows();
    if (this.#read === 0) this.warn(`${this.job.file} holds no records.`);
    if (this.#emptyRows > 0) {
      this.warn(
        `${this.job.file}: skipped ${this.#emptyRows} row${this.#emptyRows === 1 ? '' : 's'} with only empty cells.`,
      );
    }
    await Promise.all([this.#rejects?.finish(), this.#output.finish()]);
    this.options.signal?.throwIfAborted();
    this.options.beforeCommit?.();
    await Promise.all([this.#rejects?.commit(), this.#output.commit()]);
    const [read, rejected, filtered] = [this.#read, this.#rejected, this.#filtered];
    // Binary formats have no byte path to be kept off.
    const formats = new Formats(this.pair.formats);
    const isText = formats.textOf(this.job.input) && formats.textOf(this.job.output);
    const hint = isText && this.#generalPath.hint(read);
    const counts = {
      read,
      written: read - rejected - filtered,
      rejected,
      filtered,
      generalPath: this.#generalPath.rows,
    };
    return { ...counts, ...(hint && { hint }), warnings: this.#warnings };
  }

  abort(): void {
    this.#output.abort();
    this.#rejects?.abort();
  }

  #warnOfRows(): void {
    for (const notice of this.#notices) this.warn(describeNotice(this.job.file, notice));
    if (this.#unknownKeys.size === 0) return;
    this.warn(
      `${this.job.file}: ignored keys that ${this.pair.from.name} does not declare: ${listed([...this.#unknownKeys])}.`,
    );
  }
}
