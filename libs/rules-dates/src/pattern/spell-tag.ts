import { isPattern } from './is-pattern';
import { parsePattern, problemAsText, usualSeparator } from './parse-pattern';
import { LOOK_ALIKES, PART_TOKENS, type PartToken, SEPARATORS, tokenise } from './tokens';

export type PatternItem = { readonly token: string } | { readonly text: string };
export type SpeltTag = { readonly tag: string } | { readonly problem: string };

/** The date tag for a pattern in the letters of `java.time`. Optional sections count as always there. */
export function tagOfJavaPattern(pattern: string): SpeltTag {
  return spelt(wordsOfJavaPattern(pattern));
}

/** The date tag that writes these tokens and this text, and nothing between them. */
export function tagOfTokens(items: readonly PatternItem[]): SpeltTag {
  return spelt(wordsOf(items));
}

/** The words of a valid pattern, or what is wrong. They need not be words that a name could end in. */
export function wordsOfJavaPattern(pattern: string): string[] | string {
  const items: PatternItem[] = [];
  for (const [piece, quoted, letter] of pattern.matchAll(/''|'((?:[^']|'')+)'|([A-Za-z])\2*|[^]/gu)) {
    if (piece === "'") return 'A quote in the date pattern is not closed.';
    if (letter === undefined) {
      if (piece !== '[' && piece !== ']') items.push({ text: (quoted ?? piece).replaceAll("''", "'") });
      continue;
    }
    const { token } = [...PART_TOKENS.values()].find(({ java }) => java?.includes(piece)) ?? {};
    if (!token) {
      return `In a date pattern, ${piece} ${LOOK_ALIKES.get(piece) ?? 'is not supported. Put text in single quotes'}.`;
    }
    items.push({ token });
  }
  return wordsOf(items);
}

function spelt(words: string[] | string): SpeltTag {
  if (typeof words === 'string') return { problem: words };
  if (isPattern(words)) return { tag: ['date', ...words].join('_') };
  return { problem: `As a tag, date_${words.join('_')} could not be told from an ordinary name.` };
}

function wordsOf(items: readonly PatternItem[]): string[] | string {
  const parts: { token: PartToken; before: string }[] = [];
  let text = '';
  for (const item of items) {
    const token = 'token' in item ? PART_TOKENS.get(item.token) : undefined;
    if (token) parts.push({ token, before: text });
    const more = 'text' in item ? item.text : SEPARATORS.get(item.token);
    if (!token && more === undefined) return `A date pattern has no token ${Object.values(item).join()}.`;
    text = token ? '' : text + more;
  }
  if (parts.length === 0) return 'The date pattern has no part of a date.';

  const spell = (impliesSeparators: boolean) => {
    const words: string[] = [];
    parts.forEach(({ token, before }, at) => {
      const usual = at === 0 ? '' : usualSeparator(parts[at - 1]!.token, token);
      if (before === '' && usual !== '') words.push(words.pop()! + token.token);
      else words.push(...(impliesSeparators && before === usual ? [] : wordsOfText(before)), token.token);
    });
    return [...words, ...wordsOfText(text)];
  };
  const words = isPattern(spell(true)) ? spell(true) : spell(false);
  const pattern = tokenise(words)
    ? parsePattern(words)
    : 'Put a separator between the parts of the date pattern.';
  return typeof pattern === 'string' ? pattern : (problemAsText(pattern) ?? words);
}

function wordsOfText(text: string): string[] {
  return (text.match(/[A-Za-z\d]+|[^]/gu) ?? []).map((piece) => {
    const [separator] = [...SEPARATORS].find(([, written]) => written === piece) ?? [];
    const hex = piece.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    return separator ?? (/^[A-Za-z\d]/.test(piece) ? `literal${piece}` : `char${hex}`);
  });
}
