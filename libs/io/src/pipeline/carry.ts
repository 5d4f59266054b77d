import { MAX_RECORD_BYTES, RECORD_TOO_LONG } from '../limits';
import type { Splitter } from '../formats/text-format';
import type { Problem } from '../read/problem';

const ALWAYS_RETRIED_BYTES = 1 << 16;

/** The start of a record that its chunk did not finish, kept until the following chunks do. */
export class Carry {
  #parts: Buffer[] = [];
  #length = 0;
  #retryAt = 0;

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /** Only meaningful straight after `keep`, when all that is held is one record. */
  get isOverLimit(): boolean {
    return this.#length > MAX_RECORD_BYTES;
  }

  keep(rest: Buffer): void {
    this.#parts = [Buffer.from(rest)];
    this.#length = rest.length;
    // Reading a long record again after every chunk would take quadratic time.
    this.#retryAt = rest.length < ALWAYS_RETRIED_BYTES ? 0 : Math.min(rest.length * 2, MAX_RECORD_BYTES + 1);
  }

  /** Everything held, if it is time to read it again. */
  add(chunk: Buffer): Buffer | undefined {
    this.#parts.push(Buffer.from(chunk));
    this.#length += chunk.length;
    return this.#length >= this.#retryAt ? this.take() : undefined;
  }

  take(): Buffer {
    const joined = Buffer.concat(this.#parts);
    this.#parts = [];
    this.#length = 0;
    return joined;
  }
}

export const tooLong = ({ adviceIfTooLong = '' }: Splitter): Problem => ({
  code: 'record-too-long',
  reason: `${RECORD_TOO_LONG} ${adviceIfTooLong}`.trimEnd(),
});
