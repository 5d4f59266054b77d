import type { MatchRank, SourcePath } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { Schema } from '../schema/types';

/** Where a target field's value comes from. `pair` is an index into the plan's pairs. */
export type Origin =
  | { readonly kind: 'field'; readonly path: SourcePath; readonly rank: MatchRank; readonly pair?: number }
  /** A nested target, filled from flat fields of the same source record. */
  | { readonly kind: 'gathered'; readonly paths: readonly SourcePath[]; readonly pair: number }
  | { readonly kind: 'none' };

export interface FieldPlan {
  readonly target: DescribedField;
  readonly origin: Origin;
}

export interface PairPlan {
  readonly from: Schema;
  readonly to: Schema;
  readonly sources: readonly DescribedField[];
  readonly fields: readonly FieldPlan[];
}

/** Every decision about which source feeds which target. The first pair is the one that was asked for. */
export interface Plan {
  readonly pairs: readonly PairPlan[];
}

export type Policy = 'error' | 'warn' | 'ignore';

export interface Policies {
  readonly unmappedTarget?: Policy;
  readonly unusedSource?: Policy;
}

export function pathsRead(origin: Origin): readonly SourcePath[] {
  if (origin.kind === 'none') return [];
  return origin.kind === 'field' ? [origin.path] : origin.paths;
}

export function nestedPairOf(origin: Origin): number | undefined {
  return origin.kind === 'none' ? undefined : origin.pair;
}
