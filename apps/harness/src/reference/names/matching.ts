import type { Schema } from '@fieldcast/core';
import { refuse } from '../errors';
import { facing, readFields, type NamedField } from './fields';

/** Where a target field gets its value. */
export type Match = { readonly target: NamedField } & (
  | { readonly kind: 'path'; readonly path: readonly NamedField[] }
  | { readonly kind: 'flat'; readonly fields: readonly Match[] }
  | { readonly kind: 'none' }
);

function only<T>(candidates: readonly T[], target: NamedField): T | undefined {
  if (candidates.length > 1) refuse(`${target.field.name} has more than one source`);
  return candidates[0];
}

const spells = (source: NamedField, key: string) => source.key === key || source.longKey === key;

function directSource(target: NamedField, sources: readonly NamedField[]): NamedField | undefined {
  const ranks = [
    (source: NamedField) => source.id === target.id,
    (source: NamedField) => source.key === target.key,
    (source: NamedField) => spells(source, target.key) || spells(source, target.longKey),
  ];
  for (const rank of ranks) {
    const found = only(sources.filter(rank), target);
    if (found) return found;
  }
  return undefined;
}

/** Every way down through nested sources whose ids, joined, spell one of the keys. */
function pathsSpelling(keys: readonly string[], sources: readonly NamedField[]): NamedField[][] {
  return sources.flatMap((source) => {
    const here = keys.some((key) => spells(source, key)) ? [[source]] : [];
    if (source.type.kind !== 'record' || source.key === '') return here;
    const rests = keys.filter((key) => key.startsWith(source.key)).map((key) => key.slice(source.key.length));
    if (!rests.some(Boolean)) return here;
    const below = pathsSpelling(rests.filter(Boolean), readFields(source.type.schema));
    return [...here, ...below.map((path) => [source, ...path])];
  });
}

function flattenedMatch(target: NamedField, sources: readonly NamedField[], prefix: string): Match {
  const key = prefix + target.key;
  const path = only(pathsSpelling([key, prefix + target.longKey], sources), target);
  if (path) return { target, kind: 'path', path };
  if (target.type.kind === 'record' && target.key !== '' && sources.some((s) => s.key.startsWith(key))) {
    const fields = readFields(target.type.schema).map((inner) => flattenedMatch(inner, sources, key));
    if (fields.some((match) => match.kind !== 'none')) return { target, kind: 'flat', fields };
  }
  return { target, kind: 'none' };
}

/** The source of each field of `to`, in its order. */
export function matchFields(from: Schema, to: Schema): Match[] {
  const [fromFields, toFields] = [readFields(from), readFields(to)];
  const sources = facing(fromFields, toFields);
  return facing(toFields, fromFields).map((target) => {
    const source = directSource(target, sources);
    return source ? { target, kind: 'path', path: [source] } : flattenedMatch(target, sources, '');
  });
}
