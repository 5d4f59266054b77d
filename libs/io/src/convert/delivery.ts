import type { Schema } from '@fieldcast/core';
import { listed } from '../detect/check-header';
import { DataError } from '../errors';
import { quote } from '@fieldcast/project';
import type { ConvertSummary, Output } from '../options';
import { framed, openSink } from '../sink/open-output';
import { openRejects, type RejectsSink } from '../sink/rejects';
import type { Sink } from '../sink/sink';
import type { Job, PlacedProblem, Report } from './job';

export interface DeliveryOptions {
  readonly output: Output;
  readonly rejects?: Output;
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
  /** The last chance to throw, with everything written and nothing yet in place. */
  readonly beforeCommit?: () => void;
}

const MOST_UNKNOWN_KEYS = 20;

/** Puts converted parts together, in input order, into the output, the rejects and a summary. */
export class Delivery {
  readonly #output: Sink;
  readonly #rejects: RejectsSink | undefined;
  readonly #warnings: string[] = [];
  readonly #unknownKeys = new Set<string>();
  #line: number;
  #read = 0;
  #rejected = 0;
  #filtered = 0;
  #emptyRows = 0;
  #hasFormula = false;

  constructor(
    private readonly types: { readonly from: Schema; readonly to: Schema },
    private readonly job: Job,
    private readonly options: DeliveryOptions,
  ) {
    const { output, rejects, signal } = options;
    this.#line = job.firstLine;
    this.#output = framed(() => openSink(output, signal), types.to, job.output);
    try {
      const escapes = job.output.format === 'csv' && job.output.escapeFormulas;
      this.#rejects = rejects === undefined ? undefined : openRejects(rejects, escapes, signal);
    } catch (error) {
      this.#output.abort();
      throw error;
    }
  }

  /** Records read so far. */
  get read(): number {
    return this.#read;
  }

  warn(message: string): void {
    this.#warnings.push(message);
    this.options.onWarning?.(message);
  }

  /** Takes output, cut anywhere. */
  async write(bytes: Uint8Array): Promise<void> {
    if (bytes.length > 0) await this.#output.write(bytes);
  }

  /** Takes the next part's report. Throws the DataError of one that failed. */
  async account(report: Report): Promise<void> {
    const { file } = this.job;
    const place = ({ line, record, field, value, code, reason }: PlacedProblem, text = '') => ({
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
    if (report.failure) {
      // A misspelt key is the likeliest cause of a missing value.
      this.#warnOfUnknownKeys();
      throw new DataError(place(report.failure));
    }
    if (report.rejects.length > 0)
      await this.#rejects?.write(report.rejects.map((reject) => place(reject, reject.text)));
    if (report.formula && !this.#hasFormula) {
      const { line, field, value } = report.formula;
      this.#hasFormula = true;
      this.warn(
        `${file}, line ${this.#line + line}: a spreadsheet would run ${quote(value)} in column ${quote(field)} as a ` +
          'formula. It is written as it is; --escape-formulas makes such cells text.',
      );
    }
    this.#line += report.lines;
    this.#read += report.records;
    this.#rejected += report.rejects.length;
    this.#filtered += report.filtered;
    this.#emptyRows += report.emptyRows;
  }

  async commit(): Promise<ConvertSummary> {
    this.#warnOfUnknownKeys();
    if (this.#read === 0) this.warn(`${this.job.file} holds no records.`);
    if (this.#emptyRows > 0) {
      this.warn(
        `${this.job.file}: skipped ${this.#emptyRows} row${this.#emptyRows === 1 ? '' : 's'} with only empty cells.`,
      );
    }
    await this.#rejects?.finish();
    await this.#output.finish();
    this.options.signal?.throwIfAborted();
    this.options.beforeCommit?.();
    this.#rejects?.commit();
    this.#output.commit();
    const [read, rejected, filtered] = [this.#read, this.#rejected, this.#filtered];
    return { read, written: read - rejected - filtered, rejected, filtered, warnings: this.#warnings };
  }

  abort(): void {
    this.#output.abort();
    this.#rejects?.abort();
  }

  #warnOfUnknownKeys(): void {
    if (this.#unknownKeys.size === 0) return;
    this.warn(
      `${this.job.file}: ignored keys that ${this.types.from.name} does not declare: ${listed([...this.#unknownKeys])}.`,
    );
  }
}
