import { splitAtBreaks } from './names';

const splitAtCase = (word: string) =>
  word.split(/(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u);

const capitalise = (word: string) => word.replace(/^./u, (first) => first.toUpperCase());

const STYLES = {
  ALLCAPS: (words: string[]) => words.join('_').toUpperCase(),
  lowercase: (words: string[]) => words.join('_'),
  camelCase: (words: string[]) => words.map((word, at) => (at === 0 ? word : capitalise(word))).join(''),
  PascalCase: (words: string[]) => words.map(capitalise).join(''),
  kebabCase: (words: string[]) => words.join('-'),
};

export type Style = keyof typeof STYLES;

export function isStyle(word: string): word is Style {
  return Object.hasOwn(STYLES, word);
}

/** In lower case. */
export function wordsOf(name: string): string[] {
  const words = splitAtBreaks(name).flatMap(splitAtCase);
  return words.filter(Boolean).map((word) => word.toLowerCase());
}

export function writeInStyle(name: string, style: Style): string {
  return STYLES[style](wordsOf(name));
}
