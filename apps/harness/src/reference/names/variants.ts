import type { Schema, Variants } from '@fieldcast/core';
import { hasEnum, holdingOf } from '../values/enums';
import { readLiteral } from '../values/literals';
import { keyOf, readFields } from './fields';
import { discriminatorOf, matchFields, mayLackSource } from './matching';
import type { OverriddenPair } from './overrides';
import type { Path } from './sources';

/** How a pair chooses another for each record. */
export interface Choice {
  readonly by: Path;
  readonly cases: ReadonlyMap<string, OverriddenPair>;
  readonly fallback?: OverriddenPair;
}

function valueIn({ cases }: Variants, value: string): string | undefined {
  const alike = [...cases.keys()].filter((each) => keyOf(each) === keyOf(value));
  return cases.has(value) ? value : alike.length === 1 ? alike[0] : undefined;
}

/** The variants of an override, or else those that the types declare. */
export function choiceOf(pair: OverriddenPair): Choice | undefined {
  const { from, to, nested, chosenFrom = [] } = pair;
  if (pair.variants) {
    const given = Object.entries(pair.variants.cases);
    const cases = given.map(
      ([value, each]) => [value, { ...each, nested, chosenFrom: [from.variants, to.variants] }] as const,
    );
    return { by: discriminatorOf(pair, pair.variants.by), cases: new Map(cases) };
  }
  const [source, declared] = [from, to].map(({ variants }) =>
    chosenFrom.includes(variants) ? undefined : variants,
  );
  const isUnrelated =
    source &&
    declared &&
    source !== declared &&
    [...source.cases.keys()].every((value) => valueIn(declared, value) === undefined);
  const target = isUnrelated ? undefined : declared;
  const match =
    !source && target && matchFields({ from, to }).find((each) => each.target.field.name === target.by);
  const by = source ? discriminatorOf(pair, source.by) : match && match.kind === 'path' && match.path;
  if (!by) return undefined;

  const pairOf = (a: Schema, b: Schema, value?: string): OverriddenPair => {
    const key = b.fields.find(({ name }) => name === target?.by);
    const isText = key?.type.kind === 'string' || key?.type.kind === 'enum';
    const fields = key &&
      value !== undefined && { [key.name]: { constant: isText ? value : readLiteral(value, key.type.kind) } };
    return { from: a, to: b, ...(fields && { fields }), chosenFrom: [...chosenFrom, source, target] };
  };
  const canFill = (type: Schema) =>
    matchFields({ from, to: type }).every(
      (each) =>
        each.kind !== 'none' ||
        mayLackSource(each.target) ||
        readFields(to).some((own) => own.field.name === each.target.field.name && !mayLackSource(own)),
    );

  const chooser = by.at(-1)!;
  const values =
    source?.cases.keys() ??
    (hasEnum(chooser) ? holdingOf(chooser, chooser).enum.members : target!.cases.keys());
  const cases = new Map<string, OverriddenPair>();
  for (const value of values) {
    const own = target && valueIn(target, value);
    let type = !target ? to : own === undefined ? target.fallback : target.cases.get(own);
    if (!source && type && (target?.fallback ?? to) === to && !canFill(type)) type = target?.fallback;
    if (type) cases.set(value, pairOf(source?.cases.get(value) ?? from, type, own));
  }
  const [a, b] = [source ? source.fallback : from, target ? target.fallback : to];
  // A type's own cases are spelt as its records hold them.
  return { by: source ? [{ ...chooser, tags: new Map() }] : by, cases, fallback: a && b && pairOf(a, b) };
}
