import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { Expression, RecordRoutine } from '@fieldcast/core/backend';
import { byteOf, COLON, COMMA } from '../ascii';
import type { Evaluator } from '../compile/evaluator';
import type { Frame } from '../compile/frame';
import { writeLiteral } from '../compile/pieces';
import { writeCompact } from '../kernels/json/write-compact';
import { writeString } from '../kernels/json/write-string';
import { put, type Span } from '../kernels/spans';
import type { JsonOutput } from '../layout';
import type { I32 } from '../wasm/expressions';
import { factsOf } from './text-facts';
import type { NestingWriter } from './writer';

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

  /** A variant of the model has its own order, and may have its own type for a name. */
  fieldsOf(target: Schema, { to }: RecordRoutine): readonly Field[] {
    const cases = [
      ...(target.variants?.cases.values() ?? []),
      ...(target.variants?.fallback ? [target.variants.fallback] : []),
    ];
    return (cases.find(({ name }) => name === to) ?? target).fields;
  }

  hasColumnsFor(): boolean {
    return false;
  }

  asJson(_frame: Frame, _o: I32, write: (json: NestingWriter) => void): void {
    write(this);
  }

  items(frame: Frame, o: I32, isList: boolean, loop: (beforeItem: (key: () => Span) => void) => void): void {
    const { f } = frame;
    this.#between(frame, o, isList ? '[]' : '{}', () =>
      loop((key) => {
        put(f, o, COMMA);
        if (isList) return;
        f.set(o, f.call(writeString, { o, ...key() }).o);
        put(f, o, COLON);
      }),
    );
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
    if (value?.type === 'json')
      return frame.f.set(o, frame.f.call(writeCompact, { o, start: value.start, end: value.end }).o);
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

  #between({ f }: Frame, o: I32, brackets: string, members: () => void): void {
    const start = f.let(o);
    members();
    f.storeByte(start, byteOf(brackets));
    f.increase(o, o.eq(start));
    put(f, o, brackets.charCodeAt(1));
  }
}
