import type { CompareProgress } from '../options';
import { formatCount } from './wording';

const ERASE_LINE = '\r\x1b[K';
/** A terminal's line is redrawn. A log gets a new one, rarely. */
const [REDRAWN_MS, LOGGED_MS] = [200, 30_000];

function formatTime(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Progress on standard error. */
export class ProgressLine {
  readonly #isTerminal = process.stderr.isTTY && process.env['TERM'] !== 'dumb';
  readonly #interval = this.#isTerminal ? REDRAWN_MS : LOGGED_MS;
  readonly #started = Date.now();
  #due = this.#interval;
  #isShown = false;

  update({ read, done }: CompareProgress): void {
    const elapsed = Date.now() - this.#started;
    if (elapsed < this.#due) return;
    this.#due = elapsed + this.#interval;
    const records = `${formatCount(read)} records  ${formatCount((read * 1000) / elapsed)}/s`;
    const left = done && formatTime((elapsed * (1 - done)) / done / 1000);
    const text = done ? `${Math.floor(done * 100)}%  ${records}  ${left} left` : records;
    this.#isShown = this.#isTerminal;
    process.stderr.write(
      this.#isTerminal ? ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1) : `${text}\n`,
    );
  }

  /** Makes room for another message. */
  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }
}
