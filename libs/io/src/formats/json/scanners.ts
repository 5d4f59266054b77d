import { quote } from '@fieldcast/project';
import { afterBreak, countLines, lineEnd } from '../../bytes';
import { JsonObject, JsonSyntaxError, type JsonValue, parseJson } from '../../read/parse-json';
import type { Problem } from '../../read/problem';
import type { RowScanner, ScanStep } from '../text-format';
import type { JsonLayout } from './layout';
import { afterSpace, CLOSE_ARRAY, COMMA, valueEnd } from './syntax';

const invalid = (fault: string): Problem => ({ code: 'invalid-json', reason: `not valid JSON: ${fault}.` });
const shown = (bytes: Buffer, start: number, end: number) =>
  quote(bytes.toString('utf8', start, Math.min(end, start + 40)).trimEnd());
const cutShort = (where: string): Problem => ({
  code: 'invalid-json',
  reason: `the JSON ends ${where}. The file may have been cut short.`,
});

abstract class JsonScanner {
  row: JsonValue = null;
  next = 0;
  lines = 0;
  problem: Problem | undefined;

  protected parse(text: string): 'row' | 'bad' {
    try {
      this.row = parseJson(text);
      return 'row';
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      this.problem = { code: error.code, reason: error.message };
      return 'bad';
    }
  }
}

/** One value a line. Only LF and CR end a line, so U+2028 in a string does not. */
export class LineScanner extends JsonScanner implements RowScanner {
  scan(bytes: Buffer, start: number, end: number): ScanStep {
    const stop = lineEnd(bytes, start, end);
    this.next = afterBreak(bytes, stop, end);
    this.lines = 1;
    // Trimming also drops the byte-order mark of a file that was appended to another.
    const text = bytes.toString('utf8', start, stop).trimStart();
    return text === '' || text === '\x1a' ? 'blank' : this.parse(text);
  }
}

/**
 * The items of an array, each with the comma after it, or values that simply follow one another. The array's `]` is
 * never passed: it and all after it are left for `problemAtEnd`. So a scan can start at any item.
 */
export class DocumentScanner extends JsonScanner implements RowScanner {
  textEnd = 0;

  constructor(private readonly layout: JsonLayout) {
    super();
  }

  scan(bytes: Buffer, start: number, end: number): ScanStep {
    const { isArray, within = [] } = this.layout;
    const first = afterSpace(bytes, start, end);
    if (first > start) return this.#passTo(bytes, start, first, 'blank');
    if (isArray && bytes[start] === CLOSE_ARRAY) return 'unfinished';
    const stop = valueEnd(bytes, start, end);
    if (stop === undefined) return 'unfinished';
    if (stop < 0) return this.#break(bytes, start, start, end, 'a quote is not closed on its line, in');
    if (stop === start) return this.#break(bytes, start, start, end, 'expected a record, but found');
    let next = stop;
    if (isArray) {
      next = afterSpace(bytes, stop, end);
      if (next === end) return 'unfinished';
      if (bytes[next] === COMMA) {
        const after = afterSpace(bytes, ++next, end);
        if (after < end && bytes[after] === CLOSE_ARRAY)
          return this.#break(bytes, start, after, end, 'expected a record, but found');
      } else if (bytes[next] !== CLOSE_ARRAY)
        return this.#break(bytes, start, next, end, 'expected "," or "]", but found');
    }
    this.textEnd = stop;
    const step = this.parse(bytes.toString('utf8', start, stop));
    for (const key of within)
      this.row =
        this.row instanceof JsonObject ? (this.row.values[this.row.keys.indexOf(key)] ?? null) : null;
    return this.#passTo(bytes, start, next, step);
  }

  problemAtEnd(rest: Buffer): Problem | undefined {
    const { isArray, wrapper = [] } = this.layout;
    if (isArray && rest[0] === CLOSE_ARRAY) return problemAfterArray(rest, wrapper.length);
    const stop = valueEnd(rest, 0);
    if (rest.length > 0 && stop === undefined) return cutShort('within the record that starts here');
    return isArray ? cutShort('before its closing "]"') : undefined;
  }

  #passTo(bytes: Buffer, start: number, next: number, step: ScanStep): ScanStep {
    this.next = next;
    this.lines = countLines(bytes, start, next);
    return step;
  }

  #break(bytes: Buffer, start: number, at: number, end: number, fault: string): ScanStep {
    this.problem = invalid(`${fault} ${shown(bytes, at, end)}`);
    return this.#passTo(bytes, start, at, 'broken');
  }
}

/** The rest of a document, from its records' `]` on, must close the objects that they lie in, and no more. */
function problemAfterArray(rest: Buffer, depth: number): Problem | undefined {
  const whole = Buffer.concat([Buffer.from(`${'{"":'.repeat(depth)}[`), rest]);
  const stop = valueEnd(whole, 0);
  if (stop === undefined) return cutShort('before its closing "}"');
  const after = afterSpace(whole, Math.max(0, stop));
  if (stop > 0 && after < whole.length)
    return invalid(`expected the end of the file, but found ${shown(whole, after, whole.length)}`);
  try {
    JSON.parse(whole.toString());
    return undefined;
  } catch {
    return invalid(`the records are followed by ${shown(rest, 1, rest.length)}`);
  }
}
