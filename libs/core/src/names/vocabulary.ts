import type { RuleSet } from '../plugin/rule-set';
import { didYouMean } from '../support/did-you-mean';
import { isObject } from '../support/options';

/** A team's own words for tags. */
export class Vocabulary {
  /** Every meaning as one text, in which to look for the names of enums. */
  readonly meanings: string;
  private readonly fixed = new Map<string, string>();
  private readonly patterns: { readonly words: RegExp; readonly meaning: string }[] = [];

  constructor(entries: unknown, rules: RuleSet) {
    if (!isObject(entries))
      throw new TypeError('"vocabulary" must be an object, such as { "cents": "scale_2" }.');
    // Of two patterns, the one that spells out more is tried first.
    for (const words of Object.keys(entries).sort((a, b) => b.length - a.length || (a < b ? -1 : 1))) {
      const meaning = checked(words, entries[words], rules);
      const source = words.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replaceAll('*', '(.+?)');
      if (words.includes('*')) this.patterns.push({ words: new RegExp(`^${source}$`, 's'), meaning });
      else this.fixed.set(words, meaning);
    }
    this.meanings = Object.values(entries).join('_');
  }

  get isEmpty(): boolean {
    return this.fixed.size + this.patterns.length === 0;
  }

  /** What an entry without a wildcard says that these words mean. */
  meaningOf(words: string): string | undefined {
    return this.fixed.get(words);
  }

  /** What the entries with wildcards make of these words. Only a meaning that is valid tags counts. */
  guessesFor(words: string): string[] {
    return this.patterns.flatMap((pattern) => {
      const parts = pattern.words.exec(words)?.slice(1);
      return parts ? pattern.meaning.replaceAll('*', () => parts.shift()!) : [];
    });
  }
}

function checked(words: string, meaning: unknown, rules: RuleSet): string {
  const problem = (text: string) => new TypeError(`The vocabulary's entry ${JSON.stringify(words)} ${text}`);
  const wildcardsIn = (text: string) => text.split('*').length - 1;
  if (typeof meaning !== 'string') throw problem('must be text: the tags that it stands for.');
  if (words.split('_').includes('') || !/[^*_]/.test(words))
    throw problem('must be words joined by "_", with none at either end, and more than wildcards.');
  if (wildcardsIn(meaning) > wildcardsIn(words)) throw problem('has fewer wildcards than its meaning.');
  const [first = ''] = meaning.split('_');
  if (meaning === '' || first.includes('*') || rules.ownerOf(first)) return meaning;
  throw problem(
    `means ${JSON.stringify(meaning)}, which no installed rule claims.${didYouMean(first, rules.tagWords)} ${rules.listing}`,
  );
}
