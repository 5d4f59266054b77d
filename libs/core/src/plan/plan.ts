import type { MatchRank, SourcePath } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { HostFunction, PairSettings, Table } from '../overrides/overrides';
import type { Formula } from '../plugin/formula';
import type { FieldTraits } from '../plugin/rule';
import type { ScalarKind, Schema, Variants } from '../schema/types';

/** Indexes into the plan's pairs. `patchPair` updates a nested target that is already there. */
export interface NestedPairs {
  readonly pair?: number;
  readonly patchPair?: number;
}

export interface FieldOrigin extends NestedPairs {
  readonly kind: 'field';
  readonly path: SourcePath;
  readonly rank: MatchRank;
  readonly converter?: HostFunction;
  readonly members?: ReadonlyMap<string, string>;
  readonly table?: Table;
}

export interface FormulaOrigin {
  readonly kind: 'formula';
  readonly text: string;
  readonly formula: Formula;
  /** Lines up with the formula's references. */
  readonly paths: readonly SourcePath[];
  /** What the rules make of a result of this kind. */
  readonly traitsOf: (kind: ScalarKind) => FieldTraits;
}

export interface FunctionOrigin {
  readonly kind: 'function';
  readonly compute: HostFunction;
}

/** A nested target, filled from fields of the same source record. */
export interface GatheredOrigin extends NestedPairs {
  readonly kind: 'gathered';
  readonly paths: readonly SourcePath[];
  readonly pair: number;
  /** A function fills part of it, so it may have values although all of `paths` are null. */
  readonly computes: boolean;
  /** In an update: it has fields without a source, which making it null would lose. */
  readonly keepsFields: boolean;
}

/** Where a target field's value comes from. */
export type Origin =
  | FieldOrigin
  | FormulaOrigin
  | FunctionOrigin
  | GatheredOrigin
  | { readonly kind: 'constant'; readonly value: unknown }
  /** `ignored` is by an override. `failed` has been reported. `lacking` fails each record of a fallback pair. */
  | { readonly kind: 'none' | 'ignored' | 'failed' | 'lacking' };

export interface FieldPlan {
  readonly target: DescribedField;
  readonly origin: Origin;
}

/** A pair that is to be planned. */
export interface PairRequest {
  readonly from: Schema;
  readonly to: Schema;
  readonly settings: PairSettings;
  /** Whether it gives changes to an existing target, rather than a new one. */
  readonly patches: boolean;
  /** In an update: it makes a nested record only where the target has none to change. */
  readonly isFallback: boolean;
  /** Present in a case of variants. */
  readonly chosen?: {
    /** The declared variants that led here, which are not chosen from again. */
    readonly from: ReadonlySet<Variants | undefined>;
    /** The source fields that chose it, which its target need not take. */
    readonly by: readonly string[];
    /** Where that side alone has variants: the normalised ids in all of its cases, which this one may lack. */
    readonly ofSomeSource: ReadonlySet<string>;
    readonly ofSomeTarget: ReadonlySet<string>;
  };
}

export interface VariantsPlan {
  readonly by: SourcePath;
  /** Indexes into the plan's pairs, as `fallback` is. */
  readonly cases: ReadonlyMap<string, number>;
  readonly fallback?: number;
  /** Present if they come from the types, and not from an override. */
  readonly declared?: { readonly from?: Variants; readonly to?: Variants };
}

export interface PairPlan extends PairRequest {
  readonly role: 'whole' | 'gathered';
  readonly sources: readonly DescribedField[];
  /** Empty where there are variants. */
  readonly fields: readonly FieldPlan[];
  readonly variants?: VariantsPlan;
}

/** Every decision about which source feeds which target. The first pair is the one that was asked for. */
export interface Plan {
  readonly pairs: readonly PairPlan[];
  readonly filter?: FormulaOrigin | FunctionOrigin;
}

export type Policy = 'error' | 'warn' | 'ignore';

export interface Policies {
  readonly unmappedTarget?: Policy;
  readonly unusedSource?: Policy;
}

export function pathsRead(origin: Origin): readonly SourcePath[] {
  if (origin.kind === 'field') return [origin.path];
  return 'paths' in origin ? origin.paths : [];
}

export function gatheredOrigin(
  fields: readonly FieldPlan[],
  pair: number,
  patchPair?: number,
): GatheredOrigin {
  const origins = fields.map(({ origin }) => origin);
  return {
    kind: 'gathered',
    pair,
    patchPair,
    paths: origins.flatMap(pathsRead),
    computes: origins.some(
      (origin) => origin.kind === 'function' || (origin.kind === 'gathered' && origin.computes),
    ),
    keepsFields: origins.some((origin) =>
      origin.kind === 'gathered' ? origin.keepsFields : ['none', 'ignored', 'lacking'].includes(origin.kind),
    ),
  };
}

export function nestedPairOf(origin: Origin): number | undefined {
  return 'pair' in origin ? origin.pair : undefined;
}

/** The indexes of the pairs that variants choose from, each once. */
export function casePairsOf(variants: VariantsPlan | undefined): number[] {
  return variants ? [...new Set([...variants.cases.values(), variants.fallback ?? []].flat())] : [];
}
