import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { Expression, RecordRoutine } from '@fieldcast/core/backend';
import { byteOf, COLON, COMMA } from '../ascii';
import type { Evaluator } from '../compile/evaluator';
import type { Frame } from '../compile/frame';
import { writeJson } from '../compile/json-values';
import { NeedsGeneralPath } from '../compile/needs-general-path';
import { writeLiteral } from '../compile/pieces';
import { wordIndex } from '../compile/tables';
import { writeString } from '../kernels/json/write-string';
import { put, type Span } from '../kernels/spans';
import type { JsonOutput } from '../layout';
import type { I32 } from '../wasm/expressions';
import { factsOf } from './text-facts';
import type { ItemLoop, NestingWriter } from './writer';

const casesOf = (schema: Schema): Schema[] =>
  schema.variants
    ? [...schema.variants.cases.values(), schema.variants.fallback ?? []].flat().flatMap(casesOf)
    : [schema];

/** Every member starts with a comma, and the first one is then made the opening bracket. */
export class JsonWriter implements NestingWriter {
  readonly key = 'json';

  constructor(private readonly layout?: JsonOutput) {}

  row(frame: Frame, o: I32, record: () => void): void {
    if (this.layout?.format === 'json') writeLiteral(frame, { o }, ',\n');
    record();
    if (this.layout?.format === 'ndjson') writeLiteral(frame, { o }, '\n');
  }

  record(frame: Frame, o: I32, fields: () => void): void {
    this.#between(frame, o, '{}', fields);
  }

  /** A variant of the model has its own order, and may have its own type for a name. Extra keys come last. */
  fieldsOf(target: Schema, { to }: RecordRoutine): readonly Field[] {
    const fields = target.variants ? casesOf(target).find(({ name }) => name === to)?.fields : target.fields;
    if (!fields || (target.variants && !fields.some(({ name }) => name === target.variants?.by)))
      throw new NeedsGeneralPath(`a variant of ${target.name} does not say which it is`);
    return fields.toSorted((one, other) => Number(one.extraKeys === true) - Number(other.extraKeys === true));
  }

  extraKeys(frame: Frame, o: I32, declared: readonly string[], _isEmpty: I32, loop: ItemLoop): void {
    loop(this, (readKey) => {
      const key = readKey();
      frame.leaveIf(wordIndex(frame, key, declared).ge(0));
      this.#key(frame, o, key);
    });
  }

  hasColumnsFor(): boolean {
    return false;
  }

  asJson(_frame: Frame, _o: I32, write: (json: NestingWriter) => void): void {
    write(this);
  }

  items(frame: Frame, o: I32, isList: boolean, loop: ItemLoop): void {
    const beforeItem = (key: () => Span) => (isList ? put(frame.f, o, COMMA) : this.#key(frame, o, key()));
    this.#between(frame, o, isList ? '[]' : '{}', () => loop(this, beforeItem));
  }

  beforeField(frame: Frame, o: I32, name: string): void {
    writeLiteral(frame, { o }, `,${JSON.stringify(name)}:`);
  }

  absent(): void {}

  null(frame: Frame, o: I32): void {
    writeLiteral(frame, { o }, 'null');
  }

  scalar(values: Evaluator, o: I32, node: Expression, { kind }: FieldType): void {
    const { frame, bindings, pieces } = values;
    const value = bindings.valueOf(node);
    if (value?.type === 'json') return writeJson(frame, o, value);
    const isText =
      kind === 'json' ? (value?.type ?? node.type) === 'text' : kind === 'string' || kind === 'enum';
    if (!isText && value?.type !== 'date') return pieces.write({ o }, node);
    const characters = factsOf(node, bindings)?.characters;
    if (characters === undefined || JSON.stringify(characters) !== `"${characters}"`)
      return frame.f.set(o, frame.f.call(writeString, { o, ...values.span(node) }).o);
    writeLiteral(frame, { o }, '"');
    pieces.write({ o }, node);
    writeLiteral(frame, { o }, '"');
  }

  #key({ f }: Frame, o: I32, key: Span): void {
    put(f, o, COMMA);
    f.set(o, f.call(writeString, { o, ...key }).o);
    put(f, o, COLON);
  }

  #between({ f }: Frame, o: I32, brackets: string, members: () => void): void {
    const start = f.let(o);
    members();
    f.storeByte(start, byteOf(brackets));
    f.increase(o, o.eq(start));
    put(f, o, brackets.charCodeAt(1));
  }
}
