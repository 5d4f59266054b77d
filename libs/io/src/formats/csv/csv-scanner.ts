import { afterBreak, BACKSLASH, CR, LF, SPACE } from '../../bytes';
import { type CsvSyntax, DUMP_NULL, isDump, quoteOf } from './dialect';
import { unescape } from './escapes';

const [QUOTED, ESCAPED, NOT_ASCII] = [1, 2, 0x80];
/** A row of nothing but delimiters must not take the memory. No header is this wide. */
const MOST_CELLS = 1 << 20;
const NO_BYTE = -1;

/** Cuts one row at a time into cells, in any dialect. A quote within an unquoted cell is text. */
export class CsvScanner {
  /** Null only in a database's dump. */
  cells: (string | null)[] = [];
  /** The indexes of the quoted cells. */
  quoted: number[] = [];
  /** The first cell with text after its closing quote, or -1. */
  malformed = -1;
  /** The first cell whose escapes make no text, or -1. */
  undecodable = -1;
  next = 0;
  lines = 0;
  /** With padding: whether some bare cell lacked its space. */
  lacksPadding = false;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #escapeInQuotes: number;
  readonly #escape: number;
  /** MySQL leaves a CR in text as it is, so there it ends no row. */
  readonly #carriageReturn: number;
  readonly #nulls: readonly string[];
  /** Each cell's start, end and flags. */
  readonly #marks: number[] = [];

  constructor(private readonly syntax: CsvSyntax) {
    const { delimiter, dialect, nullMarkers = [] } = syntax;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#quote = quoteOf(syntax)?.charCodeAt(0) ?? NO_BYTE;
    this.#escape = isDump(dialect) ? BACKSLASH : NO_BYTE;
    this.#escapeInQuotes = dialect === 'backslash' ? BACKSLASH : this.#escape;
    this.#carriageReturn = dialect === 'mysql' && !syntax.hasCarriageReturns ? NO_BYTE : CR;
    this.#nulls = isDump(dialect) ? [DUMP_NULL, ...nullMarkers] : [];
  }

  /** False if the bytes end within the row. */
  scan(bytes: Buffer, start: number, end: number): boolean {
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    const escape = this.#escape;
    const escapeInQuotes = this.#escapeInQuotes;
    const carriageReturn = this.#carriageReturn;
    const marks = this.#marks;
    let count = 0;
    let lines = 1;
    let at = start;
    this.malformed = -1;
    for (; ; at++) {
      if (this.syntax.padded && at > start) at = this.#skipPadding(bytes, at);
      let first = at;
      let flags = 0;
      let seen = 0;
      let close = -1;
      if (at < end && bytes[at] === quote) {
        flags = QUOTED;
        for (first = ++at; ; at++) {
          if (at >= end) return false;
          let byte = bytes[at] as number;
          if (byte === quote || byte === escapeInQuotes) {
            if (byte === quote && (at + 1 === end || bytes[at + 1] !== quote)) break;
            flags |= ESCAPED;
            byte = bytes[++at] as number;
          }
          seen |= byte;
          if (byte === CR || (byte === LF && bytes[at - 1] !== CR)) lines++;
        }
        close = at++;
        while (at < end && bytes[at] === SPACE && delimiter !== SPACE) at++;
      }
      const rest = at;
      for (; ; at++) {
        if (at >= end) return false;
        let byte = bytes[at] as number;
        if (byte === delimiter || byte === carriageReturn) break;
        if (byte === LF) {
          // Where rows end in CRLF, MySQL leaves an LF in text as it is. The last one is the input's end.
          if (!this.syntax.hasCarriageReturns || at + 1 === end) break;
          lines++;
        }
        if (byte === escape) {
          flags |= ESCAPED;
          byte = bytes[++at] as number;
          if (byte === LF) lines++;
        }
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
    if (byte !== this.#quote && byte !== this.#delimiter && byte !== LF && byte !== CR)
      this.lacksPadding = true;
    return at;
  }

  /** Slicing one string for the row is much cheaper than a call into Node for each cell. */
  #decode(bytes: Buffer, start: number, end: number, count: number): void {
    const row = bytes.toString('latin1', start, end);
    const cells = (this.cells = Array<string | null>(count / 3));
    if (this.quoted.length > 0) this.quoted = [];
    this.undecodable = -1;
    for (let cell = 0, mark = 0; mark < count; cell++) {
      const first = this.#marks[mark++] as number;
      const last = this.#marks[mark++] as number;
      const flags = this.#marks[mark++] as number;
      const text =
        flags & NOT_ASCII ? bytes.toString('utf8', first, last) : row.slice(first - start, last - start);
      if (flags & QUOTED) this.quoted.push(cell);
      if (this.#nulls.length > 0 && !(flags & QUOTED) && this.#nulls.includes(text)) cells[cell] = null;
      else cells[cell] = flags & ESCAPED ? this.#unescape(text, flags, cell) : text;
    }
  }

  #unescape(text: string, flags: number, cell: number): string {
    const quote = flags & QUOTED ? String.fromCharCode(this.#quote) : undefined;
    if (quote && this.#escapeInQuotes === NO_BYTE) return text.replaceAll(quote + quote, () => quote);
    const plain = unescape(text, this.syntax.dialect, quote);
    if (plain === undefined && this.undecodable < 0) this.undecodable = cell;
    return plain ?? text;
  }
}
