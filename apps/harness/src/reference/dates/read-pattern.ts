import { invalid, MONTHS, type Parts } from './calendar';
import { has, type Element, type Pattern } from './pattern';

const PIECES = /[0-9]+|\p{L}+|[^\p{L}\p{N}]+|./gsu;
const ALWAYS_FULL = ['yyyy', 'yy', 'SSS'];

const isDigits = (piece = '') => /^[0-9]+$/.test(piece);
const isGap = (piece = '') => /^[^\p{L}\p{N}]/u.test(piece);

function valueOf(digits: string, { token }: Element, firstYear: number): number {
  const number = Number(digits);
  return token === 'yy' ? firstYear + ((((number - firstYear) % 100) + 100) % 100) : number;
}

/** A `T` that the pattern puts after a month name runs into it: `FEBT22:30`. */
function monthOf(word: string, next?: string): number {
  const lower = word.toLowerCase();
  const index = MONTHS.findIndex((name) => [name, name.slice(0, 3)].some((n) => n.toLowerCase() === lower));
  if (index >= 0) return index + 1;
  return next?.includes('T') && word.endsWith('T') ? monthOf(word.slice(0, -1)) : invalid();
}

export function readPacked(digits: string, { elements }: Pattern, firstYear: number): Parts {
  const width = elements.reduce((sum, element) => sum + element.width, 0);
  if (!isDigits(digits) || digits.length > width) invalid();
  if (elements[0]!.token === 'yyyy' && digits.length < width) invalid();
  const parts: Parts = {};
  let rest = digits.padStart(width, '0');
  for (const element of elements) {
    parts[element.part] = valueOf(rest.slice(0, element.width), element, firstYear);
    rest = rest.slice(element.width);
  }
  return parts;
}

function asRewrittenBySpreadsheet(text: string, pattern: Pattern): Parts | undefined {
  const { elements } = pattern;
  const fits = elements.length === 3 && elements[2]!.part === 'year';
  const iso = fits && has(pattern, 'month') && has(pattern, 'day') && /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return iso ? { year: Number(iso[1]), month: Number(iso[2]), day: Number(iso[3]) } : undefined;
}

/** The runs of digits and the words of a text, without what separates them. */
function piecesOf(text: string, { elements, trailing }: Pattern): string[] {
  const pieces = text.match(PIECES) ?? [];
  if ((isGap(pieces[0]) && !elements[0]!.separator) || (isGap(pieces.at(-1)) && !trailing)) invalid();
  return pieces.filter(
    (piece, at) => !isGap(piece) && !(piece === 'T' && isDigits(pieces[at - 1]) && isDigits(pieces[at + 1])),
  );
}

/** `10:00-05` under `HH_mm_ss` is more likely a time with an offset than five seconds past ten. */
function mayBeOffset(text: string, { elements, trailing }: Pattern): boolean {
  const [last, previous] = elements.toReversed();
  if (trailing || !/^(HH|mm|ss)$/.test(last!.token)) return false;
  if (`${previous?.separator ?? ''}${last!.separator}`.includes('-')) return false;
  const signs = text.includes(':') ? '[+-]' : '[+]';
  return new RegExp(`${signs}([0-9]{2}|[0-9]{4}|[0-9]{2}:[0-9]{2})$`).test(text);
}

export function readPatterned(text: string, pattern: Pattern, firstYear: number): Parts {
  const rewritten = asRewrittenBySpreadsheet(text, pattern);
  if (rewritten) return rewritten;
  if (mayBeOffset(text, pattern)) invalid();
  const parts: Parts = {};
  const waiting = [...pattern.elements];
  const nextSeparator = () => waiting[0]?.separator ?? pattern.trailing;
  let droppedSeparator = false;
  for (const piece of piecesOf(text, pattern)) {
    if (!isDigits(piece)) {
      const word = nextSeparator().includes('T') ? piece.replace(/^T/, '') : piece;
      if (word) parts.month = waiting.shift()?.part === 'month' ? monthOf(word, nextSeparator()) : invalid();
      continue;
    }
    for (let at = 0; at < piece.length;) {
      const element = waiting.shift() ?? invalid();
      const digits = piece.slice(at, at + element.width) || invalid();
      if (digits.length < element.width && (at > 0 || ALWAYS_FULL.includes(element.token))) invalid();
      if (at > 0 && element.separator) droppedSeparator = isDigits(text) || invalid();
      parts[element.part] = valueOf(digits, element, firstYear);
      at += element.width;
    }
  }
  const hasFullYear = pattern.elements.some(({ token }) => token === 'yyyy');
  if (waiting.length > 0 || (droppedSeparator && hasFullYear && parts.year! < 1000)) invalid();
  return parts;
}
