import type { FieldType, ScalarKind } from '@fieldcast/core';
import { type Expression, js, literal } from '@fieldcast/core/backend';
import type { CsvOutputLayout } from '../../tuned-contract';
import type { CellExpressions } from '../convert/cell-expressions';
import { type Frame, NeedsGeneralPath } from '../frame';
import { CR, isBlankRow, LF, QUOTE, SPACE, TAB } from '../runtime/bytes';
import { mayBeFormula, quoteCell } from '../runtime/escape';
import type { PieceWriter } from './piece-writer';
import { RowWriter } from './row-writer';
import { startsHarmlessly } from './text-facts';

const FORMULA_STARTS = [...Buffer.from('=+-@\t\r')];

/** Every cell is followed by the delimiter, and the last one is then made the line break. */
export class CsvRowWriter extends RowWriter {
  readonly specialBytes: readonly number[];

  constructor(
    frame: Frame,
    pieces: PieceWriter,
    private readonly layout: CsvOutputLayout,
  ) {
    super(frame, pieces);
    this.specialBytes = [layout.delimiter, QUOTE, CR, LF];
  }

  beforeRow(): void {}
  beforeField(): void {}
  afterRecord(): void {}

  afterRow(): void {
    const { frame } = this;
    const { delimiter } = this.layout;
    frame.add(js`output[o - 1] = ${LF};`);
    const blankStarts = frame.byteSet('BLANK_STARTS', [delimiter, SPACE, TAB, CR, LF, 0x1a]);
    frame.leaveIf(
      js`${blankStarts}[output[rowOutput]] !== 0 && ${frame.call(isBlankRow, js`output, rowOutput, ${delimiter}`)}`,
    );
  }

  absentField(type: FieldType): void {
    this.null(type);
  }

  null(type: FieldType): void {
    if (type.kind === 'record') return type.schema.fields.forEach((field) => this.null(field.type));
    this.pieces.constant((this.layout.nullMarker ?? '') + String.fromCharCode(this.layout.delimiter));
  }

  scalar(value: Expression, kind: ScalarKind, values: CellExpressions): void {
    const { frame } = this;
    const marker = Buffer.from(this.layout.nullMarker ?? '');
    const start = this.raw(value, kind, values);
    const conditions = kind === 'string' ? this.suspicions(value, values) : [];
    if (marker.length > 0)
      conditions.push(js`(o - ${start} === ${marker.length} && output[${start}] === ${marker[0]!})`);
    if (kind === 'string' && !startsHarmlessly(value, values)) {
      const starts = frame.byteSet('FORMULA_STARTS', FORMULA_STARTS);
      const isFormula = frame.call(mayBeFormula, js`output, ${start}, o`);
      frame.leaveIf(
        js`${starts}[output[${start}]] !== 0 && state.watchFormulas && o > ${start} && ${isFormula}`,
      );
      conditions.push(js`o === ${start}`);
    }
    this.fixUpIf(conditions, () => {
      const markerBytes = frame.scope.constant('MARKER', js`new Uint8Array(${literal([...marker])})`);
      return frame.call(
        quoteCell,
        js`output, ${start}, o, ${frame.byteSet('SPECIAL', this.specialBytes)}, ${markerBytes}`,
      );
    });
    this.pieces.constant(String.fromCharCode(this.layout.delimiter));
  }

  list(): never {
    throw new NeedsGeneralPath();
  }
}
