import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import type { DescribedField } from '../names/describe-field';
import { type HostFunction, isType, type Overrides } from '../overrides/overrides';
import { scopeOf } from '../schema/scope';
import { elementOf, formatType } from '../schema/type-expression';
import { SCALAR_KINDS, type Schema } from '../schema/types';
import { didYouMean } from '../support/did-you-mean';
import type { PairPlan } from './plan';

type Converters = Overrides['converters'];

/** A tag that says how one field is held is more specific than a converter for its type. */
export function converterFor(
  source: DescribedField,
  target: DescribedField,
  converters: Converters,
): HostFunction | undefined {
  const is = ({ field, traits }: DescribedField, given: Schema | string) => {
    const type = elementOf(field.type);
    if (type.kind === 'record') return isType(type.schema, given);
    const tagged = traits.representation && type.kind !== 'Date' && type.kind !== 'enum';
    return !tagged && isType(formatType({ ...type, nullable: false }), given);
  };
  return converters.find(({ from, to }) => is(source, from) && is(target, to))?.convert;
}

/** One list of converters may serve many pairs, so an idle one is reported only if it names no known type. */
export function reportUnknownConverters(
  converters: Converters,
  pairs: readonly PairPlan[],
  report: Diagnostic[],
): void {
  if (converters.length === 0) return;
  const scopes = [...new Set(pairs.flatMap(({ from, to }) => [scopeOf(from), scopeOf(to)]))];
  const isKnown = (name: string) =>
    SCALAR_KINDS.some((kind) => kind === name) ||
    scopes.some((scope) => scope.typesNamed(name).length > 0 || scope.enumsIn(name).has(name));
  const used = new Set(
    pairs.flatMap(({ fields }) => fields.map(({ origin }) => origin.kind === 'field' && origin.converter)),
  );
  for (const { from, to, convert } of converters) {
    for (const name of used.has(convert) ? [] : [from, to]) {
      if (typeof name !== 'string' || isKnown(name)) continue;
      const hint = didYouMean(name, SCALAR_KINDS) || ' Name a scalar type, or a declared type or enum.';
      const message = `A converter is never called, since no type is named ${JSON.stringify(name)}.${hint}`;
      report.push(diagnostic('invalid-override', { type: pairs[0]!.to.name }, message, 'warning'));
    }
  }
}
