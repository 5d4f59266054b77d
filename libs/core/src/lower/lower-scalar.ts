import { refuse } from '../diagnostics/refusal';
import { coreHelper } from '../ir/core-helpers';
import type { Expression } from '../ir/nodes';
import type { Value } from '../plugin/ir';
import type { FieldTraits, Representation } from '../plugin/rule';
import { formatType } from '../schema/type-expression';
import type { FieldType, ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { typed } from './expression-builder';
import { exitWhenNull, type Slot } from './nulls';
import { readAs } from './type-checks';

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
  const value = readAs(ir, input, source.kind);
  if (source.nullMarker) exitWhenNull(ir, isMarker(ir, value, source), target);
  if (!source.traits.prepare) return value;
  const prepared = ir.let('prepared', source.traits.prepare(ir, value));
  // Fixed-width text pads its marker like any other value.
  if (source.nullMarker) exitWhenNull(ir, isMarker(ir, prepared, source), target);
  return prepared;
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
    if (!staysText || source.traits.blankIsNull || target.traits.blankIsNull) {
      if (staysText) ir.loses('blank text becomes null');
      exitWhenNull(ir, ir.isBlank(value), target);
    }
  }
  if (source.nullable && reader?.isNull) exitWhenNull(ir, typed(reader.isNull(ir, value)), target);

  let result: Value =
    reader && writer
      ? writer.encode(ir, reader.decode(ir, value), target.members)
      : convertPlain(ir, value, source, target);
  if (target.traits.finish) result = target.traits.finish(ir, ir.let('written', result));
  if (target.nullMarker) {
    result = ir.let('written', result);
    ir.guard(ir.not(isMarker(ir, result, target)), RESERVED);
    const readBack = target.traits.prepare && ir.let('readBack', target.traits.prepare(ir, result));
    if (readBack) ir.guard(ir.not(isMarker(ir, readBack, target)), RESERVED);
  }
  return typed(result);
}

function isMarker(ir: BlockBuilder, value: Value, { kind, nullMarker }: ScalarSlot): Expression {
  if (kind !== 'decimal') return ir.equal(value, nullMarker!);
  // -1 and -1.00 are one number, so the marker matches with any count of trailing zeros.
  return ir.call(coreHelper('sameDecimal', 'boolean'), value, nullMarker!);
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
