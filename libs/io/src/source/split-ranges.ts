import { closeSync, openSync, readSync } from 'node:fs';
import { afterBreak, CR, LF, lineEnd, QUOTE, SPACE } from '../bytes';
import { MAX_RECORD_BYTES } from '../limits';
import type { InputLayout } from '../read/layout';
import type { ByteRange } from './stored-input';

const WINDOW_BYTES = 1 << 20;

/**
 * Cuts a range into parts of about `partBytes` that each start a record. In CSV that takes a pass over the
 * quotes, which native searches make cheap. Where no boundary is found, the rest stays in one part.
 */
export function splitRange(whole: ByteRange, layout: InputLayout, partBytes: number): ByteRange[] {
  const { path, end } = whole;
  const descriptor = openSync(path, 'r');
  let window = Buffer.allocUnsafe(WINDOW_BYTES);

  function boundaryAfter(recordStart: number, target: number): number {
    // NDJSON has no line break within a record, so nothing before the target matters.
    for (let start = layout.format === 'csv' ? recordStart : target; start < end;) {
      const length = readSync(descriptor, window, 0, Math.min(window.length, end - start), start);
      const bytes = window.subarray(0, window[length - 1] === CR ? length - 1 : length);
      const step = layout.format === 'csv' ? csvBoundary(bytes, target - start, layout) : lineBoundary(bytes);
      if (step > 0 && start + step > target) return start + step;
      start += step;
      if (step > 0) continue;
      if (length < window.length || window.length > MAX_RECORD_BYTES) break;
      window = Buffer.allocUnsafe(window.length * 2);
    }
    return end;
  }

  try {
    const parts: ByteRange[] = [];
    for (let start = whole.start; start < end;) {
      const next = start + partBytes >= end ? end : boundaryAfter(start, start + partBytes);
      parts.push({ path, start, end: next });
      start = next;
    }
    return parts;
  } finally {
    closeSync(descriptor);
  }
}

function lineBoundary(bytes: Buffer): number {
  const end = lineEnd(bytes, 0, bytes.length);
  return end === bytes.length ? 0 : afterBreak(bytes, end, bytes.length);
}

/** The first record boundary after `target`, else the last one in `bytes`, else 0. */
function csvBoundary(bytes: Buffer, target: number, dialect: { delimiter: string; padded: boolean }): number {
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
