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

export function writeInStyle(name: string, style: Style): string {
  const words = name.split(
    /[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u,
  );
  return STYLES[style](words.filter(Boolean).map((word) => word.toLowerCase()));
}
