import type { Message } from '@fieldcast/project';
import type { Cell } from '../../formats/cells';
import { remembering } from '../../remembering';
import { textOf } from '../cell-text';
import type { TableLayout } from '../layout';
import { NO_PROBLEM, type Problem } from '../problem';

export type Cells = readonly (Cell | undefined)[];

/** An `empty-row` has all its cells and nothing in them, which might have been meant. */
export type RowKind = 'record' | 'blank' | 'empty-row' | 'bad';

/** What psql, sqlcmd and SQL*Plus print after a result. */
const COUNT_OF_ROWS = /^(\(\d+ rows?( affected)?\)|\d+ rows? selected\.)$/;

const isBlank = (cell: Cell | undefined) =>
  cell === undefined || cell === null || (typeof cell === 'string' && /^[ \t]*$/.test(cell));

export const isBlankRow = (cells: Cells): boolean =>
  cells.every(isBlank) || (cells.length === 1 && cells[0] === '\x1a');

/** How many columns are left without the unnamed ones at the end. */
export const namedWidth = (columns: readonly string[]): number =>
  columns.findLastIndex((name) => name.trim() !== '') + 1;

export function isRepeatOf(header: readonly string[], cells: Cells): boolean {
  const [first] = cells;
  if (first !== header[0] && typeof first === 'string') return false;
  return header.every((name, at) => textOf(cells[at]) === name) && isBlankRow(cells.slice(header.length));
}

/** Tells the records of a table from its other rows. Its properties describe the last row. */
export class RowSorter {
  problem = NO_PROBLEM;
  notice: Message | undefined;
  /** By the count of cells. Rejects that share a reason are posted and printed faster. */
  readonly #raggedBy = remembering((count: number) => ragged(count, this.layout));

  constructor(
    private readonly layout: TableLayout,
    private readonly width: number,
    /** Whether rows have all their cells, as in text. A sheet leaves out the empty ones at the end. */
    private readonly isStrict: boolean,
  ) {}

  sort(cells: Cells): RowKind {
    const { columns, hasNulls, headerRows } = this.layout;
    const isWhole = !this.isStrict || cells.length === columns.length;
    this.notice = undefined;
    if (!(hasNulls && isWhole) && isBlankRow(cells))
      return isWhole && cells.length > 0 ? 'empty-row' : 'blank';
    if (headerRows) for (const header of headerRows) if (isRepeatOf(header, cells)) return this.#repeat();
    // A database's dump has no footer, so in its only column such text is a value.
    const mayCount = this.isStrict && cells.length === 1 && !(hasNulls && isWhole);
    if (mayCount && typeof cells[0] === 'string' && COUNT_OF_ROWS.test(cells[0])) {
      this.notice = 'skipped a line that counts the rows.';
      return 'blank';
    }
    this.problem = isWhole ? this.#strayValue(cells) : this.#ragged(cells);
    return this.problem === NO_PROBLEM ? 'record' : 'bad';
  }

  /** In a single column, a value may well be the column's name. */
  #repeat(): RowKind {
    const isSure = this.width > 1;
    this.notice = isSure
      ? 'skipped a repeat of the header.'
      : 'a row equals the header, and is read as a record.';
    return isSure ? 'blank' : 'record';
  }

  #ragged(cells: Cells): Problem {
    const comment = /^(#|\/\/|--)/.exec(textOf(cells[0]))?.[0];
    return comment ? ragged(cells.length, this.layout, comment) : this.#raggedBy(cells.length);
  }

  #strayValue(cells: Cells): Problem {
    for (let column = this.width; column < cells.length; column++) {
      const value = cells[column] === undefined ? '' : textOf(cells[column]);
      if (value.trim() === '') continue;
      const reason = `column ${column + 1} has a value but no header. Name it, or quote cells that hold the delimiter.`;
      return { code: 'ragged-row', value, reason };
    }
    return NO_PROBLEM;
  }
}

function ragged(
  cells: number,
  { columns: { length: wanted }, headerRows }: TableLayout,
  comment?: string,
): Problem {
  const advice = cells > wanted ? 'Quote cells that hold the delimiter' : 'Add the missing cells';
  const count = `${cells} cell${cells === 1 ? '' : 's'}`;
  const reason = `the row has ${count} and the ${headerRows?.length ? 'header' : 'table'} has ${wanted}. ${advice}, or remove the row.`;
  const hint = comment
    ? [' If it is a comment, pass ', { option: 'comment', value: comment }, '.']
    : [' If it is a footer, pass ', { option: 'footerLines' }, '.'];
  return { code: 'ragged-row', reason: comment || cells < wanted ? [reason, ...hint] : reason };
}
