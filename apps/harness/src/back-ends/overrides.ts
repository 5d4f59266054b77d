import type { Model, Schema } from '@fieldcast/core';
import { checkPair } from '../reference/check-pair';
import { PairError } from '../reference/errors';
import type { OverriddenPair, Overrides, WrittenOverrides } from '../reference/names/overrides';

type Written = Omit<Overrides, 'nested' | 'variants'> & {
  readonly nested?: readonly WrittenOverrides[];
  readonly variants?: { readonly by: string; readonly cases: Readonly<Record<string, WrittenOverrides>> };
};

const UNKNOWN_TO_REFERENCE =
  'compute formula converters filter targetClass factory preserveReferences reverseOf'.split(' ');

/** Every kind of override that a pair uses, such as `constant` or `variants`. */
export function overrideKeys(options: WrittenOverrides): string[] {
  const { fields = {}, sourceFields = {}, nested = [], variants } = options as Written;
  const settings = [...Object.values(fields), ...Object.values(sourceFields)];
  return [
    ...Object.keys(options).filter((key) => !['from', 'to', 'name', 'fields', 'sourceFields'].includes(key)),
    ...settings.flatMap((setting) => (typeof setting === 'string' ? 'from' : Object.keys(setting))),
    ...[...nested, ...Object.values(variants?.cases ?? {})].flatMap(overrideKeys),
  ];
}

export const unknownOverride = (options: WrittenOverrides): string | undefined =>
  overrideKeys(options).find((key) => UNKNOWN_TO_REFERENCE.includes(key));

/** A pair's options for the reference mapper, which has no model to look type names up in. */
export function overridesOf(options: WrittenOverrides, model: Model): Overrides {
  const { fields, sourceFields, nested, variants } = options as Written;
  const typeOf = (type: unknown) => (typeof type === 'string' ? model.type(type) : (type as Schema));
  const pairOf = (pair: WrittenOverrides): OverriddenPair => ({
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
export function unreadableTags({
  from,
  to,
  overrides,
}: {
  from: Schema;
  to: Schema;
  overrides?: Overrides;
}): string | undefined {
  try {
    if (overrides) checkPair({ ...overrides, from, to }, {});
  } catch (error) {
    if (!(error instanceof PairError)) throw error;
    if (error.message.endsWith('has unknown tags')) return `it cannot read an override: ${error.message}`;
  }
  return undefined;
}
