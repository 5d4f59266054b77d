import type { Message } from '@fieldcast/project';
import { afterBreak, hasAt, lineEnd } from '../../bytes';
import type { Problem } from '../../read/problem';
import { isRepeatOf } from '../../read/table/rows';
import type { Cell } from '../cells';
import type { RowScanner, ScanStep } from '../text-format';
import { CsvScanner } from './csv-scanner';
import type { CsvLayout } from './dialect';
import {
  doubtfulNulls,
  findBareCell,
  mayHaveSwallowedRows,
  SWALLOWED_ROWS,
  unclosedQuote,
  whyMalformed,
} from './suggestions';

const BYTE_ORDER_MARK = Buffer.from('\ufeff');
/** The line with which PostgreSQL may end its data. */
const END_OF_COPY = Buffer.from('\\.');

/** The rows of a delimited file, as cells. */
export class CsvRows implements RowScanner {
  row: readonly Cell[] = [];
  next = 0;
  lines = 0;
  problem: Problem | undefined;
  notice: Message | undefined;
  readonly scanner: CsvScanner;
  readonly #comment: Buffer | undefined;

  constructor(private readonly layout: CsvLayout) {
    this.scanner = new CsvScanner(layout);
    this.#comment = layout.comment ? Buffer.from(layout.comment) : undefined;
  }

  scan(bytes: Buffer, start: number, end: number): ScanStep {
    const { scanner, layout } = this;
    this.notice = undefined;
    // Of files that were joined, each may bring its mark.
    const first = hasAt(bytes, start, BYTE_ORDER_MARK) ? start + BYTE_ORDER_MARK.length : start;
    if (this.#isNoRow(bytes, first, end)) {
      this.next = afterBreak(bytes, lineEnd(bytes, start, end), end);
      this.lines = 1;
      return 'blank';
    }
    const isHeader =
      first > start &&
      scanner.scan(bytes, first, end) &&
      layout.headerRows?.some((row) => isRepeatOf(row, scanner.cells));
    if (!isHeader && !scanner.scan(bytes, start, end)) return 'unfinished';
    this.next = scanner.next;
    this.lines = scanner.lines;
    this.problem = this.#problem();
    if (scanner.lines > 1 && mayHaveSwallowedRows(scanner, layout)) this.notice = SWALLOWED_ROWS;
    this.row = scanner.quoted.length > 0 ? this.#withLiterals() : scanner.cells;
    return this.problem ? 'bad' : 'row';
  }

  doubtIn(bytes: Buffer): { at: number; message: Message } | undefined {
    const { layout, scanner } = this;
    for (const { word, advice } of layout.isAdvised ? [] : doubtfulNulls(layout)) {
      if (findBareCell(bytes, word, layout.delimiter) < 0) continue;
      // What was found may lie between quotes.
      for (let at = 0; at < bytes.length && scanner.scan(bytes, at, bytes.length); at = scanner.next) {
        if (scanner.cells.some((cell, column) => cell === word && !scanner.quoted.includes(column)))
          return { at, message: advice };
      }
    }
    return undefined;
  }

  problemAtEnd(rest: Buffer): Problem | undefined {
    return rest.length > 0 ? unclosedQuote(rest, this.layout) : undefined;
  }

  #isNoRow(bytes: Buffer, start: number, end: number): boolean {
    if (this.#comment && hasAt(bytes, start, this.#comment)) return true;
    const mayEnd = this.layout.dialect === 'postgres' && hasAt(bytes, start, END_OF_COPY);
    return mayEnd && lineEnd(bytes, start, end) === start + END_OF_COPY.length;
  }

  #problem(): Problem | undefined {
    const { cells, malformed, undecodable } = this.scanner;
    const column = malformed >= 0 ? malformed : undecodable;
    if (column < 0) return undefined;
    const [field, value] = [this.layout.columns[column], cells[column] ?? ''];
    if (malformed >= 0)
      return { code: 'invalid-quote', field, value, reason: whyMalformed(value, this.layout) };
    return { code: 'invalid-encoding', field, value, reason: 'its escapes are bytes that are not UTF-8.' };
  }

  /** Quotes only matter around what would otherwise be null. */
  #withLiterals(): Cell[] {
    const { cells, quoted } = this.scanner;
    let row: Cell[] = cells;
    for (const column of quoted) {
      const text = cells[column] as string;
      const mayBeBlank = !(text.charCodeAt(0) > 0x20 && text.charCodeAt(0) < 0x7f);
      if (
        !(mayBeBlank && (text.trim() === '' || text === '\x1a')) &&
        !this.layout.nullMarkers?.includes(text)
      )
        continue;
      if (row === cells) row = [...cells];
      row[column] = { kind: 'text', text };
    }
    return row;
  }
}
