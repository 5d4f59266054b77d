import { structureOf } from '../schema/structure';
import type { Enum, Schema } from '../schema/types';
import type { TableValue } from './pair-options';

// Pair options as the compiler takes them: checked, copied, and with every name that they mention resolved.

export type HostFunction = (argument: never) => unknown;

export interface Retag {
  readonly tags?: string;
  readonly plain?: boolean;
  /** The enums that `tags` mentions. */
  readonly enums?: ReadonlyMap<string, Enum>;
}

export interface Table {
  readonly entries: readonly (readonly [key: TableValue, value: TableValue])[];
  readonly fallback?: TableValue;
}

export interface Update {
  readonly skipNulls: boolean;
  readonly skipAbsent: boolean;
}

export interface FieldSetting extends Retag {
  readonly from?: string;
  readonly constant?: unknown;
  readonly formula?: string;
  readonly compute?: HostFunction;
  readonly ignore?: boolean;
  readonly members?: ReadonlyMap<string, string>;
  readonly table?: Table;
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

/** The two types that a nested pair or a converter is for, each as it was given. */
export interface GivenTypes {
  readonly from: Schema | string;
  readonly to: Schema | string;
}

export interface Overrides {
  readonly settings: PairSettings;
  readonly nested: readonly (GivenTypes & { readonly settings: PairSettings })[];
  readonly converters: readonly (GivenTypes & { readonly convert: HostFunction })[];
  readonly filter?: string | HostFunction;
  readonly preserveReferences?: boolean;
  readonly reverseOf?: Overrides;
  /** Present when an existing target is to be updated. */
  readonly update?: Update;
}

export const NO_SETTINGS: PairSettings = { fields: new Map(), sourceFields: new Map() };
export const NO_OVERRIDES: Overrides = { settings: NO_SETTINGS, nested: [], converters: [] };

export const WAYS_TO_FILL = ['from', 'constant', 'formula', 'compute', 'ignore'] as const;

export function saysHowToFill(setting: FieldSetting | undefined): boolean {
  return WAYS_TO_FILL.some((way) => setting?.[way] !== undefined);
}

export function nameOf(type: Schema | string): string {
  return typeof type === 'string' ? type : type.name;
}

/** `'Order'` also names `shop.Order`. A schema stands for itself alone, since another may have its name. */
export function isType(declared: Schema | string, given: Schema | string): boolean {
  if (typeof given === 'string') return nameOf(declared) === given || nameOf(declared).endsWith(`.${given}`);
  return typeof declared !== 'string' && structureOf(declared).text === structureOf(given).text;
}

export function isFor(entry: GivenTypes, from: Schema, to: Schema): boolean {
  return isType(from, entry.from) && isType(to, entry.to);
}
