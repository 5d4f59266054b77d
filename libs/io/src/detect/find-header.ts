import { type Message, quote } from '@fieldcast/project';
import type { FormatInput } from '../formats/format-base';
import type { ReadOptions } from '../options';

export const MOST_TITLE_ROWS = 50;

/** One of a table's first rows, none of which is blank. */
export interface TextRow {
  readonly cells: readonly string[];
  readonly line: number;
  readonly isMalformed?: boolean;
}

/** A table's first rows, with its header singled out. */
export interface Headed<Row extends TextRow> {
  readonly titles: readonly Row[];
  readonly header: Row;
  readonly rows: readonly Row[];
  /** How good a header it is. Of several ways to cut a file into cells, the highest wins. */
  readonly score: number;
}

export const isHeaderless = ({ header, columns, headerLine }: ReadOptions): boolean =>
  header === false || (columns !== undefined && headerLine === undefined && header !== true);

export const nullMarkersIn = (options: Pick<ReadOptions, 'null'>): string[] =>
  [options.null ?? []].flat().filter(Boolean);

/**
 * The row that names most of the type's fields; without a type, the most regular one. Rows that cannot score more
 * than `toBeat` may be passed over.
 */
export function findHeader<Row extends TextRow>(
  all: readonly Row[],
  { fit, options }: FormatInput,
  toBeat = -Infinity,
) {
  const isFirst =
    options.headerLine !== undefined || options.columns !== undefined || options.header === false;
  const hasNames = fit && !options.columns && !isHeaderless(options);
  let best: Headed<Row> | undefined;
  for (const [at, header] of all.slice(0, isFirst ? 1 : MOST_TITLE_ROWS).entries()) {
    // A cell names one field at most, and trying a row's values as names is dear.
    if (hasNames && at > 0 && header.cells.length <= Math.max(toBeat, best?.score ?? 0)) continue;
    const table = { titles: all.slice(0, at), header, rows: all.slice(at + 1) };
    const found = hasNames ? fit(header.cells) : undefined;
    if (found?.isComplete && found.isEnough && at === 0) return { ...table, score: Infinity };
    // A header that names nothing is still shown best under the delimiter that splits it.
    const score = found ? found.named || -1 / (header.cells.length + 1) : scoreByShape(table);
    if (!best || score > best.score) best = { ...table, score };
  }
  return best;
}

const isNumeric = (cell: string) => /^\s*[+-]?\d[\d.,]*\s*$/.test(cell);

/** A header has as many cells as the rows below it, and few of them are empty. */
function scoreByShape({ header, rows, titles }: Omit<Headed<TextRow>, 'score'>): number {
  const { cells, isMalformed } = header;
  const filled = (row: TextRow) => row.cells.filter((cell) => cell.trim() !== '').length;
  const isAlike = ({ cells: other }: TextRow) =>
    other.length === cells.length ||
    (other.length === cells.length + 1 ? other : other.length + 1 === cells.length ? cells : []).at(-1) ===
      '';
  const alike = rows.filter((row) => isAlike(row) && !row.isMalformed).length;
  const usual = Math.max(0, ...rows.slice(0, 20).map(filled));
  // Words alone, none twice, above rows with numbers are a header however many columns it leaves unnamed.
  const words = cells.filter((cell) => cell.trim() !== '');
  const isWords =
    words.length * 3 > usual &&
    new Set(words).size === words.length &&
    !words.some(isNumeric) &&
    rows[0]?.cells.some(isNumeric);
  const isRegular =
    alike * 2 >= rows.length &&
    (isWords || filled(header) * 2 > usual) &&
    !isMalformed &&
    (rows.length > 0 || !titles.length);
  if (!isRegular) return 0;
  // Of regular rows the earliest wins, and of delimiters that tie, the one that every row agrees with.
  const agreement = (alike + 1) / (rows.length + 1);
  return cells.length > 1 ? 2 * MOST_TITLE_ROWS - titles.length + agreement * 0.9 + cells.length / 1e6 : 1;
}

export function warnOfTitles({ titles, header }: Headed<TextRow>, input: FormatInput): void {
  if (!titles[0]) return;
  const skipped = `${titles.length === 1 ? 'the row' : `${titles.length} rows`} above it`;
  const first = quote(titles[0].cells.join(' ').trim());
  const warning: Message = [
    `${input.file}: the header is on line ${header.line}; skipped ${skipped}, starting ${first}. `,
    { option: 'headerLine' },
    ' sets it.',
  ];
  const isComment = titles.every(({ cells }) => cells[0]?.startsWith('#'));
  const advice = [
    ' If such lines are comments, ',
    { option: 'comment', value: '#' },
    ' skips them everywhere.',
  ];
  input.warn(isComment ? [warning, advice].flat() : warning);
}
