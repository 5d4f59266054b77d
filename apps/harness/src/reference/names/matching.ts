import { refuse } from '../errors';
import { facing, readFields, type NamedField } from './fields';
import { guessedSource, lettersOf } from './guesses';
import { demandPath, namesIn, retagged, type FieldOverride, type OverriddenPair } from './overrides';
import { Sources, type Path } from './sources';

/** Where a target field gets its value. */
export type Match = { readonly target: NamedField } & (
  | { readonly kind: 'path'; readonly path: Path }
  | { readonly kind: 'flat'; readonly fields: readonly Match[] }
  | { readonly kind: 'constant'; readonly value: unknown }
  | { readonly kind: 'none' }
);

type Settings = readonly (readonly [written: string, setting: string | FieldOverride])[];

function only(candidates: readonly Path[], target: NamedField): Path | undefined {
  if (candidates.length > 1) refuse(`${target.field.name} has more than one source`);
  return candidates[0];
}

const spells = (source: NamedField, key: string) => source.key === key || source.longKey === key;

function directSource(target: NamedField, entries: readonly Path[]): Path | undefined {
  const ranks = [
    ({ field }: NamedField) => field.extraKeys && target.field.extraKeys,
    ({ field }: NamedField) => field.name === target.field.name,
    (source: NamedField) => source.id === target.id,
    (source: NamedField) => source.key === target.key,
    (source: NamedField) => spells(source, target.key) || spells(source, target.longKey),
  ];
  for (const rank of ranks) {
    const found = only(
      entries.filter((path) => rank(path.at(-1)!)),
      target,
    );
    if (found) return found;
  }
  return undefined;
}

/** Every way down through nested sources whose ids, joined, spell one of the keys. */
function pathsSpelling(keys: readonly string[], sources: Sources, entries = sources.entries): Path[] {
  return entries.flatMap((path) => {
    if (sources.ignores(path)) return [];
    const source = path.at(-1)!;
    const here = keys.some((key) => spells(source, key)) ? [path] : [];
    if (source.type.kind !== 'record' || source.key === '') return here;
    const rests = keys.filter((key) => key.startsWith(source.key)).map((key) => key.slice(source.key.length));
    if (!rests.some(Boolean)) return here;
    const below = readFields(source.type.schema).map((field) => [...path, field]);
    return [...here, ...pathsSpelling(rests.filter(Boolean), sources, below)];
  });
}

function guess(target: NamedField, prefix: string, sources: Sources): Match {
  const keys = [target.key, target.longKey].map((key) => prefix + lettersOf(key));
  const flattened = pathsSpelling(keys, sources).filter((path) => path.length > 1);
  const path =
    guessedSource(target, prefix, sources.entries, sources.targets) ??
    (flattened.length === 1 && flattened[0]);
  return path && !target.field.extraKeys
    ? { target, kind: 'path', path: sources.retag(path) }
    : { target, kind: 'none' };
}

export const mayLackSource = ({ nullable, tags, field }: NamedField): boolean =>
  nullable ||
  tags.has('default') ||
  tags.has('nullAs') ||
  field.fixed !== undefined ||
  Boolean(field.optional ?? field.extraKeys);

function matchAll(
  pair: OverriddenPair,
  sources: Sources,
  targets: NamedField[],
  given: Settings,
  prefix = '',
) {
  const placed = given.map(([written, setting]) => ({ path: demandPath(targets, written), setting }));
  return targets.map((named): Match => {
    const own = placed.filter(({ path }) => path[0] === named);
    const whole = own.find(({ path }) => path.length === 1)?.setting ?? {};
    const setting = typeof whole === 'string' ? { from: whole } : whole;
    const inner: Settings = own.flatMap((o) =>
      o.path.length > 1 ? [[namesIn(o.path.slice(1)), o.setting]] : [],
    );
    const { members, table, fallback } = setting;
    const target = { ...retagged(named, setting), members, table, fallback };
    const { type } = target;
    const key = prefix + target.key;

    if (setting.ignore) return { target, kind: 'none' };
    if (setting.constant !== undefined) return { target, kind: 'constant', value: setting.constant };
    if (setting.from !== undefined) return { target, kind: 'path', path: sources.find(setting.from) };
    if (inner.length === 0) {
      const path =
        (prefix === '' && directSource(target, sources.entries)) ||
        only(pathsSpelling([key, prefix + target.longKey], sources), target);
      if (path) return { target, kind: 'path', path: sources.retag(path) };
    }
    const hasFlatSources = () =>
      target.key !== '' && sources.entries.some((p) => p.at(-1)!.key.startsWith(key));
    if (type.kind !== 'record' || (inner.length === 0 && !hasFlatSources()))
      return guess(target, prefix, sources);
    const listed = pair.nested?.find(
      ({ from, to }) => from.name === pair.from.name && to.name === type.schema.name,
    );
    const settings = [...inner, ...Object.entries(listed?.fields ?? {})];
    const fields = matchAll(pair, sources, readFields(type.schema), settings, key);
    const isFed = settings.length > 0 || fields.some((match) => match.kind !== 'none');
    return isFed ? { target, kind: 'flat', fields } : guess(target, prefix, sources);
  });
}

/** The source of each target field, in the target's order. */
export function matchFields(pair: OverriddenPair): Match[] {
  const [from, to] = [readFields(pair.from), readFields(pair.to)];
  const sources = new Sources(facing(from, to), pair, to);
  const spread = sources.spread.flatMap(([{ type }]) =>
    type.kind === 'record' ? readFields(type.schema) : [],
  );
  return matchAll(pair, sources, facing(to, [...from, ...spread]), Object.entries(pair.fields ?? {}));
}

/** The field by which a pair with variants chooses one. */
export const discriminatorOf = (pair: OverriddenPair, by: string): Path =>
  new Sources(readFields(pair.from), pair).find(by);

/** The paths that feed a target. */
export const pathsOf = (match: Match): Path[] =>
  match.kind === 'flat' ? match.fields.flatMap(pathsOf) : match.kind === 'path' ? [match.path] : [];
