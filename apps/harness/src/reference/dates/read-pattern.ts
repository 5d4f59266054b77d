import {
  fractionIn,
  invalid,
  isWholeDate,
  millisOf,
  MONTHS,
  type Part,
  type Parts,
  type Stamp,
  WEEKDAYS,
} from './calendar';
import { type Element, has, isTwelveHour, type Pattern } from './pattern';
import { fixedOffset, instantAt, offsetAt } from './zones';

const OFFSET = String.raw`(UTC|GMT)?[+-]\d\d(:\d\d(:\d\d)?|\d\d(\d\d)?)?|UTC|GMT|[Zz]`;
const REGION = String.raw`[A-Z][A-Za-z_]+(/[A-Za-z][\w+-]*){1,2}`;
const NAMES: Record<string, readonly string[]> = { month: MONTHS, weekday: WEEKDAYS, half: ['AM', 'PM'] };

const isDigits = (piece = '') => /^[0-9]+$/.test(piece);
const positionOf = (word: string, part: string) =>
  NAMES[part]!.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase())) + 1;

/** The value that each element's text spells. */
export function stampOf(texts: readonly string[], pattern: Pattern, firstYear: number): Stamp {
  const textOf = (part: string) => texts[pattern.elements.findIndex((e) => e.part === part)];
  const parts: Parts = {};
  pattern.elements.forEach((element, at) => {
    const [{ token, part }, text] = [element, texts[at]!];
    if (['half', 'fraction', 'offset', 'zone'].includes(part)) return;
    let value = isDigits(text) ? Number(text) : positionOf(text, part);
    if (token === 'yy' && text.length === 2) value = firstYear + ((((value - firstYear) % 100) + 100) % 100);
    if (part === 'hour') value = hourOf(value, element, textOf('half')?.toUpperCase());
    parts[part as Part] = value;
  });
  const [zoneId, given] = [textOf('zone'), textOf('offset')];
  let offset = zoneId === undefined ? undefined : fixedOffset(zoneId.replace(/^z$/, 'Z'));
  if (zoneId !== undefined && offset === undefined) {
    const hasDay =
      isWholeDate((part) => part !== 'dayOfYear' && part in parts) && textOf('year')!.length === 4;
    offsetAt(0, zoneId);
    offset = hasDay ? millisOf(parts) - instantAt(millisOf(parts), zoneId) : invalid();
  }
  if (given !== undefined) offset = fixedOffset(given.toUpperCase());
  const offsetText = given ?? (zoneId?.includes('/') ? undefined : zoneId);
  return { parts, ...fractionIn(textOf('fraction')), offset, offsetText, zoneId };
}

function hourOf(value: number, element: Element, half: string | undefined): number {
  const [least, most] = { H: [0, 23], h: [1, 12], K: [0, 11], k: [1, 24] }[element.token[0]!] as [
    number,
    number,
  ];
  if (value < least || value > most) invalid();
  if (isTwelveHour(element)) return (value % 12) + (half === 'PM' ? 12 : 0);
  return half && half !== (value % 24 < 12 ? 'AM' : 'PM') ? invalid() : value % 24;
}

export function splitPacked(digits: string, { elements }: Pattern): string[] {
  const width = elements.reduce((sum, element) => sum + element.width, 0);
  if (!isDigits(digits) || digits.length > width) invalid();
  if (elements[0]!.token === 'yyyy' && digits.length < width) invalid();
  const rest = [...digits.padStart(width, '0')];
  return elements.map((element) => rest.splice(0, element.width).join(''));
}

function asRewrittenBySpreadsheet(text: string, pattern: Pattern): string[] | undefined {
  const { elements } = pattern;
  const fits = elements.length === 3 && elements[2]!.part === 'year';
  const iso = fits && has(pattern, 'month') && has(pattern, 'day') && /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return iso ? elements.map(({ part }) => iso[['year', 'month', 'day'].indexOf(part) + 1]!) : undefined;
}

/** `10:00-05` under `HH_mm_ss` is more likely a time with an offset than five seconds past ten. */
function mayBeOffset(text: string, { elements, trailing }: Pattern): boolean {
  const [last, previous] = elements.filter(({ token }) => !token.startsWith('Fraction')).reverse();
  if (trailing || !['hour', 'minute', 'second'].includes(last!.part)) return false;
  if (`${previous?.separator ?? ''}${last!.separator}`.includes('-')) return false;
  const signs = text.includes(':') ? '[+-]' : '[+]';
  return new RegExp(`${signs}([0-9]{2}|[0-9]{4}|[0-9]{2}:[0-9]{2})$`).test(text);
}

/** The text of each element, or undefined if the text is not in the pattern. */
export function splitText(text: string, pattern: Pattern): string[] | undefined {
  const rewritten = asRewrittenBySpreadsheet(text, pattern);
  if (rewritten || mayBeOffset(text, pattern)) return rewritten;
  let at = 0;
  const take = (source: string, flags = 'u') => {
    const expression = new RegExp(source, `y${flags}`);
    expression.lastIndex = at;
    const [found] = expression.exec(text) ?? [];
    at += found?.length ?? 0;
    return found;
  };
  const skip = (separator: string, beforeOffset: boolean) => {
    const own = [...separator].filter((character) => character > '~').map((character) => `|${character}`);
    const marks = `(${beforeOffset ? '(?![+-][0-9])' : ''}[^\\p{L}\\p{N}]${own.join('')})*`;
    take(marks);
    return (separator.match(/[A-Za-z0-9]+/g) ?? []).every((word) => take(word + marks) ?? /^T+$/.test(word));
  };

  const texts: string[] = [];
  for (const { token, part, width, separator } of pattern.elements) {
    if (token.startsWith('Fraction')) {
      texts.push(take('[.,][0-9]{1,9}')?.slice(1) ?? '');
      continue;
    }
    const [start, isOffset] = [at, part === 'offset' || part === 'zone'];
    const hasT = texts.length > 0 && !/[A-SU-Za-z0-9]/.test(separator) && take('(?<=[0-9])T(?=[0-9])');
    if (!hasT && (texts.length > 0 || separator) && !skip(separator, isOffset)) return undefined;
    const touches = at > 0 && isDigits(text.slice(at - 1, at + 1)) && at < text.length;
    if (touches && at === start && separator && !isDigits(text)) return undefined;

    const mayBeShort = !touches && part !== 'year' && part !== 'fraction';
    const names = NAMES[part]?.flatMap((name) => [name, name.slice(0, 3)]).join('|');
    const found = isOffset
      ? take(part === 'zone' ? `${REGION}|${OFFSET}` : OFFSET)
      : ((width ? take(`[0-9]{${mayBeShort ? 1 : width},${width}}`) : undefined) ??
        (names && take(names, 'i')));
    if (!found) return undefined;
    texts.push(found);
  }
  if ((pattern.trailing && !skip(pattern.trailing, false)) || at < text.length) return undefined;
  const droppedSeparator = isDigits(text) && pattern.elements.slice(1).some(({ separator }) => separator);
  const year = texts[pattern.elements.findIndex(({ token }) => token === 'yyyy')];
  return droppedSeparator && year?.startsWith('0') ? undefined : texts;
}

export function spellsZeroDate(text: string, pattern: Pattern): boolean {
  if (!pattern.elements.some(({ token, part }) => token === 'yyyy' || /^(month|day)/.test(part)))
    return false;
  const texts = splitText(text, pattern)?.filter((_, at) => pattern.elements[at]!.part !== 'zone');
  if (texts) return texts.every((each) => /^(?:[+-]?[0:]*|[Zz]|UTC|GMT)$/.test(each));
  return text.includes('0') && !/[\p{L}\p{N}]/u.test(text.replace(/[0T]/g, ''));
}
