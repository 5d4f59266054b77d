import { operation } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { leafOf, type SourcePath } from '../match/source-index';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { BlockBuilder } from './block-builder';
import { sourceSlot } from './literals';
import { exitWhenNull, type Slot } from './nulls';
import { guardType } from './type-checks';

export function property(record: Expression, key: string): Expression {
  return operation({ kind: 'property', key }, 'opaque', record);
}

export function isRecord(value: Expression): Expression {
  return operation({ kind: 'isType', of: 'record' }, 'boolean', value);
}

/** Moves the builder's site down the path, and gives the slot there. A null on the way is a null value. */
export function follow(
  ir: BlockBuilder,
  record: Expression,
  path: SourcePath,
  target: Slot,
  report: Diagnostic[],
): Slot {
  ir.site = { path: [], value: record };
  path.forEach(({ field: { name } }, depth) => {
    const { path: above, value: parent } = ir.site;
    if (depth > 0) {
      exitWhenNull(ir, ir.isNull(parent), target);
      guardType(ir, parent, 'record');
    }
    ir.site = { path: [...above, name], value: ir.let('value', property(parent, name)) };
  });
  return sourceSlot(leafOf(path), report);
}

export function mayBeNull(path: SourcePath): boolean {
  return path.some((step) => step.nullable) || leafOf(path).traits.nullText !== undefined;
}

export function isAbsent(ir: BlockBuilder, record: Expression, [step, ...rest]: SourcePath): Expression {
  const value = property(record, step!.field.name);
  if (rest.length === 0) return ir.isNull(value);
  return ir.or(ir.isNull(value), ir.and(isRecord(value), isAbsent(ir, value, rest)));
}
