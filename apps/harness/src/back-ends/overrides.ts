import type { Model, Schema } from '@fieldcast/core';
import type { PairOptions } from '@fieldcast/project';
import type { Subject } from './subject';
import { checkPair } from '../reference/check-pair';
import { PairError } from '../reference/errors';
import type { OverriddenPair, Overrides } from '../reference/names/overrides';

type Written = Omit<Overrides, 'nested' | 'variants'> & {
  readonly nested?: readonly PairOptions[];
  readonly variants?: { readonly by: string; readonly cases: Readonly<Record<string, PairOptions>> };
};

const UNKNOWN_TO_REFERENCE =
  'compute formula converters filter targetClass factory preserveReferences reverseOf'.split(' ');

/** Every kind of override that a pair uses, such as `constant` or `variants`. */
export function overrideKeys(options: PairOptions): string[] {
  const { fields = {}, sourceFields = {}, nested = [], variants } = options as Written;
  const settings = [...Object.values(fields), ...Object.values(sourceFields)];
  return [
    ...Object.keys(options).filter((key) => !['from', 'to', 'name', 'fields', 'sourceFields'].includes(key)),
    ...settings.flatMap((setting) => (typeof setting === 'string' ? 'from' : Object.keys(setting))),
    ...[...nested, ...Object.values(variants?.cases ?? {})].flatMap(overrideKeys),
  ];
}

export const unknownOverride = (options: PairOptions): string | undefined =>
  overrideKeys(options).find((key) => UNKNOWN_TO_REFERENCE.includes(key));

/** A pair's options for the reference mapper, which has no model to look type names up in. */
export function overridesOf(options: PairOptions, model: Model): Overrides {
  const { fields, sourceFields, nested, variants } = options as Written;
  const typeOf = (type: unknown) => (typeof type === 'string' ? model.type(type) : (type as Schema));
  const pairOf = (pair: PairOptions): OverriddenPair => ({
    ...overridesOf(pair, model),
    from: typeOf(pair['from']),
    to: typeOf(pair['to']),
  });
  const cases = Object.entries(variants?.cases ?? {}).map(([value, pair]) => [value, pairOf(pair)] as const);
  return {
    fields,
    sourceFields,
    nested: nested?.map(pairOf),
    variants: variants && { by: variants.by, cases: Object.fromEntries(cases) },
  };
}

/** The reference mapper sees a field's own enums only, and so not one that an override's tags bring in. */
export function unreadableTags({ from, to, overrides }: Subject): string | undefined {
  try {
    if (overrides) checkPair({ ...overrides, from, to }, {});
  } catch (error) {
    if (!(error instanceof PairError)) throw error;
    if (error.message.endsWith('has unknown tags')) return `it cannot read an override: ${error.message}`;
  }
  return undefined;
}
