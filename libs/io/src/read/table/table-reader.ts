import type { Schema } from '@fieldcast/core';
import { parseScalar } from '@fieldcast/core/internal';
import { expectation } from '../expectations';
import { JsonBinder } from '../json/bind-json';
import { JsonSyntaxError, parseJson } from '../json/parse-json';
import type { TableLayout } from '../layout';
import {
  type Fields,
  type Misfit,
  NO_PROBLEM,
  type Outcome,
  type Problem,
  type RecordReader,
  setOwn,
} from '../record-reader';
import type { RecordShape, Shapes } from '../shapes';
import { type ColumnMatch, matchColumns, type Slot } from './columns';
import { isNumberKind, readNumber, whyNotNumber } from './numbers';
import { problemInRow, UNCLOSED } from './row-problems';
import { isBlankRow, type RowScanner } from './row-scanner';

const SHEET_ERROR: Problem = {
  code: 'wrong-type',
  reason: 'the cell holds a spreadsheet error. Mend its formula.',
};

/** Reads the rows of a CSV file or a sheet as records. */
export class TableReader implements RecordReader {
  next = 0;
  lines = 0;
  record: Fields = {};
  misfits: Misfit[] = [];
  problem = NO_PROBLEM;
  readonly unknownKeys: ReadonlySet<string>;
  readonly #match: ColumnMatch;
  readonly #shape: RecordShape;
  readonly #binder: JsonBinder;

  constructor(
    private readonly row: RowScanner,
    private readonly layout: TableLayout,
    private readonly shapes: Shapes,
    schema: Schema,
  ) {
    this.#match = matchColumns(shapes, schema, layout.columns);
    this.#shape = shapes.record(schema);
    this.#binder = new JsonBinder(shapes);
    this.unknownKeys = this.#binder.unknownKeys;
  }

  read(bytes: Buffer, start: number, end: number): Outcome {
    const { row } = this;
    if (!row.scan(bytes, start, end)) return 'unfinished';
    this.next = row.next;
    this.lines = row.lines;
    if (isBlankRow(row)) return row.cells.length === this.layout.columns.length ? 'empty-row' : 'blank';
    this.problem = problemInRow(row, this.layout.columns, this.#match.width) ?? NO_PROBLEM;
    if (this.problem !== NO_PROBLEM) return 'bad';
    this.misfits = this.#binder.misfits = [];
    this.record = this.#shape.blank();
    for (const slot of this.#match.slots) this.#fill(this.record, slot);
    return 'record';
  }

  problemAtEnd(isWithinRecord: boolean): Problem | undefined {
    return isWithinRecord ? UNCLOSED : undefined;
  }

  #fill(holder: object, slot: Slot): void {
    const { key, type, column } = slot;
    if (column !== undefined) return this.#fillCell(holder, slot, column);
    if (slot.nullable && this.#isEmpty(slot)) return setOwn(holder, key, null);
    if (type.kind === 'list') return setOwn(holder, key, this.#list(slot));
    const value = type.kind === 'record' ? this.shapes.record(type.schema).blank() : {};
    for (const part of slot.parts)
      if (type.kind === 'record' || !this.#isEmpty(part)) this.#fill(value, part);
    setOwn(holder, key, value);
  }

  /** A list ends with its last item that has a value. */
  #list({ parts }: Slot): unknown[] {
    const length = Math.max(0, ...parts.map((part) => (this.#isEmpty(part) ? 0 : Number(part.key) + 1)));
    const items = Array<unknown>(length).fill(null);
    for (const part of parts) if (Number(part.key) < length) this.#fill(items, part);
    return items;
  }

  #isEmpty({ column, parts }: Slot): boolean {
    if (column === undefined) return parts.every((part) => this.#isEmpty(part));
    const text = this.row.cells[column];
    return text === '' || (text === this.layout.nullMarker && this.row.kinds[column] !== 'quoted');
  }

  #fillCell(holder: object, slot: Slot, column: number): void {
    const { key, type } = slot;
    const { nullMarker } = this.layout;
    const text = this.row.cells[column] ?? '';
    const cell = this.row.kinds[column];
    if (cell === 'error' && text !== nullMarker) return this.#refuse(holder, slot, text, SHEET_ERROR);
    if (type.kind === 'string') {
      const isNull =
        nullMarker === undefined ? text === '' && slot.nullable : text === nullMarker && cell !== 'quoted';
      return setOwn(holder, key, isNull ? null : text);
    }
    if (type.kind === 'enum' && cell === 'quoted' && type.enum.members.includes(text))
      return setOwn(holder, key, text);
    if (text === nullMarker || text.trim() === '' || type.kind === 'unsupported')
      return setOwn(holder, key, null);

    let value: unknown;
    if (isNumberKind(type.kind)) {
      value = cell === 'number' ? parseScalar(type.kind, text) : readNumber(type.kind, text, this.layout);
    } else if (type.kind === 'boolean') value = parseScalar('boolean', text);
    else if (type.kind === 'Date') value = this.shapes.date(text);
    else if (type.kind === 'enum') value = text;
    else return this.#fillFromJson(holder, slot, text);

    if (value !== undefined) return setOwn(holder, key, value);
    const isText = isNumberKind(type.kind) && cell !== 'number';
    const problem = isText ? whyNotNumber(type.kind, text, this.layout) : expectation(type.kind);
    const advice = /^(null|n\/?a|none|nan|\\N|#N\/A|-)$/i.test(text)
      ? ` If it means null, pass --null '${text}'.`
      : '';
    this.#refuse(holder, slot, text, { ...problem, reason: problem.reason + advice });
  }

  #fillFromJson(holder: object, slot: Slot, text: string): void {
    try {
      this.#binder.assignAt(slot.path, holder, slot.key, parseJson(text), slot.type);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      this.#refuse(holder, slot, text, expectation(slot.type.kind, error.message));
    }
  }

  #refuse(holder: object, { key, path }: Slot, value: string, problem: Problem): void {
    setOwn(holder, key, null);
    this.misfits.push({ ...problem, field: path, value, holder, key });
  }
}
