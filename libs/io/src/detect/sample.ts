import { afterBreak, LF, lineEnd } from '../bytes';
import { type CellKind, isBlankRow, type RowScanner } from '../read/table/row-scanner';
import type { ByteSource } from '../source/byte-source';

const SAMPLE_LINES = 200;
const SAMPLE_BYTES = 1 << 20;

export interface SampleRow {
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
  readonly isMalformed: boolean;
  readonly line: number;
  readonly start: number;
  readonly next: number;
  readonly nextLine: number;
}

/** The first lines. They are the same however the bytes arrive, so a stream is read as its file would be. */
export async function takeSample(source: ByteSource, extraLines = 0): Promise<Buffer> {
  let end = 0;
  let lines = 0;
  function isEnough(head: Buffer): boolean {
    while (lines < SAMPLE_LINES + extraLines) {
      const stop = lineEnd(head, end, head.length);
      if (stop >= SAMPLE_BYTES) return true;
      if (stop + 1 >= head.length) return false;
      end = afterBreak(head, stop, head.length);
      lines++;
    }
    return true;
  }
  const head = await source.peek(isEnough);
  if (isEnough(head)) return head.subarray(0, end);
  return head.at(-1) === LF ? head : Buffer.concat([head, Buffer.of(LF)]);
}

/** The rows from a line on, without the blank ones. */
export function scanSample(sample: Buffer, scanner: RowScanner, firstLine: number): SampleRow[] {
  const rows: SampleRow[] = [];
  let start = 0;
  for (let line = 1; line < firstLine && start < sample.length; line++) {
    start = afterBreak(sample, lineEnd(sample, start, sample.length), sample.length);
  }
  for (let line = firstLine; start < sample.length && scanner.scan(sample, start, sample.length);) {
    const { cells, kinds, next, malformed } = scanner;
    const nextLine = line + scanner.lines;
    if (!isBlankRow(scanner))
      rows.push({ cells, kinds, isMalformed: malformed >= 0, line, start, next, nextLine });
    [start, line] = [next, nextLine];
  }
  return rows;
}
