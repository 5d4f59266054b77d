import type { Field, FieldType, Schema } from '@fieldcast/core';
import { constant, type Expression } from '@fieldcast/core/backend';
import { LF, QUOTE } from '../ascii';
import type { Evaluator } from '../compile/evaluator';
import type { ByteRequest, Frame } from '../compile/frame';
import { jsonAsText } from '../compile/json-values';
import { NeedsGeneralPath } from '../compile/needs-general-path';
import { inWorkbench, writeLiteral } from '../compile/pieces';
import { FORMULA_STARTS } from '../kernels/byte-classes';
import { isBlankRow, mayStartBlankRow } from '../kernels/csv/is-blank-row';
import { writeCell, writeUsualCell } from '../kernels/csv/write-cell';
import { isDigit } from '../kernels/numbers/digits';
import { copy, isEmpty, isText, keep, put, reserve, type Span } from '../kernels/spans';
import { mayBeSpace } from '../kernels/text/trim';
import type { CsvOutput } from '../layout';
import { I32 } from '../wasm/expressions';
import { JsonWriter } from './json-writer';
import { factsOf, holdsAny, OF_DECIMALS, type TextFacts } from './text-facts';
import type { ItemLoop, NestingWriter, Writer } from './writer';

/** Every cell is followed by the delimiter, and the last one is then made the line break. */
export class CsvWriter implements Writer {
  readonly key: string;
  readonly #delimiter: string;

  constructor(
    private readonly layout: CsvOutput,
    private readonly request: ByteRequest,
  ) {
    this.key = JSON.stringify(layout);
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

  fieldsOf({ name, fields, variants }: Schema): readonly Field[] {
    if (
      variants &&
      fields.some(
        ({ type, absentAs, extraKeys }) => type.kind === 'json' || absentAs !== undefined || extraKeys,
      )
    )
      throw new NeedsGeneralPath(`the variants of ${name} each write some column in their own way`);
    return fields;
  }

  hasColumnsFor(schema: Schema): boolean {
    return !this.request.isOneColumn(schema);
  }

  asJson(frame: Frame, o: I32, write: (json: NestingWriter) => void): void {
    this.#checkedCell(frame, o, this.#aside(frame, o, write), false);
  }

  /** JSON is written where its cell goes, which needs no checks, and then moved aside to be quoted. */
  #aside({ f }: Frame, o: I32, write: (json: NestingWriter) => void): Span {
    const written = { start: f.let(o), end: o };
    write(new JsonWriter());
    const start = reserve(f, o.sub(written.start));
    const end = f.let(start);
    copy(f, end, written);
    keep(f, end);
    f.set(o, written.start);
    return { start, end };
  }

  beforeField(): void {}

  extraKeys(frame: Frame, o: I32, declared: readonly string[], hasNone: I32, loop: ItemLoop): void {
    const writeAll = () =>
      this.asJson(frame, o, (json) =>
        json.record(frame, o, () => json.extraKeys(frame, o, declared, hasNone, loop)),
      );
    frame.f.if(hasNone, () => this.#nulls(frame, o, 1), writeAll);
  }

  absent(values: Evaluator, o: I32, { type, absentAs }: Field): void {
    if (absentAs === undefined) return this.null(values.frame, o, type);
    if (type.kind === 'Date' || type.kind === 'json') return values.frame.leave();
    this.scalar(values, o, constant(String(absentAs)), type);
  }

  null(frame: Frame, o: I32, type: FieldType): void {
    this.#nulls(frame, o, this.#columnsOf(type));
  }

  scalar(values: Evaluator, o: I32, node: Expression, type: FieldType): void {
    const { frame, bindings, pieces } = values;
    if (type.kind === 'json') return this.#jsonCell(values, o, node, type);
    const isUsersText = type.kind === 'string' || type.kind === 'enum';
    const facts = type.kind === 'decimal' ? OF_DECIMALS : factsOf(node, bindings);
    if (facts && !this.#needsCheck(facts, isUsersText))
      return (pieces.write({ o }, node), put(frame.f, o, this.layout.delimiter));
    const text =
      node.type === 'text' ? values.span(node) : inWorkbench(frame, (cursor) => pieces.write(cursor, node));
    this.#checkedCell(frame, o, text, isUsersText);
  }

  #nulls(frame: Frame, o: I32, count: number): void {
    writeLiteral(frame, { o }, `${this.layout.nullMarker ?? ''}${this.#delimiter}`.repeat(count));
  }

  /** A json value's string is written bare, if it could not be taken for blank or for JSON. Others are left. */
  #jsonCell(values: Evaluator, o: I32, node: Expression, type: FieldType): void {
    const { frame } = values;
    const json = this.#aside(frame, o, (writer) => writer.scalar(values, o, node, type));
    const text = jsonAsText(frame, json);
    const first = frame.f.let(I32.byteAt(text.start));
    const isDoubtful = mayBeSpace(first)
      .or(isDigit(first))
      .or(first.isOneOf([...Buffer.from('-"[{tfn')]))
      .or(isEmpty(text));
    frame.leaveIf(I32.byteAt(json.start).eq(QUOTE).and(isDoubtful));
    this.#checkedCell(frame, o, text, true);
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
    const { f } = frame;
    f.block((done) => {
      if (frame.unusual)
        f.block((unusual) => (writeUsualCell(f, o, text, this.layout, unusual), f.jump(done)));
      f.set(o, f.call(writeCell(this.layout, isUsersText), { o, ...text }).o);
      if (isUsersText) frame.leaveIf(o.isZero());
    });
  }

  #columnsOf(type: FieldType): number {
    if (type.kind !== 'record' || !this.hasColumnsFor(type.schema)) return 1;
    return type.schema.fields.reduce((count, field) => count + this.#columnsOf(field.type), 0);
  }
}
