import type { ScalarKind } from '@fieldcast/core';
import { type Expression, js } from '@fieldcast/core/backend';
import type { CellExpressions } from '../convert/cell-expressions';
import type { Frame } from '../frame';
import { JSON_SPECIAL_BYTES } from '../read/json-row';
import { escapeJson } from '../runtime/escape';
import type { PieceWriter } from './piece-writer';
import { RowWriter } from './row-writer';

export class JsonRowWriter extends RowWriter {
  readonly specialBytes = JSON_SPECIAL_BYTES;

  constructor(
    frame: Frame,
    pieces: PieceWriter,
    private readonly format: 'json' | 'ndjson',
  ) {
    super(frame, pieces);
  }

  beforeRow(): void {
    if (this.format === 'json') this.pieces.constant(',\n');
  }

  afterRow(): void {
    if (this.format === 'ndjson') this.pieces.constant('\n');
  }

  beforeField(name: string, isFirst: boolean): void {
    this.pieces.constant(`${isFirst ? '{' : ','}${JSON.stringify(name)}:`);
  }

  absentField(): void {}

  afterRecord(isEmpty: boolean): void {
    this.pieces.constant(isEmpty ? '{}' : '}');
  }

  null(): void {
    this.pieces.constant('null');
  }

  scalar(value: Expression, kind: ScalarKind, values: CellExpressions): void {
    const quote = kind === 'string' || kind === 'Date' ? '"' : '';
    this.pieces.constant(quote);
    const start = this.raw(value, kind, values);
    const conditions = kind === 'string' ? this.suspicions(value, values) : [];
    this.fixUpIf(conditions, () => this.frame.call(escapeJson, js`output, ${start}, o`));
    this.pieces.constant(quote);
  }

  list(items: (comma: () => void) => void): void {
    this.pieces.constant('[');
    items(() => this.pieces.constant(','));
    this.pieces.constant(']');
  }
}
