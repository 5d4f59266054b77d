import type { Diagnostic, Mapper, Rule, Schema } from '@fieldcast/core';
import { describeFields, didYouMean } from '@fieldcast/core/internal';

/** Shorter tag words, such as `date` and `scale`, are a letter away from too many ordinary ones. */
const DISTINCTIVE_LENGTH = 8;
const DATE_FORM = /^(?:yy|(?:MM|dd|HH)$|Month(?:Full)?Name|epoch[A-Z])/;

/**
 * A tag with a typo is no tag, and becomes part of the id with all the tags before it. Compiling a pair notices that;
 * this notices it in a type alone.
 */
export function misspeltTagFinder(mapper: Mapper, rules: readonly Rule[]): (type: Schema) => Diagnostic[] {
  const tagWords = rules.flatMap((rule) => Object.keys(rule.tags));
  const distinctive = tagWords.filter((word) => word.length >= DISTINCTIVE_LENGTH);
  const hints = new Map<string, string>();

  function hintFor(word: string): string {
    if (word.length < DISTINCTIVE_LENGTH - 1 || tagWords.includes(word) || word === word.toUpperCase())
      return '';
    if (!hints.has(word))
      hints.set(
        word,
        didYouMean(
          word,
          distinctive.filter((tag) => tag[0] === word[0] && !word.startsWith(tag)),
        ),
      );
    return hints.get(word)!;
  }

  const startsTags = (word: string, i: number, words: readonly string[]) =>
    hintFor(word) !== '' ||
    (tagWords.includes(word) &&
      (/[A-Z]/.test(word) || (word === 'date' && DATE_FORM.test(words[i + 1] ?? ''))));

  return (type) =>
    describeFields(mapper, type).flatMap(({ id, field, problem }) => {
      const words = field.plain || problem ? [] : id.split('_').slice(1);
      const start = words.findIndex(startsTags);
      if (start === -1) return [];
      const tail = words.slice(start);
      const message =
        `${JSON.stringify(tail.join('_'))} looks like tags, but is read as part of the id.` +
        `${tail.map(hintFor).find(Boolean) ?? ''} Correct it, or declare the field plain.`;
      return {
        code: 'unclaimed-tail',
        severity: 'warning',
        type: type.name,
        field: field.name,
        message,
      } as const;
    });
}
