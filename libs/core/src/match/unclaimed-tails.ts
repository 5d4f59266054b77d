import type { DescribedField } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { normaliseId } from '../names/normalise-id';
import { groupBy } from '../support/collections';
import { didYouMean } from '../support/did-you-mean';
import { leafOf, type SourceIndex } from './source-index';

/** An id cut at one of its underscores, or left whole with the tail `''`. */
interface Cut {
  readonly field: DescribedField;
  readonly head: string;
  readonly tail: string;
}

/** Explains targets that lack a source only because part of a name was not understood as tags. */
export class UnclaimedTails {
  private readonly sourceCuts: Map<string, Cut[]>;

  constructor(
    private readonly sources: SourceIndex,
    private readonly unusedSources: ReadonlySet<DescribedField>,
    private readonly isTaken: (source: DescribedField) => boolean,
    private readonly names: NameReader,
  ) {
    this.sourceCuts = groupBy(sources.entries.map(leafOf).flatMap(cutsOf), (cut) => [cut.head]);
  }

  messageFor(target: DescribedField, prefix: string): string | undefined {
    const path = prefix + target.keys[0];
    const own = this.ownMessageFor(target, prefix);
    if (
      own !== undefined ||
      path === prefix ||
      target.field.type.kind !== 'record' ||
      !this.sources.hasNamesUnder(path)
    )
      return own;
    // A nested target that would have gathered a flat source.
    return this.names
      .fieldsIn(target)
      .map((field) => this.messageFor(field, path))
      .find(Boolean);
  }

  private sourceCutsFor(head: string): Cut[] {
    const nested = this.sources
      .fieldsAlong(head)
      .flatMap(({ field, above }) => cutsOf(field).filter((cut) => above + cut.head === head));
    return [...(this.sourceCuts.get(head) ?? []), ...nested];
  }

  private ownMessageFor(target: DescribedField, prefix: string): string | undefined {
    for (const targetCut of cutsOf(target)) {
      for (const sourceCut of this.sourceCutsFor(prefix + targetCut.head)) {
        const tails = [...new Set([sourceCut.tail, targetCut.tail])].filter(Boolean);
        const bothSides = sourceCut.tail !== '' && targetCut.tail !== '';
        if (tails.length === 0 || (bothSides && !this.looksLikeTags(sourceCut, tails))) continue;
        // Beside a source that has its own partner, `email_verified` is just another column.
        if (this.isTaken(sourceCut.field) && !tails.some((tail) => this.isMisspelt(tail))) continue;
        return (
          `${JSON.stringify(sourceCut.field.field.name)} would be its source, but no installed rule claims the tail ` +
          `${tails.map((tail) => JSON.stringify(tail)).join(' or ')}.${this.hintFor(tails)} Correct it, install its ` +
          `rule package, or declare the field plain. ${this.names.rules.listing}`
        );
      }
    }
    return undefined;
  }

  /** Tells `paid_date_yyyy` and `paid_date_MM` from the unrelated `ship_city` and `ship_zip`. */
  private looksLikeTags(source: Cut, tails: readonly string[]): boolean {
    if (tails.some((tail) => /[\s-]/.test(tail))) return false;
    const hasTagWord = tails.some((tail) => this.names.rules.ownerOf(tail.split('_', 1)[0]!));
    const allCounted = tails.every((tail) => /^[a-z]+_\d+(?:_|$)/.test(tail));
    return this.unusedSources.has(source.field) && (hasTagWord || allCounted || !tails.every(isOrdinary));
  }

  /** A tag's first word, or nearly one, in a tail that is not ordinary snake case. */
  private isMisspelt(tail: string): boolean {
    const [word = ''] = tail.split('_');
    const { rules } = this.names;
    return !isOrdinary(tail) && didYouMean(word, rules.tagWords) !== '';
  }

  private hintFor(tails: readonly string[]): string {
    const words = tails.flatMap((tail) => tail.split('_')).filter((word) => !this.names.rules.ownerOf(word));
    return words.map((word) => didYouMean(word, this.names.rules.tagWords)).find(Boolean) ?? '';
  }
}

/** Snake case keeps to one letter case, or capitalises every word. */
export function isOrdinary(words: string): boolean {
  return /^(?:[^A-Z]*|[^a-z]*|(?:[A-Z][a-z\d]*_?)+)$/.test(words);
}

/** The tail of an id that matched as a whole, if it looks like tags that no rule claims. */
export function tagLikeTail({ id, field }: DescribedField): string | undefined {
  const tail = field.plain || field.tags !== '' ? '' : id.slice(id.indexOf('_', 1) + 1);
  return tail !== id && tail.includes('_') && !isOrdinary(tail) ? tail : undefined;
}

function cutsOf(field: DescribedField): Cut[] {
  const cuts = (field.keys as readonly string[]).map((head) => ({ field, head, tail: '' }));
  const words = field.field.plain ? [] : field.id.split('_');
  for (let at = 1; at < words.length; at++) {
    const [head, tail] = [normaliseId(words.slice(0, at).join('')), words.slice(at).join('_')];
    if (head !== '' && tail !== '') cuts.push({ field, head, tail });
  }
  return cuts;
}
