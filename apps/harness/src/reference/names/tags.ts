import type { Field } from '@fieldcast/core';
import { isDateTag, isZoneTag } from '../dates/forms';
import { BOUND_TAGS, LONE_CHECK_TAGS } from '../values/checks';
import { ROUNDINGS } from '../values/decimals';
import { STYLES } from '../values/enums';

/** A tag's first word, and the words after it. */
export type Tag = readonly [word: string, argument: string];

type Grammar = (words: readonly string[], field: Field) => boolean;

const alone: Grammar = (words) => words.length === 0;
const count: Grammar = (words) => words.length === 1 && /^\d+$/.test(words[0]!);
const literal: Grammar = (words) => words.length > 0 && !words.includes('');
const defaultLiteral: Grammar = (words, field) =>
  literal(words, field) && !(/^\p{Ll}/u.test(words[0]!) && GRAMMARS.has(words[0]!));
const rounding: Grammar = (words) => words.length === 1 && ROUNDINGS.has(words[0]!);
const shaped =
  (shape: RegExp): Grammar =>
  (words) =>
    !words.includes('') && shape.test(words.join('_'));

const enumeration: Grammar = (words, field) => {
  const last = words.at(-1) ?? '';
  const hasSuffix = last === 'code' || STYLES.has(last);
  return field.enums.has(words.join('_')) || (hasSuffix && field.enums.has(words.slice(0, -1).join('_')));
};

const GRAMMARS: ReadonlyMap<string, Grammar> = new Map([
  ['date', isDateTag],
  ['inZone', isZoneTag],
  ['orJava', alone],
  ['enum', enumeration],
  ['unknownAs', literal],
  ['nullable', alone],
  ['notNullable', alone],
  ['blankAsNull', alone],
  ['nullAs', literal],
  ['default', defaultLiteral],
  ['scale', count],
  ['round', rounding],
  ['pad', count],
  ['decimalComma', alone],
  ['withThousands', shaped(/^(space|apostrophe)?$/)],
  ['noThousands', alone],
  ['asPercent', shaped(/^(spaced)?$/)],
  ['asCurrency', shaped(/^([A-Z]{3}(_code)?(_after)?(_spaced)?)?$/)],
  ['minusAsParens', alone],
  ['minusAtEnd', alone],
  ['asBoolean', shaped(/^[^_]+_[^_]+$/)],
  ...BOUND_TAGS.map((word) => [word, shaped(/^(minus)?\d+(p\d+)?$/)] as const),
  ...LONE_CHECK_TAGS.map((word) => [word, alone] as const),
  ['trimSpaces', alone],
  ['toUpperCase', alone],
  ['toLowerCase', alone],
  ['truncate', count],
  ['maxLength', count],
  ['padRight', count],
]);

/** The first word of every tag that the reference mapper knows. */
export const TAG_WORDS: readonly string[] = [...GRAMMARS.keys()];

/** Reads all the words from `start` on as tags. Each tag ends as early as lets the rest be read. */
export function readTags(words: readonly string[], start: number, field: Field): Tag[] | undefined {
  if (start === words.length) return [];
  const word = words[start]!;
  const accepts = GRAMMARS.get(word);
  if (!accepts) return undefined;
  for (let end = start + 1; end <= words.length; end++) {
    if (end < words.length && !GRAMMARS.has(words[end]!)) continue;
    const argument = words.slice(start + 1, end);
    const rest = accepts(argument, field) && readTags(words, end, field);
    if (rest) return [[word, argument.join('_')], ...rest];
  }
  return undefined;
}
