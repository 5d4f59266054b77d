import { constant, NULL } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import type { FieldType } from '../schema/types';
import type { BlockBuilder } from './block-builder';

/** One level of a field: the field itself, or the items of its list. */
export interface Slot {
  readonly type: FieldType;
  readonly nullable: boolean;
  readonly primitive?: boolean;
  readonly default?: Expression;
  readonly nullMarker?: Expression;
}

/** In an update, leaves the target's value as it is. */
export const SKIP = constant(undefined);

const PRIMITIVE_ZEROS: Partial<Record<FieldType['kind'], Expression>> = {
  boolean: constant(false),
  int32: constant(0),
  int64: constant(0n),
  float64: constant(0, 'float'),
};

/** What a target holds for null, or undefined if it cannot take one. */
export function valueForNull(target: Slot): Expression | undefined {
  const marker = 'item' in target.type ? undefined : target.nullMarker;
  const nothing = (target.primitive && PRIMITIVE_ZEROS[target.type.kind]) || NULL;
  return target.default ?? marker ?? (target.nullable ? nothing : undefined);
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

export function itemsOf(slot: Slot, item: FieldType): Slot {
  return { type: item, nullable: item.nullable, nullMarker: slot.nullMarker };
}
