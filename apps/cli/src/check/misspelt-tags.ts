import type { Diagnostic, Field, Mapper, Rule, Schema } from '@fieldcast/core';
import { compilerOf } from '@fieldcast/core/inspect';
import { didYouMean } from '@fieldcast/core/internal';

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

  function messageFor(type: Schema, field: Field): string {
    const words = compilerOf(mapper).names.idOf(field, type).split('_').slice(1);
    const start = words.findIndex(startsTags);
    if (start === -1) return '';
    const tail = words.slice(start);
    const hint = tail.map(hintFor).find(Boolean) ?? '';
    return `${JSON.stringify(tail.join('_'))} looks like tags, but is read as part of the id.${hint} Correct it, or declare the field plain.`;
  }

  // Large models repeat a few endings many times, and reading a name is the costly part.
  const messagesByEnding = new Map<string, string>();
  return (type) =>
    type.fields.flatMap((field) => {
      if (field.plain || field.tags !== '' || !field.name.includes('_')) return [];
      const ending = field.name.slice(field.name.indexOf('_'));
      const message = messagesByEnding.get(ending) ?? messageFor(type, field);
      messagesByEnding.set(ending, message);
      return message
        ? { code: 'unclaimed-tail', severity: 'warning', type: type.name, field: field.name, message }
        : [];
    });
}
