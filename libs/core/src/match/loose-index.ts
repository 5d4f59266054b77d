import type { DescribedField } from '../names/describe-field';
import { looseId, normaliseId } from '../names/normalise-id';
import { groupBy } from '../support/collections';

/**
 * The ranks of matching that guess the most. They take only a source that no target has by its own name, and
 * only where no second source or target is as good.
 */
export class LooseIndex<Source> {
  private readonly sources: Map<string, Source[]>;
  private readonly targets: Map<string, DescribedField[]>;

  constructor(
    sources: readonly Source[],
    private readonly fieldOf: (source: Source) => DescribedField,
    targets: readonly DescribedField[],
    private readonly keysOf: (field: DescribedField) => string[],
  ) {
    const sourceFields = sources.map(fieldOf);
    const [isFreeSource, isFreeTarget] = [hasNoPartnerIn(targets), hasNoPartnerIn(sourceFields)];
    const distinctKeys = (field: DescribedField) => new Set(keysOf(field));
    this.sources = groupBy(
      sources.filter((_, at) => isFreeSource(sourceFields[at]!)),
      (each) => distinctKeys(fieldOf(each)),
    );
    this.targets = groupBy(targets.filter(isFreeTarget), distinctKeys);
  }

  find(target: DescribedField, prefix: string): Source[] {
    const keys = this.keysOf(target)
      .filter(Boolean)
      .map((key) => prefix + key);
    const found = new Set(
      keys.flatMap((key) => ((this.targets.get(key)?.length ?? 0) > 1 ? [] : (this.sources.get(key) ?? []))),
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

function hasNoPartnerIn(others: readonly DescribedField[]): (field: DescribedField) => boolean {
  const taken = new Set(others.flatMap(({ keys }) => keys));
  return ({ keys, field }) => !field.extraKeys && !keys.some((key) => taken.has(key));
}

/** `Fee ($)` may be `fee`, but it is not `Fee (%)`, nor is `<18` the same as `>18`. */
function signsAgree(a: string, b: string): boolean {
  const [first, second] = [a, b].map((id) => id.replace(/[^\p{S}%#]/gu, ''));
  return first === '' || second === '' || first === second;
}
