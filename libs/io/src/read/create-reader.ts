import type { Message } from '@fieldcast/project';
import { CR, LF } from '../bytes';
import { Formats } from '../formats/registry';
import type { RowScanner, TextFormat } from '../formats/text-format';
import type { Binder, LastRecord, RecordType } from './binder';
import { type InputLayout, isTable } from './layout';
import { ObjectBinder } from './object-binder';
import { NO_PROBLEM, type Problem } from './problem';
import type { RowKind } from './table/rows';
import { TableBinder } from './table/table-binder';
import { spellBytes, type SpelledBytes } from '../spelled-bytes';

/** What a row turned out to be, or why there is none: see `ScanStep`. */
export type ReadStep = RowKind | 'broken' | 'unfinished';

export function createBinder(type: RecordType, layout: InputLayout): Binder {
  const isText = new Formats(type.formats).textOf(layout) !== undefined;
  return isTable(layout) ? new TableBinder(layout, type, isText) : new ObjectBinder(type);
}

/** Reads one record at a time from the UTF-8 of a text format, starting at any record. */
export class RecordReader implements LastRecord {
  problem = NO_PROBLEM;
  notice: Message | undefined;

  constructor(
    private readonly scanner: RowScanner,
    private readonly binder: Binder,
  ) {}

  get record() {
    return this.binder.record;
  }

  get misfits() {
    return this.binder.misfits;
  }

  get unknownKeys() {
    return this.binder.unknownKeys;
  }

  /** Where the next read starts. */
  get next(): number {
    return this.scanner.next;
  }

  /** The line breaks passed; after `broken`, those before the fault. */
  get lines(): number {
    return this.scanner.lines;
  }

  read(bytes: Buffer, start: number, end: number): ReadStep {
    const { scanner, binder } = this;
    const step = scanner.scan(bytes, start, end);
    if (step !== 'row') {
      this.problem = scanner.problem ?? NO_PROBLEM;
      this.notice = scanner.notice;
      return step;
    }
    const kind = binder.bind(scanner.row);
    this.problem = binder.problem;
    this.notice = scanner.notice ?? binder.notice;
    return kind;
  }

  /** The last record as the file has it, without its line break. */
  text(bytes: Buffer, start: number): SpelledBytes {
    return rowText(bytes, start, this.scanner.textEnd ?? this.next);
  }

  doubtIn(bytes: Buffer) {
    return this.scanner.doubtIn?.(bytes);
  }

  /** What is wrong if the input ends with these bytes, which no read could finish. */
  problemAtEnd(rest: Buffer): Problem | undefined {
    return problemAtEnd(this.scanner, rest);
  }
}

export function rowText(bytes: Buffer, start: number, end: number): SpelledBytes {
  if (end > start && bytes[end - 1] === LF) end--;
  if (end > start && bytes[end - 1] === CR) end--;
  return spellBytes(bytes, start, end);
}

export function problemAtEnd(scanner: RowScanner, rest: Buffer): Problem | undefined {
  if (scanner.problemAtEnd) return scanner.problemAtEnd(rest);
  const reason = 'the input ends within the record that starts here. The file may have been cut short.';
  return rest.length > 0 ? { code: 'unfinished-record', reason } : undefined;
}

export function createReader(type: RecordType, layout: InputLayout): RecordReader {
  const format = new Formats(type.formats).textOf(layout) as TextFormat;
  return new RecordReader(format.read(layout), createBinder(type, layout));
}
