import type { Expression, Variable } from '../ir/nodes';
import type { SourcePath } from '../match/source-index';
import type { GatheredOrigin } from '../plan/plan';
import type { BlockBuilder } from './block-builder';
import { lowerNested, type NestedRoutines } from './lower-value';
import { exitWhenNull, isAbsent, type Slot } from './nulls';
import { holdsAlong, isRecord } from './source-paths';

/** A nested target that is filled from flat sources, and is null where they all are. */
export function lowerGathered(
  ir: BlockBuilder,
  source: Variable,
  origin: GatheredOrigin,
  slot: Slot,
  routines: NestedRoutines,
): Expression {
  const paths = origin.computes ? [] : origin.paths;
  exitWhenAllAbsent(ir, source, paths, slot);
  if ((slot.nullable || slot.default || slot.leftOut) && paths.length > 0) {
    const conditions = paths.map((path) => holdsAlong(ir, source, path, (value) => ir.isNull(value)));
    if (routines.patch) {
      const isNew = ir.not(isRecord(routines.patch.existing));
      const saysAll =
        slot.skipsAbsent && ir.not(ir.or(...paths.map((path) => holdsAlong(ir, source, path, isAbsent))));
      if (origin.keepsFields) conditions.push(isNew);
      else if (saysAll) conditions.push(ir.or(isNew, saysAll));
    }
    exitWhenNull(ir, ir.and(...conditions), slot);
  }
  ir.site = { path: [], value: source };
  return lowerNested(ir, routines, true);
}

export function exitWhenAllAbsent(
  ir: BlockBuilder,
  source: Variable,
  paths: readonly SourcePath[],
  { absent }: Slot,
): void {
  if (absent && paths.length > 0)
    ir.exitWhen(ir.and(...paths.map((path) => holdsAlong(ir, source, path, isAbsent))), () => absent);
}
