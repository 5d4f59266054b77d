import { MONTH_NAMES, WEEKDAY_NAMES } from '../calendar/facts';
import { type Element, isVaryingFraction, type Pattern, patternOf } from '../pattern/parse-pattern';
import { OFFSET_DIGITS, parseOffset } from './read-iso';
import { fractionOf } from './written';
import { isZone } from './zone-names';

/** Added to a four-digit year that is given for `yy`, to tell it from two digits. */
export const WHOLE_YEAR_OFFSET = 100;

const NAMES: Partial<Record<Element['part'], readonly string[]>> = {
  month: MONTH_NAMES,
  weekday: WEEKDAY_NAMES,
  half: ['AM', 'PM'],
};
const OFFSET = `[Zz]|(?:UTC|GMT)?${OFFSET_DIGITS}|UTC|GMT`;
const ZONE = `${OFFSET}|[A-Z][A-Za-z_]+(?:/[A-Za-z][\\w+-]*){1,2}`;
const MOST_READERS = 256;
const readers = new Map<string, PatternReader>();

/** Reads any spelling of a pattern that needs no guess. */
export class PatternReader {
  private readonly expression: RegExp;

  constructor(
    readonly pattern: Pattern,
    private readonly refusesOffset = endsWithTime(pattern),
  ) {
    const { elements, trailing } = pattern;
    const body = elements.map((element, at) => gapBefore(element, at === 0) + `(${spellingsOf(element)})`);
    this.expression = new RegExp(`^${body.join('')}${trailing && separatorLike(trailing)}$`, 'u');
  }

  /** The text of each element. */
  split(given: string): string[] | undefined {
    const text = given.trim();
    return this.refusesOffset && endsLikeOffset(text) ? undefined : this.expression.exec(text)?.slice(1);
  }

  /** The numbers of each element, as its scan gives them. A zone's are left for the caller, who knows the date. */
  read(given: string): { numbers: number[][]; zone?: string } | undefined {
    const { elements } = this.pattern;
    const rewritten = readSpreadsheetIso(given.trim(), elements);
    if (rewritten) return { numbers: rewritten.map((number) => [number]) };
    const texts = this.split(given);
    const numbers = texts?.map((text, at) => numbersOf(text, elements[at]!));
    if (!numbers?.every((each) => each !== undefined)) return undefined;
    // Without its separators, 20120112 under dd_MM_yyyy is more likely another order than the year 112.
    const year = numbers[elements.findIndex(({ token }) => token === 'yyyy')]?.[0] ?? 1000;
    if (year < 1000 && /^\s*\d+\s*$/.test(given) && elements.slice(1).some(({ before }) => before))
      return undefined;
    return { numbers, zone: texts![elements.findIndex(({ part }) => part === 'zone')] };
  }
}

/** `tag` is the words of a valid pattern, joined by `_`. */
export function readerOf(tag: string): PatternReader {
  if (!readers.has(tag)) {
    if (readers.size >= MOST_READERS) readers.clear();
    readers.set(tag, new PatternReader(patternOf(tag)));
  }
  return readers.get(tag)!;
}

/** The zone that text under this pattern names, as it is spelt there. */
export function zoneIdIn(text: string, tag: string): string {
  return readerOf(tag).read(text)?.zone ?? '';
}

export function isZeroDate(text: string): boolean {
  return text.includes('0') && !/(?![0T])[\p{L}\p{N}]/u.test(text);
}

function gapBefore(element: Element, isFirst: boolean): string {
  const { before } = element;
  if (isVaryingFraction(element)) return '';
  if (isFirst) return before && separatorLike(before);
  const gap = `(?:(?<=\\d)T(?=\\d)|${separatorLike(before)})`;
  // Two numbers may lose their separator only in text that is nothing but digits.
  const mayJoin = before === '' || /[A-SU-Za-z\d]/.test(before);
  return mayJoin ? gap : `(?:(?<=^\\d*)(?=\\d*$)|(?!(?<=\\d)\\d)${gap})`;
}

/** Any punctuation, around the words that the pattern has there. A `T` may be left out. */
function separatorLike(text: string): string {
  const foreign = text.replace(/[\0-~]/g, '');
  const punctuation = `(?:[^\\p{L}\\p{N}]${foreign && `|(?=[\\p{L}\\p{N}])[${foreign}]`})*?`;
  const words = (text.match(/[A-Za-z\d]+/g) ?? []).map((word) =>
    /^T+$/.test(word) ? `(?:${word}${punctuation})?` : word + punctuation,
  );
  return punctuation + words.join('');
}

function spellingsOf({ part, token, names, width }: Element): string {
  if (part === 'offset' || part === 'zone') return part === 'zone' ? ZONE : OFFSET;
  if (part === 'fraction') return width === undefined ? '(?:[.,]\\d{1,9})?' : `\\d{${width}}`;
  const words = (NAMES[part] ?? []).flatMap((name) => [name, name.slice(0, 3)]).map(inAnyCase);
  const unpadded = token.startsWith('yy') ? [] : [`(?<!\\d)\\d{1,${width}}(?!\\d)`];
  return (names ? words : [`\\d{${width}}`, ...unpadded, ...words]).join('|');
}

function inAnyCase(word: string): string {
  return word.replace(/./g, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
}

function numbersOf(text: string, { part, width }: Element): number[] | undefined {
  if (width !== undefined && text < 'A') return [Number(text)];
  if (part === 'fraction') return Object.values(fractionOf(text.slice(1)));
  if (part === 'zone') return isZone(text === 'z' ? 'Z' : text) ? [] : undefined;
  if (part === 'offset') {
    const read = parseOffset(text);
    return read && [read.offset!, read.form!];
  }
  return [NAMES[part]!.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1];
}

/** Such a pattern could take an offset such as `-05:00` for its last parts. */
function endsWithTime({ elements, trailing }: Pattern): boolean {
  const written = elements.filter((element) => !isVaryingFraction(element));
  return (
    trailing === '' &&
    ['hour', 'minute', 'second'].includes(written.at(-1)!.part) &&
    written.slice(-2).every(({ before }) => !before.includes('-'))
  );
}

/** In text without a colon, such as `10-30-45`, a dash is the ordinary separator. */
function endsLikeOffset(text: string): boolean {
  const sign = /([+-])\d\d(?::?\d\d)?$/.exec(text)?.[1];
  return sign === '+' || (sign === '-' && text.includes(':'));
}

function readSpreadsheetIso(text: string, elements: readonly Element[]): number[] | undefined {
  const found = elements.length === 3 && elements[2]!.part === 'year' && /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!found) return undefined;
  const [year, month, day] = found.slice(1).map(Number) as [number, number, number];
  const order = elements.map(({ part }) => part).join();
  const isZero = year + month + day === 0;
  const yearRead = elements[2]!.token === 'yy' && !isZero ? year + WHOLE_YEAR_OFFSET : year;
  if (order === 'day,month,year') return [day, month, yearRead];
  return order === 'month,day,year' ? [month, day, yearRead] : undefined;
}
