import type { FieldType, Schema } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';
import { OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../ascii';
import { isBlank } from '../compile/comparisons';
import type { Compilation, Frame } from '../compile/frame';
import { NeedsGeneralPath } from '../compile/needs-general-path';
import { isScalar, type SourceRecord, text, type Value } from '../compile/values';
import { CELL_BYTES } from '../kernels/csv/split-row';
import { readContainer } from '../kernels/json/read-container';
import { KIND, SLOT } from '../kernels/json/shapes';
import { readBoolean } from '../kernels/read-boolean';
import { isEmpty, isText, type Span } from '../kernels/spans';
import { trim } from '../kernels/text/trim';
import type { CsvInput } from '../layout';
import { type Address, I32 } from '../wasm/expressions';
import { depthFor } from './json-rows';
import { JsonShapes } from './json-shapes';
import { indexesOf, mindingAbsence, readSlot } from './json-source';
import { readDate, readNumber } from './scalars';

/** A value that the table fills: from one column, or else from its parts. */
interface Place {
  readonly path: string;
  column?: number;
  readonly parts: Map<string, Place>;
}

const columnsOf = ({ column, parts }: Place): number[] =>
  column === undefined ? [...parts.values()].flatMap(columnsOf) : [column];

/** The records of a table whose row has been split into cells. */
export class CsvSource {
  readonly root: SourceRecord;
  readonly #shapes: JsonShapes;
  readonly #absentSlot: number;
  /** All of the layout that the reading of one cell depends on. The less it is, the more files share a conversion. */
  readonly #styles: Readonly<Record<'any' | 'number' | 'nullableText', string>>;

  constructor(
    private readonly compilation: Compilation,
    private readonly layout: CsvInput,
    private readonly cells: number,
  ) {
    const top: Place = { path: '', parts: new Map() };
    layout.columns.forEach((path, column) => {
      if (!path) return;
      if (path.length > depthFor(compilation)) throw new NeedsGeneralPath('a column is nested too deeply');
      const place = path.reduce((holder, name, depth) => {
        if (!holder.parts.has(name))
          holder.parts.set(name, { path: path.slice(0, depth + 1).join('.'), parts: new Map() });
        return holder.parts.get(name)!;
      }, top);
      place.column = column;
    });
    const any = JSON.stringify([layout.cells, layout.nullMarkers]);
    this.#styles = {
      any,
      number: any + JSON.stringify(layout.numbers),
      nullableText: any + layout.keepsEmptyText,
    };
    this.#shapes = new JsonShapes(compilation);
    this.#absentSlot = compilation.data.reserve(SLOT.bytes);
    this.root = this.#record(compilation.request.from, top);
  }

  #record(schema: Schema, place: Place): SourceRecord {
    if (schema.variants) throw new NeedsGeneralPath(`${schema.name} has variants, and is read from a table`);
    const fields = describeFields(this.compilation.request.mapper, schema);
    const record: SourceRecord = {
      key: `columns ${columnsOf(place).join()} ${place.path}`,
      fieldNames: schema.fields.map(({ name }) => name),
      base: I32.of(0),
      at: () => record,
      field: (frame, name) => {
        const { field, nullable } = fields[indexesOf(schema).get(name)!]!;
        if (field.extraKeys) throw new NeedsGeneralPath('a function is given extra keys');
        return mindingAbsence(frame, field, this.#value(frame, field.type, nullable, place.parts.get(name)));
      },
      placeOf: (name) => {
        const { field, nullable } = fields[indexesOf(schema).get(name)!]!;
        const [{ type }, column] = [field, place.parts.get(name)?.column];
        if (column === undefined || !isScalar(type)) return undefined;
        return {
          key: `${this.#styleOf(type, nullable)} ${type.kind} ${nullable} ${this.#hasOddMember(type)}`,
          address: I32.of(this.cells + column * CELL_BYTES),
          read: (frame, address) => this.#cell(frame, cellAt(frame, address, 0), type, nullable, ''),
        };
      },
      extraKeys: () => {
        const isDeclared = (name: string) =>
          schema.fields.some((field) => field.name === name && !field.extraKeys);
        if (![...place.parts.keys()].every(isDeclared))
          throw new NeedsGeneralPath('columns are kept as extra keys');
        return { type: 'items', items: { isList: false, isEmpty: I32.of(1), each() {} } };
      },
    };
    return record;
  }

  #value(frame: Frame, type: FieldType, nullable: boolean, place: Place | undefined): Value {
    if (!place) return readSlot(frame, I32.of(this.#absentSlot), 0, type);
    if (place.column !== undefined)
      return this.#cell(frame, cellAt(frame, this.cells, place.column), type, nullable, place.path);
    if (type.kind !== 'record') throw new NeedsGeneralPath('a list or dictionary is spread over columns');
    const record = this.#record(type.schema, place);
    if (!nullable) return { type: 'record', record };
    const isNull = frame.f.let(I32.of(1));
    for (const column of columnsOf(place)) {
      frame.f.scoped(() => {
        const cell = cellAt(frame, this.cells, column);
        frame.f.set(isNull, isNull.and(this.#isVacant(cell).or(this.#isMarker(frame, cell, true))));
      });
    }
    return { type: 'record', record, isNull };
  }

  #cell(frame: Frame, cell: Span, type: FieldType, nullable: boolean, path: string): Value {
    const { f } = frame;
    const hasMarkers = this.layout.nullMarkers.length > 0;
    if (type.kind === 'string') {
      if (hasMarkers) return { ...text(cell), isNull: f.let(this.#isMarker(frame, cell, true)) };
      return nullable ? { ...text(cell), isNull: this.#isVacant(cell) } : text(cell);
    }
    if (type.kind === 'enum') {
      const isNull = f.let(isBlank(frame, cell).or(this.#isMarker(frame, cell, false)));
      if (this.#hasOddMember(type))
        frame.leaveIf(this.layout.cells === 'dump' ? isNull : isNull.and(isQuoted(cell)));
      return { ...text(cell), isNull };
    }
    if (hasMarkers) f.set(cell.end, this.#isMarker(frame, cell, false).choose(cell.start, cell.end));
    switch (type.kind) {
      case 'int32':
      case 'int64':
      case 'float64':
      case 'decimal':
        return readNumber(frame, cell, type.kind, this.layout.numbers);
      case 'Date':
        return readDate(frame, cell, isBlank(frame, cell));
      case 'boolean':
        return this.#boolean(frame, cell);
      case 'unsupported':
        throw new NeedsGeneralPath('a type is not supported');
      default:
        return this.#json(frame, cell, type, path);
    }
  }

  #styleOf({ kind }: FieldType, nullable: boolean): string {
    if (kind === 'string') return this.#styles[nullable ? 'nullableText' : 'any'];
    return this.#styles[kind === 'enum' || kind === 'Date' || kind === 'boolean' ? 'any' : 'number'];
  }

  /** Between quotes or in a dump, a marker or a blank may be a member's name. */
  #hasOddMember(type: FieldType): boolean {
    const isOdd = (name: string) => name.trim() === '' || this.layout.nullMarkers.includes(name);
    return type.kind === 'enum' && type.enum.members.some(isOdd);
  }

  #boolean(frame: Frame, cell: Span): Value {
    const { f } = frame;
    const [{ value }, isNull] = [frame.use(readBoolean, cell), f.let(isEmpty(cell))];
    f.set(value, value.add(isNull));
    frame.rarely(value.lt(0), () => {
      const bare = f.call(trim, cell);
      f.set(isNull, isEmpty(bare));
      f.set(value, isNull.choose(I32.of(0), f.call(readBoolean, bare).value));
      frame.leaveIf(value.lt(0));
    });
    return { type: 'boolean', value, isNull };
  }

  /** A cell that holds a JSON object or array. */
  #json(frame: Frame, cell: Span, type: FieldType, path: string): Value {
    const { f, compilation } = frame;
    const slot = compilation.data.reserve(SLOT.bytes);
    f.store(slot, KIND.null, SLOT.kind);
    f.if(isEmpty(cell).isZero(), () => {
      frame.leaveIf(I32.byteAt(cell.start).isOneOf([OPEN_BRACE, OPEN_BRACKET]).isZero());
      const place = {
        at: cell.start,
        shape: this.#shapes.of(type, { path, enclosing: [] }),
        slot,
        depth: depthFor(compilation),
      };
      frame.leaveIf(f.call(readContainer(false), place).end.ne(cell.end));
    });
    return readSlot(frame, I32.of(slot), 0, type);
  }

  #isVacant(cell: Span): I32 {
    if (this.layout.cells === 'dump') return I32.of(0);
    return this.layout.keepsEmptyText ? isEmpty(cell).and(isQuoted(cell).isZero()) : isEmpty(cell);
  }

  #isMarker({ f }: Frame, cell: Span, onlyUnquoted: boolean): I32 {
    const [first, ...others] = this.layout.nullMarkers.map((marker) => isText(f, cell, marker));
    if (!first) return I32.of(0);
    const isAny = others.reduce((any, next) => any.or(next), first);
    return onlyUnquoted ? isAny.and(isQuoted(cell).isZero()) : isAny;
  }
}

export function cellAt({ f }: Frame, cells: Address, column: number): Span {
  const offset = column * CELL_BYTES;
  return { start: f.let(I32.at(cells, offset)), end: f.let(I32.at(cells, offset + 4)) };
}

export const isQuoted = ({ start }: Span): I32 => I32.byteAt(start.sub(1)).eq(QUOTE);
