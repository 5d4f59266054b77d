import { afterBreak, lineEnd } from '../../bytes';

/** `number` and `error` are cells that a spreadsheet marks so. */
export type CellKind = 'plain' | 'quoted' | 'number' | 'error';

/** Splits one row at a time into cells. Its properties describe the last row. */
export interface RowScanner {
  /** False if the bytes end within the row. */
  scan(bytes: Buffer, start: number, end: number): boolean;
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
  /** The first cell with text after its closing quote, or -1. */
  readonly malformed: number;
  readonly next: number;
  readonly lines: number;
}

export const isBlankRow = ({ cells, kinds }: Pick<RowScanner, 'cells' | 'kinds'>): boolean =>
  cells.every(
    (cell, at) => kinds[at] === 'plain' && (/^[ \t]*$/.test(cell) || (cell === '\x1a' && cells.length === 1)),
  );

export type SheetCell = string | { readonly number: string } | { readonly error: string };

/** Reads a sheet that was unpacked to one JSON array of {@link SheetCell} a line. */
export class SheetScanner implements RowScanner {
  cells: string[] = [];
  kinds: CellKind[] = [];
  readonly malformed = -1;
  next = 0;
  readonly lines = 1;

  scan(bytes: Buffer, start: number, end: number): boolean {
    const stop = lineEnd(bytes, start, end);
    const row = JSON.parse(bytes.toString('utf8', start, stop)) as SheetCell[];
    this.cells = row.map((cell) =>
      typeof cell === 'string' ? cell : 'number' in cell ? cell.number : cell.error,
    );
    this.kinds = row.map((cell) =>
      typeof cell === 'string' ? 'plain' : 'number' in cell ? 'number' : 'error',
    );
    this.next = afterBreak(bytes, stop, end);
    return true;
  }
}
