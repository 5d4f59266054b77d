import { refuse } from '../diagnostics/refusal';
import { coreHelper } from '../ir/core-helpers';
import type { Each, Expression } from '../ir/nodes';
import type { HostFunction, Table } from '../overrides/overrides';
import type { FieldTraits } from '../plugin/rule';
import { elementOf, formatType, scalarKindOf } from '../schema/type-expression';
import type { BlockBuilder } from './block-builder';
import { callHost } from './host-calls';
import { copyJson, jsonAsScalar, scalarToJson } from './lower-json';
import { lowerScalar, readScalar, type ScalarSlot } from './lower-scalar';
import { lowerTable, withNullKey } from './lower-table';
import { exitWhenMissing, itemsOf, type Slot } from './nulls';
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
  readonly table?: Table;
  readonly members?: ReadonlyMap<string, string>;
}

/** Converts the value at the builder's site, which may be anything. */
export function lowerValue(ir: BlockBuilder, source: Slot, target: Slot, context: FieldContext): Expression {
  const { table, targetTraits } = context;
  exitWhenMissing(ir, ir.site.value, table ? withNullKey(table, target, targetTraits) : target);
  return lowerPresent(ir, source, target, context);
}

/** Converts the value at the builder's site, which is not null. */
export function lowerPresent(
  ir: BlockBuilder,
  source: Slot,
  target: Slot,
  context: FieldContext,
): Expression {
  const { sourceTraits, targetTraits, converter, table, members } = context;
  const [from, to] = [source.type, target.type];
  if ('item' in from || 'item' in to) return lowerItems(ir, source, target, context);
  const [sourceKind, targetKind] = [scalarKindOf(from), scalarKindOf(to)];
  let scalar: ScalarSlot | undefined = sourceKind && { ...source, kind: sourceKind, traits: sourceTraits };

  if (converter) {
    if (from.kind === 'record') guardType(ir, ir.site.value, 'record');
    const value = scalar ? readScalar(ir, ir.site.value, scalar, target) : ir.site.value;
    return lowerGiven(ir, callHost(ir, 'convert', converter, value), target, targetTraits);
  }
  if (
    from.kind === 'json' &&
    to.kind === 'json' &&
    !(sourceTraits.representation ?? targetTraits.representation ?? table)
  )
    return from.foreign && to.foreign ? ir.site.value : copyJson(ir, ir.site.value);
  if (from.kind === 'json') scalar = jsonAsScalar(ir, source, sourceTraits);

  if (table)
    return lowerTable(
      ir,
      table,
      scalar ?? refuse(`A table cannot look up a ${formatType(from)}.`),
      target,
      targetTraits,
    );
  if (scalar && to.kind === 'json') return scalarToJson(ir, scalar, target, targetTraits);
  if (scalar && targetKind)
    return lowerScalar(ir, ir.site.value, scalar, {
      ...target,
      kind: targetKind,
      traits: targetTraits,
      members,
    });
  return from.kind === to.kind ? lowerNested(ir, context.nested!, false) : refuseTypes(source, target);
}

/** A `json` value opposite a list or `Record` is one of those. */
function lowerItems(ir: BlockBuilder, source: Slot, target: Slot, context: FieldContext): Expression {
  const [from, to] = [source.type, target.type];
  const over = ('item' in from ? from.kind : to.kind) as Each['over'];
  if ([from, to].some(({ kind }) => kind !== over && kind !== 'json')) refuseTypes(source, target);
  if (from.kind === 'json')
    ir.site = { ...ir.site, value: ir.let('items', ir.call(coreHelper('openJson'), ir.site.value)) };
  const items = (slot: Slot) => itemsOf(slot, 'item' in slot.type ? slot.type.item : slot.type);
  return lowerEach(ir, over, (inner) => lowerValue(inner, items(source), items(target), context));
}

/** Makes a new list or dictionary from the one at the builder's site. Each item is at the site of `lowerItem`. */
export function lowerEach(
  ir: BlockBuilder,
  over: Each['over'],
  lowerItem: (ir: BlockBuilder) => Expression,
): Expression {
  const { site } = ir;
  guardType(ir, site.value, over);
  const [variable, item] = [ir.variable('items', 'opaque'), ir.variable('item', 'opaque')];
  const body = ir.block((inner) => {
    inner.site = { path: [], value: item };
    return lowerItem(inner);
  });
  ir.emit({ kind: 'each', variable, over, item, body, site });
  return variable;
}

function refuseTypes(source: Slot, target: Slot): never {
  return refuse(
    `There is no conversion from ${formatType(source.type)} to ${formatType(target.type)}. Change one of the types, or give the field an override.`,
  );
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
  if (elementOf(type).kind !== 'record') {
    const sourceTraits = { representation: traits.representation };
    return lowerValue(ir, { type, nullable: false }, target, { sourceTraits, targetTraits: traits });
  }
  exitWhenMissing(ir, value, target);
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
