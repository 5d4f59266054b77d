import type { DescribedField } from '../names/describe-field';
import { looseId, normaliseId, signsAgree } from '../names/normalise-id';
import { groupBy } from '../support/collections';

/**
 * The ranks of matching that guess the most. They take only a source that no target has by its own name, and
 * only where no second source or target is as good.
 */
export class LooseIndex<Source> {
  private readonly byKey: Map<string, Source[]>;
  private readonly rivalsByKey: Map<string, DescribedField[]>;

  /** `sources` are those that no target has by name, and `rivals` the targets that have no such source. */
  constructor(
    sources: readonly Source[],
    private readonly fieldOf: (source: Source) => DescribedField,
    rivals: readonly DescribedField[],
    private readonly keysOf: (field: DescribedField) => string[],
  ) {
    this.byKey = groupBy(sources, (source) => new Set(keysOf(fieldOf(source))));
    this.rivalsByKey = groupBy(sources.length > 0 ? rivals : [], (rival) => new Set(keysOf(rival)));
  }

  find(target: DescribedField, prefix: string): Source[] {
    if (this.byKey.size === 0) return [];
    const isWantedOnce = (key: string) => (this.rivalsByKey.get(key)?.length ?? 0) < 2;
    const keys = this.keysOf(target)
      .filter(Boolean)
      .map((key) => prefix + key);
    const found = new Set(
      keys.flatMap((key) => (this.byKey.has(key) && isWantedOnce(key) ? this.byKey.get(key)! : [])),
    );
    const agreeing = [...found].filter((source) => signsAgree(this.fieldOf(source).id, target.id));
    return agreeing.length === 1 ? agreeing : [];
  }
}

export function aliasKeysOf({ keys, field: { aliases = [] } }: DescribedField): string[] {
  return [keys[0], ...aliases.map(normaliseId)];
}

export function looseKeysOf({ keys }: DescribedField): string[] {
  return (keys as readonly string[]).map(looseId);
}
