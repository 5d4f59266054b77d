import { afterBreak, LF, lineEnd } from '../../bytes';
import { MAX_RECORD_BYTES } from '../../limits';
import { isBlankRow } from '../../read/table/rows';
import type { TextInput } from '../text-format';
import { CsvRows } from './csv-rows';
import { type CsvSyntax, isDump } from './dialect';

const SAMPLE_LINES = 200;
const SAMPLE_BYTES = 1 << 20;

export interface SampleRow {
  /** Null is given as empty. */
  readonly cells: readonly string[];
  readonly quoted: readonly number[];
  readonly isMalformed: boolean;
  readonly line: number;
  readonly start: number;
  readonly next: number;
}

/** The first lines. They are the same however the bytes arrive, so a stream is read as its file would be. */
export async function takeSample(input: TextInput): Promise<Buffer> {
  const wanted = SAMPLE_LINES + (input.options.headerLine ?? 0);
  let end = 0;
  let lines = 0;
  function isEnough(head: Buffer): boolean {
    while (lines < wanted) {
      const stop = lineEnd(head, end, head.length);
      if (stop >= SAMPLE_BYTES && lines > 0) return true;
      if (stop + 1 >= head.length) return head.length > MAX_RECORD_BYTES;
      end = afterBreak(head, stop, head.length);
      lines++;
    }
    return true;
  }
  const head = await input.peek(isEnough);
  if (isEnough(head)) return head.subarray(0, end);
  return head.at(-1) === LF ? head : Buffer.concat([head, Buffer.of(LF)]);
}

/** The rows from a line on, without blank ones and comments. */
export function scanSample(sample: Buffer, syntax: CsvSyntax, firstLine: number) {
  const reader = new CsvRows({ format: '', columns: [], ...syntax });
  const { scanner } = reader;
  const rows: SampleRow[] = [];
  let start = 0;
  for (let line = 1; line < firstLine && start < sample.length; line++) {
    start = afterBreak(sample, lineEnd(sample, start, sample.length), sample.length);
  }
  for (let line = firstLine; start < sample.length; start = reader.next, line += reader.lines) {
    const step = reader.scan(sample, start, sample.length);
    if (step === 'unfinished') break;
    if (step === 'blank' || (isBlankRow(reader.row) && !scanner.cells.includes(null))) continue;
    const cells = isDump(syntax.dialect)
      ? scanner.cells.map((cell) => cell ?? '')
      : (scanner.cells as string[]);
    rows.push({
      cells,
      quoted: [...scanner.quoted],
      isMalformed: step === 'bad',
      line,
      start,
      next: reader.next,
    });
  }
  return { rows, lacksPadding: scanner.lacksPadding };
}
