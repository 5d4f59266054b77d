import { afterBreak, CR, LF, QUOTE, SPACE } from '../../bytes';
import type { CsvDialect } from '../layout';
import type { CellKind, RowScanner } from './row-scanner';

const [QUOTED, DOUBLED, NOT_ASCII] = [1, 2, 0x80];
/** A row of nothing but delimiters must not take the memory. No header is this wide. */
const MOST_CELLS = 1 << 20;

/** RFC 4180 with any line ends. A quote within an unquoted cell is text. */
export class CsvScanner implements RowScanner {
  cells: string[] = [];
  kinds: CellKind[] = [];
  malformed = -1;
  next = 0;
  lines = 0;
  /** In the padded dialect: whether some bare cell lacked its space. */
  lacksPadding = false;
  readonly #delimiter: number;
  readonly #padded: boolean;
  /** Each cell's start, end and flags. */
  readonly #marks: number[] = [];

  constructor({ delimiter, padded }: CsvDialect) {
    this.#delimiter = delimiter.charCodeAt(0);
    this.#padded = padded;
  }

  scan(bytes: Buffer, start: number, end: number): boolean {
    const delimiter = this.#delimiter;
    const marks = this.#marks;
    let count = 0;
    let lines = 1;
    let at = start;
    this.malformed = -1;
    for (; ; at++) {
      if (this.#padded && at > start) at = this.#skipPadding(bytes, at);
      let first = at;
      let flags = 0;
      let seen = 0;
      let close = -1;
      if (at < end && bytes[at] === QUOTE) {
        flags = QUOTED;
        for (first = ++at; ; at++) {
          if (at >= end) return false;
          const byte = bytes[at] as number;
          seen |= byte;
          if (byte === QUOTE) {
            if (at + 1 === end || bytes[at + 1] !== QUOTE) break;
            flags |= DOUBLED;
            at++;
          } else if (byte === CR || (byte === LF && bytes[at - 1] !== CR)) lines++;
        }
        close = at++;
        while (at < end && bytes[at] === SPACE && delimiter !== SPACE) at++;
      }
      const rest = at;
      for (; ; at++) {
        if (at >= end) return false;
        const byte = bytes[at] as number;
        if (byte === delimiter || byte === LF || byte === CR) break;
        seen |= byte;
      }
      if (close >= 0 && at > rest && this.malformed < 0) this.malformed = count / 3;
      if (count < MOST_CELLS * 3) {
        marks[count++] = first;
        marks[count++] = close < 0 ? at : close;
        marks[count++] = flags | (seen & NOT_ASCII);
      }
      if (bytes[at] !== delimiter) break;
    }
    this.next = afterBreak(bytes, at, end);
    this.lines = lines;
    this.#decode(bytes, start, at, count);
    return true;
  }

  #skipPadding(bytes: Buffer, at: number): number {
    const byte = bytes[at];
    if (byte === SPACE) return at + 1;
    if (byte !== QUOTE && byte !== this.#delimiter && byte !== LF && byte !== CR) this.lacksPadding = true;
    return at;
  }

  /** Slicing one string for the row is much cheaper than a call into Node for each cell. */
  #decode(bytes: Buffer, start: number, end: number, count: number): void {
    const row = bytes.toString('latin1', start, end);
    const cells = (this.cells = Array<string>(count / 3));
    const kinds = (this.kinds = Array<CellKind>(count / 3));
    for (let cell = 0, mark = 0; mark < count; cell++) {
      const first = this.#marks[mark++] as number;
      const last = this.#marks[mark++] as number;
      const flags = this.#marks[mark++] as number;
      const text =
        flags & NOT_ASCII ? bytes.toString('utf8', first, last) : row.slice(first - start, last - start);
      cells[cell] = flags & DOUBLED ? text.replaceAll('""', '"') : text;
      kinds[cell] = flags & QUOTED ? 'quoted' : 'plain';
    }
  }
}
