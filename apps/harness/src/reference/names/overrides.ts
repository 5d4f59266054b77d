import type { Schema, Variants } from '@fieldcast/core';
import { refuse } from '../errors';
import { readField, readFields, type NamedField } from './fields';
import { speaking, type Vocabulary } from './vocabulary';

interface Retagging {
  readonly tags?: string;
  readonly plain?: boolean;
  readonly ignore?: true;
}

export interface FieldOverride extends Retagging {
  readonly from?: string;
  readonly constant?: unknown;
  readonly table?: object;
  readonly fallback?: unknown;
  readonly members?: Readonly<Record<string, string>>;
}

/** The overrides that are plain data. The reference mapper runs no functions and no formulas. */
export interface Overrides {
  readonly fields?: Readonly<Record<string, string | FieldOverride>>;
  readonly sourceFields?: Readonly<Record<string, Retagging & { readonly spread?: true }>>;
  readonly nested?: readonly OverriddenPair[];
  readonly variants?: { readonly by: string; readonly cases: Readonly<Record<string, OverriddenPair>> };
}

/** A pair's options as a config or a program gives them, unchecked. */
export type WrittenOverrides = Readonly<Record<string, unknown>>;

export interface OverriddenPair extends Overrides {
  readonly from: Schema;
  readonly to: Schema;
  /** In a case: the declared variants that led to it. */
  readonly chosenFrom?: readonly (Variants | undefined)[];
}

/** The overrides for a pair that is met inside `root`. */
export function overridesWithin(root: OverriddenPair, from: Schema, to: Schema): OverriddenPair {
  const isSame = (pair: OverriddenPair) => pair.from.name === from.name && pair.to.name === to.name;
  return { ...(root.nested?.find(isSame) ?? (isSame(root) ? root : {})), from, to, nested: root.nested };
}

/** The pair, with the vocabulary in all its types. */
export function spokenPair(pair: OverriddenPair, vocabulary: Vocabulary | undefined): OverriddenPair {
  if (!vocabulary) return pair;
  const { from, to, nested, variants } = pair;
  const cases = Object.entries(variants?.cases ?? {}).map(
    ([value, each]) => [value, spokenPair(each, vocabulary)] as const,
  );
  return {
    ...pair,
    from: speaking(from, vocabulary),
    to: speaking(to, vocabulary),
    nested: nested?.map((each) => spokenPair(each, vocabulary)),
    variants: variants && { by: variants.by, cases: Object.fromEntries(cases) },
  };
}

export function retagged(named: NamedField, { tags, plain }: Retagging = {}): NamedField {
  const { field } = named;
  if (tags === undefined && plain === undefined) return named;
  return readField({ ...field, tags: tags ?? field.tags, plain: plain ?? field.plain });
}

/** The fields along a dotted path of names or ids. A name may have dots of its own, so the longest wins. */
export function findPath(fields: readonly NamedField[], written: string): NamedField[] | undefined {
  for (let end = written.length; end > 0; end = written.lastIndexOf('.', end - 1)) {
    const head = written.slice(0, end);
    const byId = fields.filter(({ id }) => id === head);
    const found = fields.find(({ field }) => field.name === head) ?? (byId.length === 1 && byId[0]);
    if (!found) continue;
    if (end === written.length) return [found];
    const rest =
      found.type.kind === 'record' && findPath(readFields(found.type.schema), written.slice(end + 1));
    return rest ? [found, ...rest] : undefined;
  }
  return undefined;
}

export const demandPath = (fields: readonly NamedField[], written: string): NamedField[] =>
  findPath(fields, written) ?? refuse(`there is no field ${written}`);

export const namesIn = (path: readonly NamedField[]): string => path.map(({ field }) => field.name).join('.');
