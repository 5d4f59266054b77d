import type { Row } from '../../binary-format';
import type { Cell } from '../../cells';
import { columnName, columnNamed, MOST_COLUMNS, parseReference } from '../grid';
import type { ReadAt } from '../zip/archive';
import type { CellReader, StoredCell } from './cell-reader';
import type { Parts } from './parts';
import { RichText } from './rich-text';
import {
  type Attributes,
  decodePiece,
  PLAIN_TEXT,
  type Shortcut,
  WorkbookError,
  type XmlHandlers,
  xmlParserWith,
} from './xml';

const OTHER_ATTRIBUTES = String.raw`(?: (?!r=)[\w:]+="[\w:. -]*")*`;
const USUAL_ROW = new RegExp(String.raw`<row r="(\d+)"${OTHER_ATTRIBUTES}>`, 'y');
const USUAL_CELL = new RegExp(
  String.raw`<c r="([A-Z]{1,2})\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:/>|>` +
    `(?:<f${OTHER_ATTRIBUTES}(/>|>${PLAIN_TEXT}</f>)(?=<v>[^<]))?` +
    `(?:<v>(${PLAIN_TEXT})</v>|(?<="inlineStr">)<is><t(?: xml:space="preserve")?>(${PLAIN_TEXT})</t></is>)</c>)`,
  'y',
);
const ROW_END = '</row>';

/** A row whose cells can still be filled in. */
export interface SheetRow extends Row {
  readonly cells: (Cell | undefined)[];
}

/** The rows of a sheet that have a cell, a batch for each piece of its XML. */
export async function* sheetRows(
  parts: Parts,
  part: string,
  cells: CellReader,
  readAt?: ReadAt,
): AsyncGenerator<SheetRow[]> {
  const builder = new RowBuilder(part, cells);
  const parser = xmlParserWith(builder, part, builder);
  for await (const piece of parts.pieces(part, readAt)) {
    for (const text of decodePiece(part, piece)) parser.write(text);
    if (builder.rows.length > 0) yield builder.rows.splice(0);
  }
  parser.close();
}

class RowBuilder implements XmlHandlers, Shortcut {
  readonly element = 'row';
  readonly rows: SheetRow[] = [];
  readonly #rich = new RichText();
  readonly #cell: StoredCell = { line: 0, column: 0, style: 0, type: '', value: '', formula: '' };
  #cells: SheetRow['cells'] = [];
  #lastLine = 0;
  /** Drawings further down have elements named `row` too. */
  #isInData = false;
  #gathering: 'value' | 'formula' | undefined;

  constructor(
    private readonly part: string,
    private readonly reader: CellReader,
  ) {}

  take(text: string, start: number): number {
    const cell = this.#cell;
    for (let at; this.#isInData; start = at + ROW_END.length) {
      USUAL_ROW.lastIndex = start;
      const row = USUAL_ROW.exec(text);
      if (!row) break;
      this.#startRow(Number(row[1]));
      at = USUAL_CELL.lastIndex = USUAL_ROW.lastIndex;
      for (let found; (found = USUAL_CELL.exec(text)); at = USUAL_CELL.lastIndex) {
        cell.column = columnNamed(found[1] ?? '');
        cell.style = found[2] === undefined ? 0 : Number(found[2]);
        cell.type = found[3];
        // The formula has a result, so nothing looks at its text.
        cell.formula = found[4];
        cell.value = found[5] ?? found[6];
        this.#endCell();
      }
      if (!text.startsWith(ROW_END, at)) break;
      this.#endRow();
    }
    return start;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'sheetData') this.#isInData = true;
    if (!this.#isInData) return;
    if (name === 'c') this.#startCell(attributes);
    else if (name === 'row') this.#startRow(Number(attributes.r ?? this.#lastLine + 1));
    else if (name === 'v') this.#cell[(this.#gathering = 'value')] = '';
    else if (name === 'f') this.#cell[(this.#gathering = 'formula')] = '';
    else this.#rich.open(name);
  }

  text(text: string): void {
    if (this.#gathering) this.#cell[this.#gathering] += text;
    else this.#rich.add(text);
  }

  close(name: string): void {
    if (name === 'sheetData') this.#isInData = false;
    if (!this.#isInData) return;
    this.#gathering = undefined;
    if (name === 'c') this.#endCell();
    else if (name === 'row') this.#endRow();
    else if (name === 'is') Object.assign(this.#cell, { type: 'inlineStr', value: this.#rich.take() });
    else this.#rich.close(name);
  }

  #startRow(line: number): void {
    if (!Number.isInteger(line) || line <= this.#lastLine)
      throw new WorkbookError(`${this.part} has its rows out of order after row ${this.#lastLine}`);
    this.#cell.line = line;
    this.#cell.column = -1;
    this.#cells = [];
  }

  #endRow(): void {
    this.#lastLine = this.#cell.line;
    if (this.#cells.length > 0) this.rows.push({ line: this.#lastLine, cells: this.#cells });
  }

  #startCell({ r: reference, s: style, t: type }: Attributes): void {
    const cell = this.#cell;
    const column = reference === undefined ? cell.column + 1 : parseReference(reference)?.column;
    if (column === undefined || column >= MOST_COLUMNS)
      throw new WorkbookError(`${this.part} has a cell outside the sheet in row ${cell.line}`);
    cell.column = column;
    cell.style = Number(style ?? 0);
    cell.type = type;
    cell.value = cell.formula = undefined;
  }

  #endCell(): void {
    const { line, column } = this.#cell;
    const value = this.reader.read(this.#cell);
    if (value === undefined || value === '') return;
    if (column < this.#cells.length && this.#cells[column] !== undefined)
      throw new WorkbookError(`${this.part} has the cell ${columnName(column)}${line} twice`);
    this.#cells[column] = value;
  }
}
