import { LRUCache } from 'lru-cache';
import type { RuleSet } from '../plugin/rule-set';
import type { Field } from '../schema/types';
import type { Vocabulary } from './vocabulary';

export interface Tag {
  readonly word: string;
  readonly rest: readonly string[];
  /** The words of the vocabulary that stand for it, if it came from there. */
  readonly written?: string;
}

interface Tail {
  readonly tags: readonly Tag[];
  /** A lone tag that could be ordinary snake_case. */
  readonly doubtful: boolean;
}

const MOST_REMEMBERED_TAILS = 2048;

/** Splits names into the shortest id and the tags after it. Names differ in their ids, and seldom in their tails. */
export class NameParser {
  private readonly known = new LRUCache<string, (Tail | undefined)[]>({ max: MOST_REMEMBERED_TAILS });

  constructor(
    private readonly rules: RuleSet,
    private readonly vocabulary: Vocabulary,
  ) {}

  parse(field: Field): { id: string; tags: readonly Tag[] } {
    const words = field.plain || !field.name.includes('_') ? [] : field.name.split('_');
    const first = words.findIndex(
      (word, at) => at > 0 && (!this.vocabulary.isEmpty || this.rules.ownerOf(word)),
    );
    const tails = first < 0 ? [] : this.tailsOf(words.slice(first), field);
    for (let at = 0; at < tails.length - 1; at++) {
      const tail = tails[at];
      if (!tail || (tail.doubtful && field.tags === '')) continue;
      const id = words.slice(0, first + at).join('_');
      if (id !== '') return { id, tags: tail.tags };
    }
    return { id: field.name, tags: [] };
  }

  /** The tags given beside the type, or undefined if they do not parse. */
  parseGiven(field: Field): readonly Tag[] | undefined {
    return field.tags === '' ? [] : this.tailsOf(field.tags.split('_'), field)[0]?.tags;
  }

  private tailsOf(words: readonly string[], field: Field): (Tail | undefined)[] {
    if (field.enums.size > 0) return parseTails(words, field, this.rules, this.vocabulary);
    const key = words.join('_');
    let tails = this.known.get(key);
    if (!tails) this.known.set(key, (tails = parseTails(words, field, this.rules, this.vocabulary)));
    return tails;
  }
}

export function formatTag({ word, rest }: Tag): string {
  return [word, ...rest].join('_');
}

/** For each position, the tags that all words from there on make. Working backwards avoids backtracking. */
function parseTails(
  words: readonly string[],
  field: Field,
  rules: RuleSet,
  vocabulary?: Vocabulary,
): (Tail | undefined)[] {
  const tails = new Array<Tail | undefined>(words.length + 1);
  tails[words.length] = { tags: [], doubtful: false };
  for (let start = words.length - 1; start >= 0; start--) {
    for (let end = start + 1; vocabulary?.isEmpty === false && end <= words.length && !tails[start]; end++) {
      const after = tails[end];
      const meant = after && translate(words.slice(start, end).join('_'), field, rules, vocabulary);
      if (meant) tails[start] = { tags: [...meant, ...after.tags], doubtful: false };
    }
    const word = words[start]!;
    const accepts = rules.ownerOf(word)?.tags[word];
    for (let end = start + 1; accepts && end <= words.length && !tails[start]; end++) {
      const after = tails[end];
      if (!after) continue;
      const rest = words.slice(start + 1, end);
      const verdict = accepts(rest, field.enums);
      // In `is_default_nullable_blankAsNull`, `nullable` is a tag and not a default.
      if (!verdict || (verdict !== true && rules.ownerOf(rest[0] ?? ''))) continue;
      tails[start] = {
        tags: [{ word, rest }, ...after.tags],
        doubtful: verdict !== true && end === words.length,
      };
    }
  }
  return tails;
}

/** A meaning without wildcards that is not valid becomes a tag with no first word, so that it is reported. */
function translate(written: string, field: Field, rules: RuleSet, vocabulary: Vocabulary): Tag[] | undefined {
  const parse = (meaning: string) =>
    meaning === '' ? [] : parseTails(meaning.split('_'), field, rules)[0]?.tags;
  const fixed = vocabulary.meaningOf(written);
  const tags =
    fixed === undefined
      ? vocabulary.guessesFor(written).map(parse).find(Boolean)
      : (parse(fixed) ?? [{ word: '', rest: [fixed] }]);
  return tags?.map((tag) => ({ ...tag, written }));
}
