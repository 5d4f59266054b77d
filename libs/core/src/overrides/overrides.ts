import type { Enum, Schema } from '../schema/types';

// Pair options as the compiler takes them: checked, copied, and with every name that they mention resolved.

export type HostFunction = (argument: never) => unknown;

export interface Retag {
  readonly tags?: string;
  readonly plain?: boolean;
  /** The enums that `tags` mentions. */
  readonly enums?: ReadonlyMap<string, Enum>;
}

export interface FieldSetting extends Retag {
  readonly from?: string;
  readonly constant?: unknown;
  readonly formula?: string;
  readonly compute?: HostFunction;
  readonly ignore?: boolean;
  readonly members?: ReadonlyMap<string, string>;
}

export interface SourceSetting extends Retag {
  readonly ignore?: boolean;
  readonly spread?: boolean;
}

export interface PairSettings {
  readonly fields: ReadonlyMap<string, FieldSetting>;
  readonly sourceFields: ReadonlyMap<string, SourceSetting>;
  readonly targetClass?: new () => unknown;
  readonly factory?: HostFunction;
  readonly variants?: { readonly by: string; readonly cases: ReadonlyMap<string, Variant> };
}

export interface Variant {
  readonly from: Schema;
  readonly to: Schema;
  readonly settings: PairSettings;
}

export interface TypeNames {
  readonly from: string;
  readonly to: string;
}

export interface Overrides {
  readonly settings: PairSettings;
  readonly nested: readonly (TypeNames & { readonly settings: PairSettings })[];
  readonly converters: readonly (TypeNames & { readonly convert: HostFunction })[];
  readonly filter?: string | HostFunction;
  readonly preserveReferences?: boolean;
  readonly reverseOf?: Overrides;
  /** Present when an existing target is to be updated. */
  readonly update?: { readonly skipNulls: boolean };
}

export const NO_SETTINGS: PairSettings = { fields: new Map(), sourceFields: new Map() };
export const NO_OVERRIDES: Overrides = { settings: NO_SETTINGS, nested: [], converters: [] };

export const WAYS_TO_FILL = ['from', 'constant', 'formula', 'compute', 'ignore'] as const;

export function saysHowToFill(setting: FieldSetting | undefined): boolean {
  return WAYS_TO_FILL.some((way) => setting?.[way] !== undefined);
}

/** `Order` also names `shop.Order`. */
export function isNamed(declared: string, written: string): boolean {
  return declared === written || declared.endsWith(`.${written}`);
}
