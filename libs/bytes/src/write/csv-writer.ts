import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { Expression } from '@fieldcast/core/backend';
import { LF } from '../ascii';
import type { Evaluator } from '../compile/evaluator';
import type { ByteRequest, Frame } from '../compile/frame';
import { inWorkbench, writeLiteral } from '../compile/pieces';
import { isBlankRow, mayStartBlankRow } from '../kernels/csv/is-blank-row';
import { FORMULA_STARTS, writeCell } from '../kernels/csv/write-cell';
import { copy, isText, keep, put, reserve, type Span } from '../kernels/spans';
import type { CsvOutput } from '../layout';
import { I32 } from '../wasm/expressions';
import { JsonWriter } from './json-writer';
import { factsOf, holdsAny, OF_DECIMALS, type TextFacts } from './text-facts';
import type { NestingWriter, Writer } from './writer';

/** Every cell is followed by the delimiter, and the last one is then made the line break. */
export class CsvWriter implements Writer {
  readonly key = 'csv';
  readonly #delimiter: string;

  constructor(
    private readonly layout: CsvOutput,
    private readonly request: ByteRequest,
  ) {
    this.#delimiter = String.fromCharCode(layout.delimiter);
  }

  row(frame: Frame, o: I32, record: () => void): void {
    const { f } = frame;
    const { delimiter } = this.layout;
    const start = f.let(o);
    record();
    f.storeByte(o.sub(1), LF);
    // PostgreSQL takes a line of just these for the end of the data.
    if (this.#columnsOf({ kind: 'record', schema: this.request.to, nullable: false }) === 1)
      frame.leaveIf(isText(f, { start, end: o }, '\\.\n'));
    f.if(mayStartBlankRow(I32.byteAt(start), delimiter), () =>
      frame.leaveIf(f.call(isBlankRow, { at: start, delimiter }).isBlank),
    );
  }

  record(_frame: Frame, _o: I32, fields: () => void): void {
    fields();
  }

  fieldsOf({ fields }: Schema): readonly Field[] {
    return fields;
  }

  hasColumnsFor(schema: Schema): boolean {
    return !this.request.isOneColumn(schema);
  }

  /** The JSON is written where the cell goes, and moved aside to be quoted. */
  asJson(frame: Frame, o: I32, write: (json: NestingWriter) => void): void {
    const { f } = frame;
    const written = { start: f.let(o), end: o };
    write(new JsonWriter());
    const start = reserve(f, o.sub(written.start));
    const end = f.let(start);
    copy(f, end, written);
    keep(f, end);
    f.set(o, written.start);
    this.#checkedCell(frame, o, { start, end }, false);
  }

  beforeField(): void {}

  absent(frame: Frame, o: I32, type: FieldType): void {
    this.null(frame, o, type);
  }

  null(frame: Frame, o: I32, type: FieldType): void {
    writeLiteral(
      frame,
      { o },
      `${this.layout.nullMarker ?? ''}${this.#delimiter}`.repeat(this.#columnsOf(type)),
    );
  }

  scalar(values: Evaluator, o: I32, node: Expression, type: FieldType): void {
    const { frame, bindings, pieces } = values;
    if (type.kind === 'json') return this.asJson(frame, o, (json) => json.scalar(values, o, node, type));
    const isUsersText = type.kind === 'string' || type.kind === 'enum';
    const facts = type.kind === 'decimal' ? OF_DECIMALS : factsOf(node, bindings);
    if (facts && !this.#needsCheck(facts, isUsersText))
      return (pieces.write({ o }, node), put(frame.f, o, this.layout.delimiter));
    const text =
      node.type === 'text' ? values.span(node) : inWorkbench(frame, (cursor) => pieces.write(cursor, node));
    this.#checkedCell(frame, o, text, isUsersText);
  }

  #needsCheck({ characters, starts, later, mayBeEmpty }: TextFacts, isUsersText: boolean): boolean {
    const { nullMarker } = this.layout;
    if (mayBeEmpty || holdsAny(characters, `${this.#delimiter}"\r\n`)) return true;
    if (nullMarker !== undefined && nullMarker.split('').every((unit) => characters.includes(unit)))
      return true;
    const isSignedNumber = /^[\d.,]*$/.test(later);
    return (
      isUsersText && holdsAny(starts, isSignedNumber ? FORMULA_STARTS.replace(/[+-]/g, '') : FORMULA_STARTS)
    );
  }

  /** Only text can be a formula. */
  #checkedCell(frame: Frame, o: I32, text: Span, isUsersText: boolean): void {
    frame.f.set(o, frame.f.call(writeCell(this.layout, isUsersText), { o, ...text }).o);
    if (isUsersText) frame.leaveIf(o.isZero());
  }

  #columnsOf(type: FieldType): number {
    if (type.kind !== 'record' || !this.hasColumnsFor(type.schema)) return 1;
    return type.schema.fields.reduce((count, field) => count + this.#columnsOf(field.type), 0);
  }
}
