import { scalarKindOf } from '@fieldcast/core/internal';
import type { RecordShape } from '../read/shapes';
import type { TunedLayout } from '../tuned-contract';
import { Cell } from './cell';
import type { CellSource } from './convert/cell-expressions';
import type { Frame } from './frame';
import { csvText, jsonText } from './runtime/read-text';

/** Thrown while printing, when the pair turns out to read a field that is not flat. */
export class NotFlat extends Error {}

/** Makes a cell for each source field when the conversion first reads it; other fields are only passed over. */
export class SourceCells implements CellSource {
  readonly used = new Map<string, Cell>();
  readonly names: readonly string[];
  readonly textOf: typeof csvText;

  constructor(
    private readonly frame: Frame,
    private readonly shape: RecordShape,
    private readonly layout: TunedLayout['input'],
  ) {
    this.names = shape.fields.map(({ field }) => field.name);
    this.textOf = layout.format === 'csv' ? csvText : jsonText;
  }

  cell(name: string): Cell {
    let cell = this.used.get(name);
    if (!cell) this.used.set(name, (cell = this.create(name)));
    return cell;
  }

  private create(name: string): Cell {
    const { field, id, nullable } = this.shape.fields[this.names.indexOf(name)]!;
    const kind = scalarKindOf(field.type);
    if (!kind) throw new NotFlat();
    const csv = this.layout.format === 'csv' ? this.layout : undefined;
    const emptyIsText = field.type.kind === 'string' && (!nullable || csv?.nullMarker !== undefined);
    return new Cell(this.frame, id, kind, emptyIsText, kind === 'decimal' && csv?.decimalMark === ',');
  }
}
