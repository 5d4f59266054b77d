import { parsePattern, problemAsText } from './parse-pattern';
import { PART_TOKENS, type PartToken, textOf, tokenise } from './tokens';

/** Tokens that ordinary names end in too, as `due_date_m_d_yyyy` and `seen_date_yyyy_a` do. */
const DOUBTFUL = /^(?:[HhKkmsaS]|KK|kk|SSSS+|Fraction|[Xx]{2,3}|VV|zzz)$/;

/** Whether these words are a date pattern, be it a mistaken one, and not just the end of an ordinary name. */
export function isPattern(words: readonly string[]): boolean {
  const tokens = tokenise(words)?.flat();
  if (!tokens?.some((token) => DOUBTFUL.test(token))) return tokens !== undefined;
  const pattern = parsePattern(words);
  if (typeof pattern === 'string' || problemAsText(pattern)) return false;

  const isInPlace = (token: string, at: number) => {
    if (!DOUBTFUL.test(token) || textOf(tokens[at - 1] ?? '')) return true;
    const [previous, next] = [tokens[at - 1], tokens.slice(at + 1).find((later) => !textOf(later))];
    return fits(
      PART_TOKENS.get(token)!,
      PART_TOKENS.get(previous ?? ''),
      PART_TOKENS.get(next ?? ''),
      pattern.elements,
    );
  };
  const isSpelledOut = pattern.namesSeparators && pattern.elements.length > 1;
  return (
    tokens.every(isInPlace) && (isSpelledOut || tokens.some((token) => token.length > 1 && !textOf(token)))
  );
}

function fits(
  { part }: PartToken,
  previous: PartToken | undefined,
  next: PartToken | undefined,
  all: readonly PartToken[],
): boolean {
  switch (part) {
    case 'hour':
      return next?.part === 'minute' || next?.part === 'half';
    case 'minute':
      return previous?.part === 'hour';
    case 'second':
      return previous?.part === 'minute';
    case 'fraction':
      return previous?.part === 'second';
    case 'half':
      return all.some(({ hours }) => hours?.cycle === 12);
    default:
      return previous !== undefined && all.some((each) => each.part === 'hour' || each.part === 'day');
  }
}
