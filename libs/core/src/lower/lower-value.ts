import { refuse } from '../diagnostics/refusal';
import type { Expression } from '../ir/nodes';
import type { HostFunction } from '../overrides/overrides';
import type { FieldTraits } from '../plugin/rule';
import { elementOf, formatType, scalarKindOf } from '../schema/type-expression';
import type { BlockBuilder } from './block-builder';
import { callHost } from './host-calls';
import { lowerScalar, readScalar } from './lower-scalar';
import { exitWhenNull, itemsOf, type Slot } from './nulls';
import { isRecord } from './source-paths';
import { guardType } from './type-checks';

export interface NestedRoutines {
  readonly routine: number;
  /** For an update: the routine to use instead where the target already has a record. */
  readonly patch?: { readonly routine: number; readonly existing: Expression };
}

/** What stays the same from a field down to the items of its lists. */
export interface FieldContext {
  readonly sourceTraits: FieldTraits;
  readonly targetTraits: FieldTraits;
  /** For the records that the field holds, if it holds any. */
  readonly nested?: NestedRoutines;
  readonly converter?: HostFunction;
  readonly members?: ReadonlyMap<string, string>;
}

/** Converts the value at the builder's site, which may be anything. */
export function lowerValue(ir: BlockBuilder, source: Slot, target: Slot, context: FieldContext): Expression {
  const { site } = ir;
  const [from, to] = [source.type, target.type];
  exitWhenNull(ir, ir.isNull(site.value), target);

  const [sourceKind, targetKind] = [scalarKindOf(from), scalarKindOf(to)];
  const scalarSource = sourceKind && { ...source, kind: sourceKind, traits: context.sourceTraits };
  if (context.converter && !('item' in from) && !('item' in to)) {
    if (!scalarSource) guardType(ir, site.value, 'record');
    const value = scalarSource ? readScalar(ir, site.value, scalarSource, target) : site.value;
    return lowerGiven(ir, callHost(ir, 'convert', context.converter, value), target, context.targetTraits);
  }
  if (scalarSource && targetKind) {
    const scalarTarget = {
      ...target,
      kind: targetKind,
      traits: context.targetTraits,
      members: context.members,
    };
    return lowerScalar(ir, site.value, scalarSource, scalarTarget);
  }
  if (from.kind !== to.kind) refuse(`There is no conversion from ${formatType(from)} to ${formatType(to)}.`);
  if (!('item' in from && 'item' in to)) return lowerNested(ir, context.nested!, false);

  guardType(ir, site.value, from.kind);
  const [variable, item] = [ir.variable('items', 'opaque'), ir.variable('item', 'opaque')];
  const body = ir.block((inner) => {
    inner.site = { path: [], value: item };
    return lowerValue(inner, itemsOf(source, from.item), itemsOf(target, to.item), context);
  });
  ir.emit({ kind: 'each', variable, over: from.kind, item, body, site });
  return variable;
}

/** Checks a value that a user gave for the target. A nested record is the user's to get right. */
export function lowerGiven(
  ir: BlockBuilder,
  value: Expression,
  target: Slot,
  traits: FieldTraits,
): Expression {
  const { type } = target;
  ir.site = { path: ir.site.path, value };
  if (scalarKindOf(elementOf(type))) {
    const sourceTraits = { representation: traits.representation };
    return lowerValue(ir, { type, nullable: false }, target, { sourceTraits, targetTraits: traits });
  }
  exitWhenNull(ir, ir.isNull(value), target);
  guardType(ir, value, type.kind as 'record' | 'list' | 'dictionary');
  return value;
}

export function lowerNested(
  ir: BlockBuilder,
  { routine, patch }: NestedRoutines,
  sameRecord: boolean,
): Expression {
  const call = (inner: BlockBuilder, called: { routine: number; existing?: Expression }) => {
    const variable = inner.variable('record', 'opaque');
    inner.emit({ kind: 'nested', variable, site: inner.site, sameRecord, ...called });
    return variable;
  };
  if (patch) {
    const existing = ir.let('present', patch.existing);
    ir.exitWhen(isRecord(existing), (inner) => call(inner, { routine: patch.routine, existing }));
  }
  return call(ir, { routine });
}
