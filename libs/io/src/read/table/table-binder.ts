import { JsonText } from '@fieldcast/core';
import { parseScalar } from '@fieldcast/core/internal';
import type { Cell, TextCell } from '../../formats/cells';
import { noteSpelling } from '../../formats/json-cells';
import type { Binder, RecordType } from '../binder';
import { expectation } from '../expectations';
import type { TableLayout } from '../layout';
import { JsonSyntaxError, parseJson } from '../parse-json';
import { type Fields, setOwn } from '../problem';
import { Shapes } from '../shapes';
import { ValueBinder } from '../value-binder';
import { BoundColumns } from './bound-columns';
import type { Slot } from './columns';
import { isNumberKind, readNumber, whyNotNumber } from './numbers';
import { type Cells, type RowKind, RowSorter } from './rows';

const LIKELY_NULL = /^(null|n\/?a|none|nan|\\N|#N\/A|-)$/i;

const TAKEN_KEY = { code: 'duplicate-key', reason: 'this extra key is a field or a column too. Remove one.' };
const ROW_OF_NULLS = [
  'a row with nothing but "" is read as nulls, and not as empty text. ',
  { option: 'null' },
  ' keeps them apart.',
];

const isEmptyText = (cell: Cell | undefined) =>
  typeof cell === 'object' && (cell as TextCell | null)?.kind === 'text' && (cell as TextCell).text === '';

/** Reads the rows of a table as records. */
export class TableBinder implements Binder {
  record: Fields = {};
  readonly #shapes: Shapes;
  readonly #columns: BoundColumns;
  readonly #values: ValueBinder;
  readonly #sorter: RowSorter;
  readonly #markers: readonly string[];
  /** Whether null has a spelling, so that an empty cell need not stand for it. */
  readonly #spellsNull: boolean;
  #cells: Cells = [];

  constructor(
    private readonly layout: TableLayout,
    private readonly type: RecordType,
    private readonly isText: boolean,
  ) {
    this.#shapes = Shapes.of(type.mapper);
    this.#columns = new BoundColumns(this.#shapes, type.schema, layout.columns);
    this.#values = new ValueBinder(type);
    this.#sorter = new RowSorter(layout, this.#columns.match.width, isText);
    this.#markers = layout.hasNulls ? [] : (layout.nullMarkers ?? []);
    this.#spellsNull = layout.hasNulls || this.#markers.length > 0;
  }

  get misfits() {
    return this.#values.misfits;
  }

  get problem() {
    return this.#sorter.problem;
  }

  get notice() {
    return this.#sorter.notice ?? this.#values.notice;
  }

  get unknownKeys() {
    return this.#values.unknownKeys;
  }

  bind(row: Cell): RowKind {
    this.#values.reset();
    const kind = this.#sorter.sort((this.#cells = row as Cells));
    if (kind !== 'record') return kind;
    const { schema, match } = this.#columns.forRow(this.#cells);
    this.record = this.#shapes.record(schema).blank(this.type.keepsAbsence);
    for (const slot of match.slots) this.#fill(this.record, slot);
    return kind;
  }

  /** Makes a record of just one of the source's fields. */
  bindCell(slot: Slot, cell: Cell): void {
    this.#values.reset();
    // The row's other cells are known not to be all empty.
    this.#cells = ['', null];
    this.#fillCell((this.record = {}), slot, cell);
  }

  #fill(holder: object, slot: Slot): void {
    const field = slot.field?.field;
    if (!field?.extraKeys) return this.#fillValue(holder, slot);
    if (this.#isEmpty(slot)) return;
    if (slot.type === field.type) this.#spread(holder, slot);
    else this.#fillValue(holder, slot);
  }

  /** The column in which a table has a record's extra keys, as one JSON object. */
  #spread(holder: object, slot: Slot): void {
    const [within, misfits] = [{} as Fields, this.misfits.length];
    this.#fillValue(within, slot);
    for (const [key, value] of Object.entries(within[slot.key] ?? {}))
      if (Object.hasOwn(holder, key)) this.#values.refuse(holder, key, key, TAKEN_KEY, slot.path);
      else setOwn(holder, key, value);
    // The mapper must come across a misfit for it to count.
    for (const misfit of this.misfits.slice(misfits))
      if (misfit.holder === within || misfit.holder === within[slot.key]) Object.assign(misfit, { holder });
  }

  #fillValue(holder: object, slot: Slot): void {
    const { key, type, column } = slot;
    if (column !== undefined) return this.#fillCell(holder, slot, this.#cells[column]);
    if (slot.nullable && this.#isEmpty(slot)) return setOwn(holder, key, null);
    if (type.kind === 'list') return setOwn(holder, key, this.#list(slot));
    const value =
      type.kind === 'record' ? this.#shapes.record(type.schema).blank(this.type.keepsAbsence) : {};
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
    const cell = this.#cells[column];
    if (typeof cell === 'string') return cell === '' ? !this.layout.hasNulls : this.#markers.includes(cell);
    return cell === null || cell === undefined || (isEmptyText(cell) && !this.#keepsEmptyText());
  }

  /** A row of nulls is written with its first cell quoted, only to keep it from being a blank line. */
  #keepsEmptyText(): boolean {
    return this.layout.keepsEmptyText === true && this.#cells.some((cell, at) => at > 0 && cell !== '');
  }

  #fillCell(holder: object, slot: Slot, cell: Cell | undefined = ''): void {
    const { key, type, field, path } = slot;
    if (typeof cell === 'string') return this.#fillText(holder, slot, cell, false);
    if (typeof cell === 'boolean' && type.kind !== 'json')
      return this.#fillText(holder, slot, String(cell), false);
    if (typeof cell === 'object' && cell !== null && 'kind' in cell) {
      if (cell.kind === 'text') return this.#fillText(holder, slot, cell.text, true);
      if ('text' in cell && this.#markers.includes(cell.text)) return setOwn(holder, key, null);
    }
    this.#values.assign(holder, key, cell, type, field, path);
  }

  #fillText(holder: object, slot: Slot, text: string, isLiteral: boolean): void {
    const { key, type } = slot;
    const isMarker = this.#markers.includes(text);
    if (type.kind === 'string') {
      const isNull = this.#spellsNull
        ? isMarker && !isLiteral
        : text === '' && slot.nullable && !(isLiteral && this.#keepsEmptyText());
      if (isNull && isLiteral && this.layout.keepsEmptyText) this.#values.notice = ROW_OF_NULLS;
      return setOwn(holder, key, isNull ? null : text);
    }
    // A format with a null of its own has types too, and its text is no JSON.
    if (type.kind === 'json' && this.layout.hasNulls && !this.isText)
      return setOwn(holder, key, new JsonText(JSON.stringify(text)));
    if (type.kind === 'enum' && (isLiteral || this.layout.hasNulls) && type.enum.members.includes(text))
      return setOwn(holder, key, text);
    if (isMarker || text.trim() === '' || type.kind === 'unsupported') return setOwn(holder, key, null);

    let value: unknown;
    if (isNumberKind(type.kind)) value = readNumber(type.kind, text, this.layout);
    else if (type.kind === 'boolean') value = parseScalar('boolean', text);
    else if (type.kind === 'Date') value = this.#values.date(text, slot.field);
    else if (type.kind === 'enum') value = text;
    else return this.#fillFromJson(holder, slot, text);
    if (value !== undefined) return setOwn(holder, key, value);

    const { code, reason } = isNumberKind(type.kind)
      ? whyNotNumber(type.kind, text, this.layout)
      : expectation(type.kind);
    const advice = LIKELY_NULL.test(text) && [
      ' If it means null, pass ',
      { option: 'null', value: text },
      '.',
    ];
    this.#values.refuse(
      holder,
      key,
      text,
      { code, reason: advice ? [reason, advice].flat() : reason },
      slot.path,
    );
  }

  #fillFromJson(holder: object, { key, type, field, path }: Slot, text: string): void {
    let isJson = true;
    try {
      this.#values.assign(holder, key, parseJson(text), type, field, path);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      isJson = false;
      if (type.kind === 'json') this.#values.assign(holder, key, text, type, field, path);
      else this.#values.refuse(holder, key, text, expectation(type.kind, error.message), path);
    }
    noteSpelling((holder as Record<typeof key, unknown>)[key], isJson);
  }
}
