import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { Block, Expression, RecordRoutine, Routine } from '@fieldcast/core/backend';
import type { WasmFunction } from '../wasm/body';
import { I32 } from '../wasm/expressions';
import { ownFunction } from '../wasm/function';
import type { ItemLoop, Writer } from '../write/writer';
import type { ConversionForm } from './conversion';
import { Evaluator } from './evaluator';
import { type Compilation, Frame, POSITION } from './frame';
import type { ModuleConversions } from './module-conversions';
import { NeedsGeneralPath } from './needs-general-path';
import { emitBlock, emitField, emitStep } from './steps';
import { isScalar, type ScalarPlace, type SourceRecord } from './values';

/** The engine's optimiser takes more than linear time in a function's size, so wide types get several. */
const FIELDS_IN_A_FUNCTION = 32;

const PARAMETERS = { o: I32, base: I32 };
type RecordFunction = WasmFunction<typeof PARAMETERS, typeof POSITION>;

/** Where a routine's result goes. `target` is the file's type, which for a variant also has the others' fields. */
interface Destination {
  readonly target: Schema;
  readonly writer: Writer;
}

/** Makes functions that convert a source record straight into the output. */
export class RecordCompiler {
  readonly #functions = new Map<Schema, Map<string, RecordFunction[]>>();

  constructor(
    private readonly compilation: Compilation,
    private readonly conversions: ModuleConversions,
  ) {}

  /** Emits the calls that write the record. */
  write(frame: Frame, o: I32, routine: number, source: SourceRecord, destination: Destination): void {
    const { target, writer } = destination;
    const known = this.#functions.get(target) ?? new Map<string, RecordFunction[]>();
    const key = `${routine} ${writer.key} ${source.key}`;
    const chosen = this.compilation.program.routines[routine]!;
    const parts = known.get(key) ?? this.#partsOf(chosen, source, destination);
    this.#functions.set(target, known.set(key, parts));
    const callAll = () =>
      parts.forEach((part) => frame.follow(frame.f.call(part, { o, base: source.base }), o));
    if (chosen.kind === 'value') callAll();
    else writer.record(frame, o, callAll);
  }

  #partsOf(routine: Routine, source: SourceRecord, destination: Destination): RecordFunction[] {
    const define = (suffix: string, emit: (values: Evaluator, o: I32) => void) =>
      ownFunction(`${routine.from}->${routine.to}${suffix}`, PARAMETERS, POSITION, (f, { o, base }) => {
        const values = new Evaluator(new Frame(f, this.compilation));
        values.bindings.bind(routine.source, { type: 'record', record: source.at(base) });
        emit(values, o);
        f.return({ position: o });
      });
    const { target, writer } = destination;
    if (routine.kind === 'value') {
      const emit = (values: Evaluator, o: I32) =>
        emitBlock(values, routine.block, (result) => this.#record(values, o, result, destination));
      return [define('', emit)];
    }
    if (routine.construction.kind !== 'literal' || routine.existing)
      throw new NeedsGeneralPath('it makes objects of a class');

    const programs = new Map(routine.fields.map((field) => [field.key, field]));
    const size = routine.fields.some(({ opening }) => opening?.length) ? Infinity : FIELDS_IN_A_FUNCTION;
    const fields = writer.fieldsOf(target, routine);
    const parts: RecordFunction[] = [];
    for (let first = 0; first < fields.length; first += size) {
      const emit = (values: Evaluator, o: I32) => {
        if (first === 0) emitOpenings(values, routine);
        for (const field of fields.slice(first, first + size))
          values.frame.f.scoped(() =>
            this.#field(values, o, programs.get(field.name), field, fields, writer),
          );
      };
      parts.push(define(fields.length > size ? `:${first}` : '', emit));
    }
    return parts;
  }

  #field(
    values: Evaluator,
    o: I32,
    program: RecordRoutine['fields'][number] | undefined,
    field: Field,
    all: readonly Field[],
    writer: Writer,
  ): void {
    const { frame } = values;
    if (!program) return writer.absent(values, o, field);
    frame.blame(field.name);
    if (field.extraKeys) {
      const declared = all.flatMap(({ name, aliases = [], extraKeys }) =>
        extraKeys ? [] : [name, ...aliases],
      );
      return emitField(values, program.block, (result) => {
        const { isEmpty, loop } = this.#items(values, o, result, field.type);
        writer.extraKeys(frame, o, declared, isEmpty, loop);
      });
    }
    const start = frame.f.let(o);
    writer.beforeField(frame, o, field.name);
    const leaveOut = () => (frame.f.set(o, start), writer.absent(values, o, field));
    const writeIn = (inner: Evaluator, block: Block, at = o, ifAbsent = leaveOut) =>
      emitField(inner, block, (value) => this.#value(inner, at, value, field.type, writer, ifAbsent));
    if (!isScalar(field.type)) return writeIn(...inPlace(values, program.block));

    const { result } = program.block;
    const { name, body } = result.kind === 'call' ? result.helper : { name: '', body: undefined };
    const place = body && result.kind === 'call' ? placeOf(values, result.operands[0]!) : undefined;
    if (!body || !place) {
      const writeWith = (within: Frame) => {
        const inner = new Evaluator(within, values.bindings);
        writeIn(...inPlace(inner, program.block));
      };
      return this.conversions.areInPlace
        ? frame.quickly(o, writeWith, () => writeWith(frame))
        : writeWith(frame);
    }

    const emit: ConversionForm['emit'] = (within, at, address, ifAbsent) => {
      const inner = new Evaluator(within);
      inner.bindings.bind(body.input, place.read(within, address));
      writeIn(inner, body.block, at, ifAbsent);
    };
    const key = `${place.key} ${this.compilation.request.keepsAbsence} ${writer.key} ${field.type.kind}`;
    this.conversions.write(frame, o, place.address, { name, body, key, emit }, leaveOut);
  }

  #value(
    values: Evaluator,
    o: I32,
    result: Expression,
    type: FieldType,
    writer: Writer,
    leaveOut?: () => void,
  ): void {
    const { frame, bindings } = values;
    const writeNull = () => writer.null(frame, o, type);
    if (result.kind === 'constant' && result.value == null)
      return result.value === undefined && leaveOut ? leaveOut() : writeNull();
    if (type.kind === 'record' && writer.hasColumnsFor(type.schema))
      return this.#record(values, o, result, { target: type.schema, writer });
    if (type.kind === 'record' || 'item' in type) {
      return writer.asJson(frame, o, (json) => {
        if (type.kind === 'record') this.#record(values, o, result, { target: type.schema, writer: json });
        else json.items(frame, o, type.kind === 'list', this.#items(values, o, result, type).loop);
      });
    }
    if (type.kind === 'unsupported') throw new NeedsGeneralPath('a type is not supported');
    if (result.kind === 'constant' || result.kind === 'lookUp' || bindings.isInPieces(result))
      return writer.scalar(values, o, result, type);

    // Given a name, the value is worked out once, and a null can be told first.
    const value = values.held(result);
    const present: Expression = {
      kind: 'variable',
      type: result.type,
      id: -1,
      name: 'result',
      range: result.range,
    };
    const write = () => (bindings.bind(present, value), writer.scalar(values, o, present, type));
    if (!value.isNull) return write();
    const ifNull = () =>
      value.isAbsent && leaveOut ? frame.f.if(value.isAbsent, leaveOut, writeNull) : writeNull();
    if (value.type === 'null') ifNull();
    else frame.f.if(value.isNull, ifNull, write);
  }

  #record(values: Evaluator, o: I32, result: Expression, destination: Destination): void {
    const step = values.bindings.stepOf(result);
    const source = step?.kind === 'nested' ? values.value(step.site.value) : undefined;
    if (step?.kind !== 'nested' || source?.type !== 'record')
      throw new NeedsGeneralPath('a function gives a record');
    this.write(values.frame, o, step.routine, source.record, destination);
  }

  #items(values: Evaluator, o: I32, result: Expression, type: FieldType): { isEmpty: I32; loop: ItemLoop } {
    const { frame, bindings } = values;
    const made = values.itemsOf(result);
    if (!made) return { isEmpty: I32.of(1), loop() {} };
    if (!('item' in type)) throw new NeedsGeneralPath('a list is made into another type');
    const { step, source } = made;
    const loop: ItemLoop = (json, beforeItem) =>
      source.each(frame, (item, key) => {
        beforeItem(key);
        bindings.bind(step.item, item);
        emitBlock(values, step.body, (converted) => this.#value(values, o, converted, type.item, json));
      });
    return { isEmpty: source.isEmpty, loop };
  }
}

/** A field's block, or the body of the one conversion that it calls, with what is to emit it. */
function inPlace(values: Evaluator, block: Block): [Evaluator, Block] {
  const { result } = block;
  if (result.kind !== 'call' || !result.helper.body) return [values, block];
  const inner = new Evaluator(values.frame);
  inner.bindings.bind(result.helper.body.input, values.held(result.operands[0]!));
  return [inner, result.helper.body.block];
}

function placeOf(values: Evaluator, source: Expression): ScalarPlace | undefined {
  if (source.kind !== 'property') return undefined;
  const holder = values.bindings.valueOf(source.operands[0]!);
  return holder?.type === 'record' ? holder.record.placeOf?.(source.key) : undefined;
}

/** Steps whose variables several fields use. They always run, so their place among the fields does not matter. */
function emitOpenings(values: Evaluator, { fields }: RecordRoutine): void {
  for (const { key, opening = [] } of fields) {
    if (opening.length > 0) values.frame.blame(key);
    for (const step of opening) if (step.kind !== 'exit') emitStep(values, step);
  }
}
