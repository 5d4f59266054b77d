import { formatCount, type Message } from '@fieldcast/project';
import { tell, warn } from './messages';

const FIRST_SHOWN_MS = 300;
const REDRAWN_MS = 150;
const LOGGED_MS = 30_000;
const ERASE_LINE = '\r\x1b[K';

export function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 10) return `${(milliseconds / 1000).toFixed(milliseconds < 1000 ? 2 : 1)} s`;
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** `done` is the share of the work, from 0 to 1, if the total is known. */
export function describeProgress(records: number, done: number | undefined, elapsed: number): string {
  const parts = [`${formatCount(records)} records`, `${formatCount((records * 1000) / elapsed)}/s`];
  if (!done) return parts.join('  ');
  return [
    `${Math.floor(done * 100)}%`,
    ...parts,
    `${formatDuration((elapsed * (1 - done)) / done)} left`,
  ].join('  ');
}

/** One line on standard error that redraws itself on a terminal. With `logs`, a log gets a new one, rarely. */
export class ProgressLine {
  readonly #started = Date.now();
  #due = FIRST_SHOWN_MS;
  #isShown = false;

  constructor(private readonly options: { readonly quiet?: boolean; readonly logs?: boolean }) {}

  get elapsed(): number {
    return Math.max(1, Date.now() - this.#started);
  }

  update(records: number, done: number | undefined): void {
    const { elapsed } = this;
    if (elapsed < this.#due || this.options.quiet) return;
    const text = describeProgress(records, done, elapsed);
    this.#isShown = process.stderr.isTTY && process.env['TERM'] !== 'dumb';
    this.#due = elapsed + (this.#isShown ? REDRAWN_MS : LOGGED_MS);
    if (this.#isShown) process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    else if (this.options.logs && elapsed >= LOGGED_MS) tell(text);
  }

  /** Makes room for another message. */
  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }

  readonly warn = (message: Message): void => {
    this.clear();
    warn(message);
  };
}
