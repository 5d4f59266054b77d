import { refuse } from '../diagnostics/refusal';
import { VALUE_TYPES } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import type { FormulaType } from '../plugin/formula';
import type { Value } from '../plugin/ir';
import type { FieldTraits, Representation } from '../plugin/rule';
import { formatType, scalarKindOf } from '../schema/type-expression';
import type { FieldType, ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { typed } from './expression-builder';
import { isMarker } from './null-markers';
import { exitWhenNull, type Slot } from './nulls';
import { isType, jsonAsText, readAs } from './type-checks';

const PLAIN_FORMS: readonly ScalarKind[] = ['Date', 'decimal', 'string'];

const RESERVED = {
  code: 'reserved-value',
  reason: "it would become the target's marker for null. Choose a marker that no real value has.",
};

export interface ScalarSlot extends Slot {
  readonly kind: ScalarKind;
  readonly traits: FieldTraits;
  readonly members?: ReadonlyMap<string, string>;
}

/** The steps of "Conversions" in the naming reference, for an input that is not null. */
export function lowerScalar(
  ir: BlockBuilder,
  input: Expression,
  source: ScalarSlot,
  target: ScalarSlot,
): Expression {
  return convertTyped(ir, readScalar(ir, input, source, target), source, target);
}

/** The steps that concern the source alone. */
export function readScalar(
  ir: BlockBuilder,
  input: Expression,
  source: ScalarSlot,
  target: Slot,
): Expression {
  const { kind, nullMarker, traits } = source;
  const isLenient = source.lenient && (kind !== 'Date' || traits.readOther);
  const value = isLenient ? readLeniently(ir, input, source) : readAs(ir, input, kind);
  if (nullMarker) exitWhenNull(ir, isMarker(ir, value, kind, nullMarker), target);
  if (!traits.prepare) return value;
  const prepared = ir.let('prepared', traits.prepare(ir, value));
  // Fixed-width text pads its marker like any other value.
  if (nullMarker) exitWhenNull(ir, isMarker(ir, prepared, kind, nullMarker), target);
  return prepared;
}

function readLeniently(outer: BlockBuilder, input: Expression, { kind, traits }: ScalarSlot): Expression {
  return outer.compute('value', VALUE_TYPES[kind], (ir) => {
    ir.exitWhen(ir.not(isType(input, kind)), (other) => {
      const text = jsonAsText(other, input);
      return traits.readOther?.(other, text) ?? other.convert(text, 'string', kind);
    });
    return readAs(ir, input, kind);
  });
}

export function convertTyped(
  ir: BlockBuilder,
  value: Expression,
  source: ScalarSlot,
  target: ScalarSlot,
): Expression {
  const [reader, writer] = representationsOf(source, target) ?? [];
  if (source.kind === 'string') {
    const staysText = !reader && source.type.kind === 'string' && target.type.kind === 'string';
    if (!(staysText || reader?.readsBlank) || source.traits.blankIsNull || target.traits.blankIsNull) {
      if (staysText) ir.loses('blank text becomes null');
      exitWhenNull(ir, ir.isBlank(value), target);
    }
  }
  if (source.nullable && reader?.isNull) exitWhenNull(ir, typed(reader.isNull(ir, value)), target);

  let result: Value;
  if (reader && writer) {
    const parts = reader.decode(ir, value);
    const marker = source.nullMarker?.encoded;
    if (marker !== undefined && reader.isSame)
      exitWhenNull(ir, typed(reader.isSame(ir, parts, marker)), target);
    result = writer.encode(ir, parts, target.members);
  } else {
    result = convertPlain(ir, value, source, target);
  }
  const { kind, nullMarker, traits } = target;
  if (traits.finish) result = traits.finish(ir, ir.let('written', result));
  if (nullMarker) {
    result = ir.let('written', result);
    ir.guard(ir.not(isMarker(ir, result, kind, nullMarker)), RESERVED);
    const readBack = traits.prepare && ir.let('readBack', traits.prepare(ir, result));
    if (readBack) ir.guard(ir.not(isMarker(ir, readBack, kind, nullMarker)), RESERVED);
    if (kind === 'string' && nullMarker.encoded !== undefined && writer?.spellingVaries && writer.isSame) {
      const parts = writer.decode(ir, readBack ?? result);
      ir.guard(ir.not(writer.isSame(ir, parts, nullMarker.encoded)), RESERVED);
    }
  }
  return typed(result);
}

/** What a field means, not how it is held: a date, an exact number, or an enum's name. */
export function plainKindOf(type: FieldType, { representation }: FieldTraits): FormulaType | undefined {
  const kind =
    PLAIN_FORMS.find((form) => representation?.opposite({ kind: form, nullable: false })) ??
    scalarKindOf(type);
  return kind && { kind, members: type.kind === 'enum' ? type.enum.members : representation?.members };
}

function representationsOf(
  source: ScalarSlot,
  target: ScalarSlot,
): [Representation, Representation] | undefined {
  const [given, wanted] = [source.traits.representation, target.traits.representation];
  const tagged = given ?? wanted;
  if (!tagged) return undefined;
  const implied = (side: string, type: FieldType) =>
    tagged.opposite(type) ??
    refuse(
      `The ${side} is a plain ${formatType(type)}, which does not say how it holds ${tagged.family} values. Tag it.`,
    );
  const [reader, writer] = [
    given ?? implied('source', source.type),
    wanted ?? implied('target', target.type),
  ];
  if (reader.family !== writer.family)
    refuse(`The source holds ${reader.family} values, which cannot become ${writer.family} values.`);
  return [reader, writer];
}

function convertPlain(
  ir: BlockBuilder,
  value: Expression,
  source: ScalarSlot,
  target: ScalarSlot,
): Expression {
  const enums = [source.type, target.type].flatMap((type) => (type.kind === 'enum' ? type.enum : []));
  const [first, second] = enums;
  if (!first) return ir.convert(value, source.kind, target.kind);
  if (
    source.kind !== target.kind ||
    (second && !first.members.every((name) => second.members.includes(name)))
  ) {
    refuse(
      `Converting ${formatType(source.type)} to ${formatType(target.type)} needs @fieldcast/rules-enums.`,
    );
  }
  const failure = { code: 'invalid-enum', reason: `expected a member of ${first.name}.` };
  ir.guard(ir.atMost(0, ir.wordIndex(value, first.members)), failure);
  return value;
}
