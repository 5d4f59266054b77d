import { quote, UsageError } from '@fieldcast/project';
import { delimiterNamed, type Format } from '../formats';
import type { ReadOptions } from '../options';
import type { RecordType } from '../read/create-reader';
import type { CsvDialect } from '../read/layout';
import { Shapes } from '../read/shapes';
import { matchColumns } from '../read/table/columns';
import { CsvScanner } from '../read/table/csv-scanner';
import { SheetScanner } from '../read/table/row-scanner';
import { type SampleRow, scanSample } from './sample';

export const MOST_TITLE_ROWS = 50;

export interface Table {
  /** Undefined for a sheet. */
  readonly dialect: CsvDialect | undefined;
  readonly titles: readonly SampleRow[];
  readonly header: SampleRow;
  readonly rows: readonly SampleRow[];
}

/** The delimiter and header that name most of the type's fields; without a type, the most regular ones. */
export function findTable(
  sample: Buffer,
  format: Format,
  options: ReadOptions,
  type?: RecordType,
): Table | undefined {
  const declared = /^"?sep=([^\r\n"])"?[,;\t|]*[\r\n]/i.exec(sample.toString('latin1', 0, 256))?.[1];
  const firstLine = options.headerLine ?? (declared ? 2 : 1);
  let best: { table: Table; score: number } | undefined;

  for (const dialect of format === 'xlsx' ? [undefined] : candidates(format, options.delimiter ?? declared)) {
    const rows = scanSample(sample, dialect ? new CsvScanner(dialect) : new SheetScanner(), firstLine);
    for (const [at, header] of rows.slice(0, options.headerLine ? 1 : MOST_TITLE_ROWS).entries()) {
      const table = { dialect, titles: rows.slice(0, at), header, rows: rows.slice(at + 1) };
      const { score, isComplete } = type ? scoreByNames(header, type) : scoreByShape(table);
      if (isComplete && at === 0) return table;
      if (!best || score > best.score) best = { table, score };
    }
  }
  return best?.table;
}

function candidates(format: Format, asked: string | undefined): CsvDialect[] {
  const delimiter = asked === undefined ? undefined : delimiterNamed(asked);
  if (delimiter !== undefined && !/^(?!["\r\n])[^\x80-\uffff]$/.test(delimiter)) {
    throw new UsageError(
      `The delimiter ${quote(delimiter)} must be one ASCII character other than a quote, or tab.`,
    );
  }
  const usual = format === 'tsv' ? ['\t', ',', ';', '|'] : [',', ';', '\t', '|'];
  return (delimiter === undefined ? usual : [delimiter]).map((each) => ({ delimiter: each, padded: false }));
}

function scoreByNames({ cells }: SampleRow, { mapper, schema }: RecordType) {
  const { filled, missing } = matchColumns(Shapes.of(mapper), schema, cells);
  const score = new Set(filled.filter(Boolean)).size;
  // A header that names nothing is still shown best under the delimiter that splits it.
  return { score: score || -1 / (cells.length + 1), isComplete: score > 0 && missing.length === 0 };
}

/** A header has as many cells as the rows below it, and few of them are empty. */
function scoreByShape({ header, rows, titles }: Table) {
  const { cells, isMalformed } = header;
  const named = cells.filter((cell) => cell.trim() !== '').length;
  const alike = rows.filter((row) => row.cells.length === cells.length && !row.isMalformed).length;
  const usual = Math.max(
    0,
    ...rows.slice(0, 20).map((row) => row.cells.filter((cell) => cell.trim() !== '').length),
  );
  const isRegular =
    alike * 2 >= rows.length && named * 2 > usual && !isMalformed && (rows.length > 0 || !titles.length);
  if (!isRegular) return { score: 0, isComplete: false };
  // Of regular rows the earliest wins, and of delimiters that tie, the one that every row agrees with.
  const agreement = (alike + 1) / (rows.length + 1);
  const score =
    cells.length > 1 ? 2 * MOST_TITLE_ROWS - titles.length + agreement * 0.9 + cells.length / 1e6 : 1;
  return { score, isComplete: false };
}

/** The table read again with the space after each delimiter left out, if every row has one. */
export function withoutPadding(sample: Buffer, table: Table): Table {
  const { dialect, header } = table;
  if (!dialect || dialect.delimiter === ' ' || !header.cells.slice(1).every((cell) => cell.startsWith(' ')))
    return table;
  const padded = { ...dialect, padded: true };
  const scanner = new CsvScanner(padded);
  const [newHeader, ...rows] = scanSample(sample, scanner, header.line);
  const fits = newHeader && header.cells.length > 1 && !scanner.lacksPadding;
  return fits ? { ...table, dialect: padded, header: newHeader, rows } : table;
}
