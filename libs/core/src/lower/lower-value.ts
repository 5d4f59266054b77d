import { refuse } from '../diagnostics/refusal';
import type { Expression } from '../ir/nodes';
import type { FieldTraits } from '../plugin/rule';
import { formatType } from '../schema/type-expression';
import type { BlockBuilder } from './block-builder';
import { lowerScalar } from './lower-scalar';
import { exitWhenNull, itemsOf, type Slot } from './nulls';
import { guardType, scalarKindOf } from './type-checks';

/** What stays the same from a field down to the items of its lists. */
export interface FieldContext {
  readonly sourceTraits: FieldTraits;
  readonly targetTraits: FieldTraits;
  /** The routine for the records that the field holds, if it holds any. */
  readonly routine?: number;
}

/** Converts the value at the builder's site, which may be anything. */
export function lowerValue(ir: BlockBuilder, source: Slot, target: Slot, context: FieldContext): Expression {
  const { site } = ir;
  const [from, to] = [source.type, target.type];
  exitWhenNull(ir, ir.isNull(site.value), target);

  const [sourceKind, targetKind] = [scalarKindOf(from), scalarKindOf(to)];
  if (sourceKind && targetKind) {
    return lowerScalar(
      ir,
      site.value,
      { ...source, kind: sourceKind, traits: context.sourceTraits },
      { ...target, kind: targetKind, traits: context.targetTraits },
    );
  }
  if (from.kind !== to.kind) refuse(`There is no conversion from ${formatType(from)} to ${formatType(to)}.`);
  if (!('item' in from && 'item' in to)) return lowerNested(ir, context.routine!);

  guardType(ir, site.value, from.kind);
  const [variable, item] = [ir.variable('items', 'opaque'), ir.variable('item', 'opaque')];
  const body = ir.block((inner) => {
    inner.site = { path: [], value: item };
    return lowerValue(inner, itemsOf(source, from.item), itemsOf(target, to.item), context);
  });
  ir.emit({ kind: 'each', variable, over: from.kind, item, body, site });
  return variable;
}

export function lowerNested(ir: BlockBuilder, routine: number): Expression {
  const variable = ir.variable('record', 'opaque');
  ir.emit({ kind: 'nested', variable, routine, site: ir.site });
  return variable;
}
