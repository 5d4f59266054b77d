import type { DescribedField } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { looseId } from '../names/normalise-id';
import { groupBy } from '../support/collections';
import { aliasKeysOf, LooseIndex, looseKeysOf } from './loose-index';

/** A source field, after the nested records that lead to it. */
export type SourcePath = readonly DescribedField[];

export type MatchRank =
  | 'override'
  | 'same id'
  | 'similar id'
  | 'id with tag word'
  | 'flattened path'
  | 'extra keys'
  | 'alias'
  | 'id without punctuation';

export interface Candidates {
  readonly rank: MatchRank;
  readonly paths: readonly SourcePath[];
}

const NONE: readonly SourcePath[] = [];

/** Finds the source fields that could fill a target. */
export class SourceIndex {
  /** They are matched by their last step: the source's own fields, and those of spread records. */
  readonly entries: readonly SourcePath[];
  private readonly byKey: Map<string, SourcePath[]>;
  private readonly records: readonly SourcePath[];
  private loose?: Record<'alias' | 'punctuation', LooseIndex<SourcePath>>;

  constructor(
    entries: readonly SourcePath[],
    private readonly targets: readonly DescribedField[],
    private readonly names: NameReader,
    private readonly mayMatch: (path: SourcePath) => boolean,
  ) {
    this.entries = entries.filter(mayMatch);
    this.byKey = groupBy(this.entries, (path) => leafOf(path).keys as readonly string[]);
    this.records = this.entries.filter(isNamedRecord);
  }

  /** `prefix` is the normalised path of the nested target that flat sources are being gathered into, or `''`. */
  candidatesFor(target: DescribedField, prefix: string): Candidates | undefined {
    const { field } = target;
    const keys = (target.keys as readonly string[]).map((key) => prefix + key);
    const [byId = [], byWord = []] = keys.map((key) => this.byKey.get(key));
    const near = [...byId, ...byWord.filter((path) => !byId.includes(path))];

    // Nearly every target has just one source of its id.
    if (prefix === '' && near.length === 1 && leafOf(near[0]!).id === target.id && !field.extraKeys)
      return { rank: 'same id', paths: near };

    const precedence: [MatchRank, () => SourcePath[]][] = [
      [
        'extra keys',
        () =>
          prefix === '' && field.extraKeys ? this.entries.filter((path) => leafOf(path).field.extraKeys) : [],
      ],
      ['same id', () => near.filter((path) => prefix === '' && leafOf(path).field.name === field.name)],
      ['same id', () => near.filter((path) => prefix === '' && leafOf(path).id === target.id)],
      ['similar id', () => near.filter((path) => leafOf(path).keys[0] === keys[0])],
      ['id with tag word', () => near],
      ['flattened path', () => this.pathsThrough(this.records, keys)],
    ];
    for (const [rank, find] of precedence) {
      const paths = find();
      if (paths.length > 0) return { rank: prefix === '' ? rank : 'flattened path', paths };
    }
    // Flat sources that would fill a nested target come before a guess at a source for the whole of it.
    return this.hasFlatSourcesFor(target, prefix) ? undefined : this.guessFor(target, prefix);
  }

  private guessFor(target: DescribedField, prefix: string): Candidates | undefined {
    if (target.field.extraKeys) return undefined;
    this.loose ??= this.looseIndexes();
    const byAlias = this.loose.alias.find(target, prefix);
    if (byAlias.length > 0) return { rank: 'alias', paths: byAlias };
    const own = this.loose.punctuation.find(target, looseId(prefix));
    const paths =
      own.length > 0
        ? own
        : this.pathsThrough(
            this.records,
            looseKeysOf(target).map((key) => prefix + key),
          );
    return paths.length === 1 ? { rank: 'id without punctuation', paths } : undefined;
  }

  private looseIndexes(): NonNullable<typeof this.loose> {
    const taken = new Set<SourcePath>();
    const rivals = this.targets.filter(({ keys, field }) => {
      const [byId = NONE, byWord = NONE] = keys.map((key) => this.byKey.get(key!));
      for (const path of byId) taken.add(path);
      for (const path of byWord) taken.add(path);
      return byId.length + byWord.length === 0 && !field.extraKeys;
    });
    const free = this.entries.filter((path) => !taken.has(path) && !leafOf(path).field.extraKeys);
    return {
      alias: new LooseIndex(free, leafOf, rivals, aliasKeysOf),
      punctuation: new LooseIndex(free, leafOf, rivals, looseKeysOf),
    };
  }

  /** Whether flat sources would fill fields of a nested target, as `customerName` does for `customer`. */
  hasFlatSourcesFor(target: DescribedField, prefix: string): boolean {
    const { type } = target.field;
    if (type.kind !== 'record' || target.keys[0] === '') return false;
    const inner = prefix + target.keys[0];
    if (!this.hasNamesUnder(inner)) return false;
    return this.names
      .fieldsOf(type.schema)
      .some((field) => this.candidatesFor(field, inner) ?? this.hasFlatSourcesFor(field, inner));
  }

  /** The fields of the nested records that a flat name could lead into, each with the normalised path to it. */
  fieldsAlong(key: string, records = this.records, above = ''): { field: DescribedField; above: string }[] {
    return records.flatMap((record) => {
      const path = above + leafOf(record).keys[0];
      if (key === path || !key.startsWith(path)) return [];
      const inner = this.pathsIn(record);
      return [
        ...inner.map((each) => ({ field: leafOf(each), above: path })),
        ...this.fieldsAlong(key, inner.filter(isNamedRecord), path),
      ];
    });
  }

  /** Whether some source's name goes on after this normalised path. */
  hasNamesUnder(path: string): boolean {
    return [...this.byKey.keys()].some((key) => key !== path && key.startsWith(path));
  }

  private pathsIn(record: SourcePath): SourcePath[] {
    return this.names
      .fieldsIn(leafOf(record))
      .map((field) => [...record, field])
      .filter(this.mayMatch);
  }

  private pathsThrough(records: readonly SourcePath[], keys: readonly string[]): SourcePath[] {
    return records.flatMap((record) => {
      const [own] = leafOf(record).keys;
      const rests = keys
        .filter((key) => key !== own && key.startsWith(own))
        .map((key) => key.slice(own.length));
      if (rests.length === 0) return [];
      const inner = this.pathsIn(record);
      const leaves = inner.filter((path) => leafOf(path).keys.some((key) => rests.includes(key!)));
      return [...leaves, ...this.pathsThrough(inner.filter(isNamedRecord), rests)];
    });
  }
}

export function leafOf(path: SourcePath): DescribedField {
  return path.at(-1)!;
}

export function formatSourcePath(path: SourcePath): string {
  return path.length === 1 ? path[0]!.field.name : path.map(({ field }) => field.name).join('.');
}

function isNamedRecord(path: SourcePath): boolean {
  const { field, keys } = leafOf(path);
  return field.type.kind === 'record' && keys[0] !== '';
}
