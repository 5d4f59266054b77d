import { formatCount, quote } from '@fieldcast/project';
import type { Report } from './job';

/** Fewer rows than this, or a smaller share, cost too little time to speak of. */
const [MANY_ROWS, LARGE_SHARE] = [10_000, 0.05];

/** Adds up the rows that took the general path, and why. */
export class GeneralPathCount {
  rows = 0;
  readonly #byField = new Map<string, number>();
  #declined: string | undefined;

  add({ generalPath, leftAt, declined }: Report): void {
    this.rows += generalPath;
    this.#declined ??= declined;
    for (const [field, count] of Object.entries(leftAt))
      this.#byField.set(field, (this.#byField.get(field) ?? 0) + count);
  }

  hint(read: number): string | undefined {
    if (this.rows < MANY_ROWS || this.rows < read * LARGE_SHARE) return undefined;
    const start = `${formatCount(this.rows)} of ${formatCount(read)} records took the general path, which is much slower`;
    if (this.#declined) return `${start}, because ${this.#declined}.`;
    const [field, count = 0] = [...this.#byField].sort(([, one], [, other]) => other - one)[0] ?? [];
    return field !== undefined && 2 * count >= this.rows
      ? `${start}; ${formatCount(count)} of them for an unusual spelling of the value that goes to ${quote(field)}.`
      : `${start}, mostly for how the rows are written: escapes, unusual quoting or spacing, keys that cannot be placed, or great length.`;
  }
}
