import { afterBreak, countLines, CR, LF, lineEnd, QUOTE, SPACE, TAB } from '../../bytes';
import { quote } from '@fieldcast/project';
import { NO_PROBLEM, type Problem } from '../record-reader';

/** Finds the text of one JSON value at a time. */
export interface JsonScanner {
  scan(bytes: Buffer, start: number, end: number): 'value' | 'blank' | 'broken' | 'unfinished';
  readonly text: string;
  readonly next: number;
  readonly lines: number;
  readonly problem: Problem;
  problemAtEnd(isWithinRecord: boolean): Problem | undefined;
}

/** One value a line. Only LF and CR end a line, so U+2028 in a string does not. */
export class LineScanner implements JsonScanner {
  text = '';
  next = 0;
  readonly lines = 1;
  readonly problem = NO_PROBLEM;

  scan(bytes: Buffer, start: number, end: number): 'value' | 'blank' {
    const stop = lineEnd(bytes, start, end);
    this.next = afterBreak(bytes, stop, end);
    // Trimming also drops the byte-order mark of a file that was appended to another.
    this.text = bytes.toString('utf8', start, stop).trimStart();
    return this.text === '' || this.text === '\x1a' ? 'blank' : 'value';
  }

  problemAtEnd(): undefined {
    return undefined;
  }
}

const [COMMA, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [
  0x2c, 0x5c, 0x5b, 0x5d, 0x7b, 0x7d,
];
const EXPECTED = {
  start: '"["',
  first: 'a record or "]"',
  item: 'a record',
  comma: '"," or "]"',
  done: 'the end of the file',
};

const isSpace = (byte: number | undefined) => byte === SPACE || byte === LF || byte === CR || byte === TAB;

/** The items of one array, or values that simply follow one another. It must see its input in order. */
export class DocumentScanner implements JsonScanner {
  text = '';
  next = 0;
  lines = 0;
  problem = NO_PROBLEM;
  #expects: keyof typeof EXPECTED;

  constructor(private readonly isArray: boolean) {
    this.#expects = isArray ? 'start' : 'item';
  }

  scan(bytes: Buffer, start: number, end: number): 'value' | 'blank' | 'broken' | 'unfinished' {
    let at = start;
    while (at < end && isSpace(bytes[at])) at++;
    if (at > start || this.#takePunctuation(bytes[at])) {
      this.#passTo(bytes, start, Math.max(at, start + 1));
      return 'blank';
    }
    const mayStart = this.#expects === 'first' || this.#expects === 'item';
    const stop = mayStart ? valueEnd(bytes, start, end) : start;
    if (stop === undefined) return 'unfinished';
    if (stop <= start) {
      const found = quote(bytes.toString('utf8', start, Math.min(end, start + 40)));
      const fault =
        stop < 0 ? 'a quote is not closed on its line, in' : `expected ${EXPECTED[this.#expects]}, but found`;
      this.problem = { code: 'invalid-json', reason: `not valid JSON: ${fault} ${found}.` };
      return 'broken';
    }
    this.#passTo(bytes, start, stop);
    this.text = bytes.toString('utf8', start, stop);
    if (this.isArray) this.#expects = 'comma';
    return 'value';
  }

  problemAtEnd(isWithinRecord: boolean): Problem | undefined {
    if (!isWithinRecord && (!this.isArray || this.#expects === 'done')) return undefined;
    const where = isWithinRecord ? 'within the record that starts here' : 'before its closing "]"';
    return { code: 'invalid-json', reason: `the JSON ends ${where}. The file may have been cut short.` };
  }

  #takePunctuation(byte: number | undefined): boolean {
    if (byte === OPEN_ARRAY && this.#expects === 'start') this.#expects = 'first';
    else if (byte === COMMA && this.#expects === 'comma') this.#expects = 'item';
    else if (byte === CLOSE_ARRAY && (this.#expects === 'first' || this.#expects === 'comma'))
      this.#expects = 'done';
    else return false;
    return true;
  }

  #passTo(bytes: Buffer, start: number, next: number): void {
    this.next = next;
    this.lines = countLines(bytes, start, next);
  }
}

/** Where a value ends, going by quotes and brackets alone; -1 if a string runs over its line. */
function valueEnd(bytes: Buffer, start: number, end: number): number | undefined {
  let depth = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < end && bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1) {
        if (bytes[at] === LF || bytes[at] === CR) return -1;
      }
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
    else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      if (depth <= 1) return at + depth;
      depth--;
    } else if (depth === 0 && (byte === COMMA || isSpace(byte))) return at;
  }
  return undefined;
}
