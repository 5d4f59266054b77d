import { ABSENT, constant, NULL, operation } from '../ir/expressions';
import type { Constant, Expression } from '../ir/nodes';
import type { FieldType } from '../schema/types';
import type { BlockBuilder } from './block-builder';

/** The value that stands for null in a field. */
export interface NullMarker {
  readonly written: Constant;
  /** `written`, and the tag's own literal where that differs. */
  readonly spellings: readonly Constant[];
  /** The text that the field's representation makes of it, if it reads it. */
  readonly encoded?: string;
}

/** One level of a field: the field itself, or the items of its list. */
export interface Slot {
  readonly type: FieldType;
  readonly nullable: boolean;
  readonly primitive?: boolean;
  readonly lenient?: boolean;
  readonly default?: Expression;
  readonly nullMarker?: NullMarker;
  /** What an optional target gives to leave its key out. */
  readonly leftOut?: Expression;
  /** What a target gives for an absent key, if that is not what it gives for null. */
  readonly absent?: Expression;
  /** In an update: an absent key says nothing, whatever the source's type makes of it. */
  readonly skipsAbsent?: boolean;
}

const PRIMITIVE_ZEROS: Partial<Record<FieldType['kind'], Expression>> = {
  boolean: constant(false),
  int32: constant(0),
  int64: constant(0n),
  float64: constant(0, 'float'),
};

/** What a target holds for null, or undefined if it cannot take one. */
export function valueForNull(target: Slot): Expression | undefined {
  const marker = 'item' in target.type ? undefined : target.nullMarker?.written;
  const nothing = (target.primitive && PRIMITIVE_ZEROS[target.type.kind]) || NULL;
  return target.default ?? marker ?? (target.nullable ? nothing : target.leftOut);
}

export function writesZeroForNull(target: Slot): boolean {
  const zero = PRIMITIVE_ZEROS[target.type.kind];
  return zero !== undefined && valueForNull(target) === zero;
}

export function exitWhenNull(ir: BlockBuilder, condition: Expression, target: Slot): void {
  const value = valueForNull(target);
  if (value) return ir.exitWhen(condition, () => value);
  ir.guard(ir.not(condition), {
    code: 'missing-value',
    reason: 'the target needs a value. Fill it in, give the target a default, or make it nullable.',
  });
}

export function isAbsent(value: Expression): Expression {
  return operation('equal', 'boolean', value, ABSENT);
}

/** Ends the block if a value, as the record holds it, is absent or null. */
export function exitWhenMissing(ir: BlockBuilder, value: Expression, target: Slot): void {
  const { absent } = target;
  if (absent) ir.exitWhen(isAbsent(value), () => absent);
  exitWhenNull(ir, ir.isNull(value), target);
}

export function itemsOf(slot: Slot, item: FieldType): Slot {
  return { type: item, nullable: item.nullable, nullMarker: slot.nullMarker, lenient: slot.lenient };
}
