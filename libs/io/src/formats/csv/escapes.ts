import type { Dialect } from '../../options';

const MEANINGS: Record<string, Readonly<Record<string, string>>> = {
  postgres: { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  mysql: { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' },
};
/** PostgreSQL also reads bytes in octal and hex, of which several may make one character. */
const POSTGRES = /(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\([^])/g;

function decodeBytes(escapes: string): string {
  const codes = escapes.split('\\').slice(1);
  const bytes = codes.map((code) => (code.startsWith('x') ? parseInt(code.slice(1), 16) : parseInt(code, 8)));
  return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(bytes));
}

/** The text that a cell stands for. Undefined if its escapes are bytes that make no UTF-8. */
export function unescape(
  text: string,
  dialect: Dialect | undefined,
  quote: string | undefined,
): string | undefined {
  const meanings = MEANINGS[dialect ?? ''];
  if (dialect === 'postgres' && quote === undefined) {
    try {
      return text.replace(POSTGRES, (all, letter?: string) =>
        letter === undefined ? decodeBytes(all) : (meanings?.[letter] ?? letter),
      );
    } catch {
      return undefined;
    }
  }
  let plain = '';
  let from = 0;
  for (let at = 0; at < text.length - 1; at++) {
    const [first, second] = [text[at] as string, text[at + 1] as string];
    const isPair =
      first === '\\'
        ? meanings !== undefined || (dialect === 'backslash' && (second === quote || second === first))
        : first === quote && second === quote;
    if (!isPair) continue;
    plain += text.slice(from, at++) + (meanings?.[second] ?? second);
    from = at + 1;
  }
  return plain + text.slice(from);
}

/** Escapes text for a database's dump. */
export function escaper(dialect: 'postgres' | 'mysql', delimiter: string): (text: string) => string {
  const letters = new Map(Object.entries(MEANINGS[dialect] ?? {}).map(([letter, meant]) => [meant, letter]));
  const special = new RegExp(`[\\\\${delimiter}${[...letters.keys()].join('')}]`, 'g');
  return (text) => text.replace(special, (character) => `\\${letters.get(character) ?? character}`);
}
