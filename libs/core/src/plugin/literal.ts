/** The text that a literal in a tag spells: `minus1p5` is `-1.5`, `empty` is `''`, and words stay as they are. */
export function literalText(words: readonly string[]): string {
  const literal = words.join('_');
  if (literal === 'empty') return '';
  return /^(minus)?\d+(p\d+)?$/.test(literal) ? literal.replace('minus', '-').replace('p', '.') : literal;
}
