import { afterBreak, BACKSLASH, CR, LF, lastLineStart, lineEnd, lineStart, QUOTE, SPACE } from '../../bytes';
import type { Splitter } from '../text-format';
import { type CsvSyntax, isStandard } from './dialect';

const QUOTE_SEARCH_BYTES = 1 << 16;
const MOST_QUOTES_EXAMINED = 256;

export function splitCsv(syntax: CsvSyntax): Splitter {
  const adviceIfTooLong = 'Look for a quote that is never closed.';
  if (syntax.hasCarriageReturns) return { cut: afterLastCrlf, adviceIfTooLong };
  if (!isStandard(syntax)) return { cut: lastLineStart, adviceIfTooLong };
  return {
    cut(bytes, length, fresh) {
      const cut = lastLineStart(bytes, length, fresh);
      return cut && (beforeOpenQuote(bytes, cut, syntax.delimiter) || cut);
    },
    // A comment may hold a quote that opens nothing.
    boundary: syntax.comment ? undefined : (bytes, target) => csvBoundary(bytes, target, syntax),
    adviceIfTooLong,
  };
}

/** Never after a bare LF, which the scanner would take for the input's end. An escaped CR is text. */
function afterLastCrlf(bytes: Buffer, length: number): number {
  let at = length;
  do at = bytes.subarray(0, at).lastIndexOf('\r\n');
  while (at >= 0 && isEscaped(bytes, at));
  return at < 0 ? 0 : at + 2;
}

function isEscaped(bytes: Buffer, at: number): boolean {
  let first = at;
  while (bytes[first - 1] === BACKSLASH) first--;
  return (at - first) % 2 === 1;
}

/** Moves a cut back while the nearest quote before it looks like one that opens a cell. Only a guess. */
function beforeOpenQuote(bytes: Buffer, cut: number, delimiter: string): number {
  const isEdge = (at: number) => at < 0 || [delimiter.charCodeAt(0), LF, CR].includes(bytes[at] ?? 0);
  const floor = Math.max(0, cut - QUOTE_SEARCH_BYTES);
  for (let at = cut, examined = 0; at > floor && examined < MOST_QUOTES_EXAMINED; examined++) {
    const last = floor + bytes.subarray(floor, at).lastIndexOf(QUOTE);
    if (last < floor) break;
    for (at = last; bytes[at - 1] === QUOTE;) at--;
    if ((last - at) % 2 === 1) continue;
    if (!isEdge(at - 1) || isEdge(last + 1)) break;
    at = cut = lineStart(bytes, at);
  }
  return cut;
}

/** The first record boundary after `target`, else the last one in `bytes`, else 0. */
function csvBoundary(bytes: Buffer, target: number, dialect: CsvSyntax): number {
  const delimiter = dialect.delimiter.charCodeAt(0);
  const opensCell = (at: number) =>
    at === 0 ||
    bytes[at - 1] === delimiter ||
    bytes[at - 1] === LF ||
    bytes[at - 1] === CR ||
    (dialect.padded && bytes[at - 1] === SPACE && bytes[at - 2] === delimiter);

  const unquoted: number[] = [];
  for (let at = 0; at >= 0;) {
    let open = bytes.indexOf(QUOTE, at);
    while (open >= 0 && !opensCell(open)) open = bytes.indexOf(QUOTE, open + 1);
    const stop = open < 0 ? bytes.length : open;
    const found = stop > target ? lineEnd(bytes, Math.max(at, target), stop) : stop;
    if (found < stop) return afterBreak(bytes, found, bytes.length);
    unquoted.push(at, stop);
    let close = open < 0 ? -1 : bytes.indexOf(QUOTE, open + 1);
    while (close >= 0 && bytes[close + 1] === QUOTE) close = bytes.indexOf(QUOTE, close + 2);
    at = close < 0 ? -1 : close + 1;
  }
  while (unquoted.length > 0) {
    const [start = 0, stop = 0] = unquoted.splice(-2);
    for (let at = stop; at > start; at--) if (bytes[at - 1] === LF || bytes[at - 1] === CR) return at;
  }
  return 0;
}
