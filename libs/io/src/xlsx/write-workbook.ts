import { UsageError } from '@fieldcast/project';
import { lazy } from '../lazy';
import type { Sink } from '../sink/sink';
import type { WrittenCell } from '../write/sheet-writer';
import { undateZip } from './undate-zip';

type Write = (rows: unknown[][], sheet: object, options: object) => { toBuffer(): Promise<Buffer> };

const library = lazy<Write>('write-excel-file/node');

const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;

/** What the library would drop or mistake, and `_` where it would start one of the format's own escapes. */
const NEEDS_ESCAPE =
  // eslint-disable-next-line no-control-regex
  /[\0-\x08\x0b-\x1f\x7f-\x9f\ufffd]|\p{Noncharacter_Code_Point}|[\ud800-\udfff]|_(?=x[\dA-Fa-f]{4})/gu;

const escaped = (text: string) =>
  text.replace(/[^]/g, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);

function textCell(text: string): object {
  // The library keeps its strings in a plain object, where `constructor` is always found.
  const value = text in {} ? escaped(text.slice(0, 1)) + text.slice(1) : text.replace(NEEDS_ESCAPE, escaped);
  return { type: String, value };
}

function toCell(cell: WrittenCell): unknown {
  if (typeof cell === 'string') return textCell(cell);
  if (cell === null || typeof cell !== 'object') return cell;
  if ('date' in cell) return { type: Date, value: new Date(cell.date), format: 'yyyy-mm-dd hh:mm:ss' };
  const places = cell.digits.split('.')[1] ?? '';
  return { type: 'Formula', value: cell.digits, format: places ? `0.${'0'.repeat(places.length)}` : '0' };
}

/** The library writes a number through `String`, losing 2500.00's zeros, so digits go in as a formula's text. */
const DIGITS_AS_VALUES = {
  files: {
    transform: {
      'xl/worksheets/sheet{id}.xml': { transform: (xml: string) => xml.replace(/<(\/?)f>/g, '<$1v>') },
    },
  },
};

/** Gathers the rows of the sheet writer, and writes the workbook at the end. */
export function workbookSink(sink: Sink, header: readonly string[]): Sink {
  const tooMany = (what: string) => new UsageError(`An xlsx sheet holds at most ${what}. Write CSV instead.`);
  const rows: unknown[][] = [header.map(textCell)];
  const decoder = new TextDecoder();
  let rest = '';
  return {
    write(bytes) {
      const lines = (rest + decoder.decode(Buffer.from(bytes), { stream: true })).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) rows.push((JSON.parse(line) as WrittenCell[]).map(toCell));
      if (rows.length > MOST_ROWS) throw tooMany(`${MOST_ROWS} rows`);
    },
    async finish() {
      if (header.length > MOST_COLUMNS) throw tooMany(`${MOST_COLUMNS} columns`);
      const workbook = library()(rows, { stickyRowsCount: 1 }, { features: [DIGITS_AS_VALUES] });
      await sink.write(undateZip(await workbook.toBuffer()));
      await sink.finish();
    },
    commit: () => sink.commit(),
    abort: () => sink.abort(),
  };
}
