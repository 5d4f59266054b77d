import { createReader, type OpenInput } from '@fieldcast/io/records';
import { QUOTE } from './cells';
import type { RecordReader } from './translator';
import type { Fields } from './values';

type Slots = NonNullable<OpenInput['header']>['slots'];

const [CR, LF] = [0x0d, 0x0a];
const TWO_QUOTES = Buffer.from('""');

const hasNullableText = (slots: Slots): boolean =>
  slots.some(({ type, nullable, parts }) => (type.kind === 'string' && nullable) || hasNullableText(parts));

/**
 * Without a null marker, `convert` reads any empty cell of a nullable field as null. But a file that quotes
 * only where it must, as `convert` itself writes, means empty text by `""`, and a comparison has to see that.
 */
export class EmptyText {
  /** Judged by the file's first chunk. */
  #quotesFreely: boolean | undefined;
  #isInChunk = false;

  private constructor(
    private readonly delimiter: string,
    private readonly slots: Slots,
    private readonly reader: RecordReader,
  ) {}

  static of(type: Parameters<typeof createReader>[0], { layout, header }: OpenInput): EmptyText | undefined {
    if (layout.format !== 'csv' || layout.nullMarker !== undefined || layout.padded) return undefined;
    if (!header || !hasNullableText(header.slots)) return undefined;
    return new EmptyText(layout.delimiter, header.slots, createReader(type, { ...layout, nullMarker: '' }));
  }

  /** Whether a cell in these bytes may be `""`. Must see each chunk before `restore` sees its rows. */
  occursIn(bytes: Buffer): boolean {
    this.#quotesFreely ??= this.#hasNeedlessQuotes(bytes.toString('latin1'));
    this.#isInChunk = false;
    if (this.#quotesFreely) return false;
    const delimiter = this.delimiter.charCodeAt(0);
    for (let at = bytes.indexOf(TWO_QUOTES); at >= 0; at = bytes.indexOf(TWO_QUOTES, at + 2)) {
      const before = bytes[at - 1] ?? LF;
      const startsCell = before === delimiter || before === LF || before === CR;
      if (startsCell && bytes[at + 2] !== QUOTE) return (this.#isInChunk = true);
    }
    return false;
  }

  restore(record: Fields, bytes: Buffer, start: number, end: number): void {
    const row = this.#isInChunk ? bytes.toString('latin1', start, end) : '';
    // A row of nulls has its first cell quoted only to keep it from being a blank line.
    if (!row.includes('""') || (row.startsWith('""') && !row.slice(2).replaceAll(this.delimiter, '').trim()))
      return;
    if (this.reader.read(bytes, start, end) === 'record')
      copyEmptyText(this.reader.record, record, this.slots);
  }

  #hasNeedlessQuotes(text: string): boolean {
    const cells = text.match(/"(?:[^"]+|"")*"/g) ?? [];
    const isNeedless = (inner: string) =>
      /^\S([^"\r\n]*\S)?$/.test(inner) && !/[",;]/.test(inner) && !inner.includes(this.delimiter);
    return cells.some((cell) => isNeedless(cell.slice(1, -1)));
  }
}

function copyEmptyText(from: Fields, to: Fields, slots: Slots): void {
  for (const { key, type, parts } of slots) {
    if (type.kind === 'string' && from[key] === '') to[key] = '';
    else if (from[key] && to[key]) copyEmptyText(from[key] as Fields, to[key] as Fields, parts);
  }
}
