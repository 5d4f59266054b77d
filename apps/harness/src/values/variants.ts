import fc from 'fast-check';
import { discriminatorOf } from '../reference/names/matching';
import type { OverriddenPair } from '../reference/names/overrides';
import type { Path } from '../reference/names/sources';
import { readLiteral } from '../reference/values/literals';
import { weighted } from './choices';
import { mixed, type RecordArbitraryOptions } from './records';

/** Records that suit a pair as its overrides have it; with variants, records of each variant. */
export function recordsFor(pair: OverriddenPair, options: RecordArbitraryOptions): fc.Arbitrary<object> {
  const { from, variants } = pair;
  if (!variants) return mixed(from, pair, options);
  const path = discriminatorOf(pair, variants.by);
  const marked = (record: unknown, [step, ...rest]: Path, value: string): unknown => {
    if (!step) return readLiteral(value, path.at(-1)!.type.kind) ?? value;
    const fields = Object(record) as Record<string, unknown>;
    return { ...fields, [step.field.name]: marked(fields[step.field.name], rest, value) };
  };
  const cases = Object.entries(variants.cases).map(([value, variant]) =>
    recordsFor({ ...variant, nested: pair.nested }, options).map(
      (record) => marked(record, path, value) as object,
    ),
  );
  return weighted([8, fc.oneof(...cases)], [1, mixed(from, undefined, options)]);
}
