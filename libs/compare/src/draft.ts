import type { Input } from '@fieldcast/io/settings';
import type { JobOptions } from './options';
import type { Comparison, DifferenceGroup, RecordCounts } from './result';

const nameOf = (file: Input) => (typeof file === 'string' ? file : '-');

/** A comparison while it runs. */
export class Draft {
  key: readonly string[];
  ignored: string[] = [];
  tolerances: Comparison['tolerances'] = [];
  fields: string[] = [];
  readonly records: RecordCounts = { ours: 0, legacy: 0, compared: 0, equal: 0, filtered: 0 };
  readonly #warnings: string[] = [];
  readonly #started = performance.now();

  constructor(private readonly options: JobOptions) {
    this.key = [options.key ?? []].flat();
  }

  warn(...messages: string[]): void {
    for (const message of messages) {
      this.#warnings.push(message);
      this.options.onWarning?.(message);
    }
  }

  finish(groups: readonly DifferenceGroup[], error: Comparison['error']): Comparison {
    const { input, legacy, from, to } = this.options;
    const { key, ignored, tolerances, fields, records } = this;
    const sum = (wanted: boolean) =>
      groups.reduce((total, { accepted, count }) => total + (accepted === wanted ? count : 0), 0);
    const differences = { new: sum(false), accepted: sum(true) };
    const isEmpty = records.compared === 0 || fields.length === 0;
    const passing = differences.accepted > 0 ? 'accepted' : 'equal';
    return {
      input: nameOf(input),
      legacy: nameOf(legacy),
      from,
      to,
      status: error ? 'error' : differences.new > 0 ? 'different' : isEmpty ? 'empty' : passing,
      error,
      key,
      ignored,
      tolerances,
      fields,
      records,
      differences,
      groups,
      warnings: this.#warnings,
      seconds: Math.round(performance.now() - this.#started) / 1000,
    };
  }
}
