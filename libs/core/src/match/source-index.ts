import type { DescribedField } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { groupBy } from '../support/collections';

/** A source field, after the nested records that lead to it. */
export type SourcePath = readonly DescribedField[];

export type MatchRank = 'same id' | 'similar id' | 'id with tag word' | 'flattened path';

export interface Candidates {
  readonly rank: MatchRank;
  readonly paths: readonly SourcePath[];
}

/** Finds the source fields that could fill a target. */
export class SourceIndex {
  private readonly byKey: Map<string, DescribedField[]>;
  private readonly records: readonly DescribedField[];

  constructor(
    readonly fields: readonly DescribedField[],
    private readonly names: NameReader,
  ) {
    this.byKey = groupBy(fields, ({ keys }) => keys as readonly string[]);
    this.records = fields.filter(isNamedRecord);
  }

  /** `prefix` is the normalised path of the nested target that flat sources are being gathered into, or `''`. */
  candidatesFor(target: DescribedField, prefix: string): Candidates | undefined {
    const keys = (target.keys as readonly string[]).map((key) => prefix + key);
    const near = [...new Set(keys.flatMap((key) => this.byKey.get(key) ?? []))];
    const where = (test: (source: DescribedField) => boolean) => near.filter(test).map((source) => [source]);

    const precedence: [MatchRank, () => SourcePath[]][] = [
      ['same id', () => where((source) => prefix === '' && source.id === target.id)],
      ['similar id', () => where((source) => source.keys[0] === keys[0])],
      ['id with tag word', () => where(() => true)],
      ['flattened path', () => this.pathsThrough(this.records, keys)],
    ];
    for (const [rank, find] of precedence) {
      const paths = find();
      if (paths.length > 0) return { rank: prefix === '' ? rank : 'flattened path', paths };
    }
    return undefined;
  }

  /** The flat sources that would fill fields of a nested target, such as `customerName` for `customer`. */
  flatSourcesFor(target: DescribedField, prefix: string): SourcePath[] {
    const { type } = target.field;
    if (type.kind !== 'record' || target.keys[0] === '') return [];
    const inner = prefix + target.keys[0];
    if (![...this.byKey.keys()].some((key) => key !== inner && key.startsWith(inner))) return [];
    return this.names
      .fieldsOf(type.schema)
      .flatMap((field) => this.candidatesFor(field, inner)?.paths ?? this.flatSourcesFor(field, inner));
  }

  private pathsThrough(records: readonly DescribedField[], keys: readonly string[]): SourcePath[] {
    return records.flatMap((record) => {
      const [own] = record.keys;
      const rests = keys
        .filter((key) => key !== own && key.startsWith(own))
        .map((key) => key.slice(own.length));
      if (rests.length === 0 || record.field.type.kind !== 'record') return [];
      const inner = this.names.fieldsOf(record.field.type.schema);
      const leaves = inner
        .filter((field) => field.keys.some((key) => rests.includes(key!)))
        .map((field) => [field]);
      const deeper = this.pathsThrough(inner.filter(isNamedRecord), rests);
      return [...leaves, ...deeper].map((path) => [record, ...path]);
    });
  }
}

export function formatSourcePath(path: SourcePath): string {
  return path.map(({ field }) => field.name).join('.');
}

function isNamedRecord({ field, keys }: DescribedField): boolean {
  return field.type.kind === 'record' && keys[0] !== '';
}
