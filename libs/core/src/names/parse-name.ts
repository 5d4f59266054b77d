import type { RuleSet } from '../plugin/rule-set';
import type { Field } from '../schema/types';

export interface Tag {
  readonly word: string;
  readonly rest: readonly string[];
}

interface Tail {
  readonly tags: readonly Tag[];
  /** A lone tag that could be ordinary snake_case. */
  readonly doubtful: boolean;
}

/** Splits a name into the shortest id and the tags after it. */
export function parseName(field: Field, rules: RuleSet): { id: string; tags: readonly Tag[] } {
  if (!field.name.includes('_')) return { id: field.name, tags: [] };
  const words = field.name.split('_');
  const tails = parseTails(words, field, rules);
  for (let start = 1; start < words.length; start++) {
    const tail = tails[start];
    if (!tail || (tail.doubtful && field.tags === '')) continue;
    const id = words.slice(0, start).join('_');
    if (id !== '') return { id, tags: tail.tags };
  }
  return { id: field.name, tags: [] };
}

/** The tags given beside the type, or undefined if they do not parse. */
export function parseGivenTags(field: Field, rules: RuleSet): readonly Tag[] | undefined {
  return field.tags === '' ? [] : parseTails(field.tags.split('_'), field, rules)[0]?.tags;
}

export function formatTag({ word, rest }: Tag): string {
  return [word, ...rest].join('_');
}

/** For each position, the tags that all words from there on make. Working backwards avoids backtracking. */
function parseTails(words: readonly string[], field: Field, rules: RuleSet): (Tail | undefined)[] {
  const tails = new Array<Tail | undefined>(words.length + 1);
  tails[words.length] = { tags: [], doubtful: false };
  for (let start = words.length - 1; start >= 0; start--) {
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
