import { Binding, type Code, js, literal } from './code';

/** How generated code looks into one text, be it a string or a span of bytes. */
export interface TextReader {
  readonly size: Code;
  /** The unit at an offset, which must be less than `size`. For ASCII it is the character's code. */
  unitAt(offset: Code | number): Code;
  /** The number of units that a word takes. */
  sizeOf(word: string): number;
  /** Whether the word is at the offset. There must be room for it. */
  has(word: string, offset: Code | number): Code;
  /** Whether the text, known to be of the word's size, is the word. */
  is(word: string): Code;
}

export function stringReader(text: Code): TextReader {
  const unitAt = (offset: Code | number) => js`${text}.charCodeAt(${offset})`;
  const has = (word: string, offset: Code | number) =>
    word.length === 1
      ? js`${unitAt(offset)} === ${word.charCodeAt(0)}`.binds(Binding.equality)
      : js`${text}.startsWith(${literal(word)}, ${offset})`;
  return {
    size: js`${text}.length`,
    unitAt,
    sizeOf: (word) => word.length,
    has,
    is: (word) =>
      word.length === 1 ? has(word, 0) : js`${text} === ${literal(word)}`.binds(Binding.equality),
  };
}
