import { refuse } from '../errors';
import type { Part } from './calendar';

export type Role = Part | 'half' | 'fraction' | 'offset' | 'zone';

/** Each role's tokens, and after a colon their full width; tokens that are not plain numbers have none. */
const ROLES: Record<Role, string> = {
  year: 'yyyy:4 yy:2',
  month: 'MM:2 M:2 MonthName MonthNameALLCAPS MonthFullName MonthFullNameALLCAPS',
  day: 'dd:2 d:2',
  dayOfYear: 'DDD:3',
  weekday: 'EEE EEEE EEEALLCAPS EEEEALLCAPS',
  hour: 'HH:2 H:2 hh:2 h:2 KK:2 K:2 kk:2 k:2',
  half: 'a aLowercase',
  minute: 'mm:2 m:2',
  second: 'ss:2 s:2',
  fraction: `Fraction FractionTrimmed FractionInThrees ${[1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => `${'S'.repeat(n)}:${n}`).join(' ')}`,
  offset: 'XXX XX xxx xx ShortOffset ShortOffsetZ ShortOffsetColon',
  zone: 'VV zzz',
};
const TOKENS = new Map(
  Object.entries(ROLES).flatMap(([role, tokens]) =>
    tokens
      .split(' ')
      .map((each) => [each.split(':')[0]!, [role as Role, Number(each.split(':')[1] ?? 0)]] as const),
  ),
);
const SEPARATORS = new Map(
  Object.entries({ slash: '/', dot: '.', dash: '-', colon: ':', comma: ',', space: ' ', T: 'T' }),
);
const LOOK_ALIKES = ['YYYY', 'YY', 'DD', 'MMM', 'MMMM'];
const ALSO_ORDINARY = /^([HhKkmsaS]|KK|kk|S{4,}|Fraction|XXX?|xxx?|VV|zzz)$/;

const longestFirst = [...TOKENS.keys(), ...SEPARATORS.keys(), ...LOOK_ALIKES].sort(
  (a, b) => b.length - a.length,
);
const ANY_TOKEN = new RegExp(`^literal[A-Za-z0-9]+$|^char[0-9A-F]{4,6}$|${longestFirst.join('|')}`, 'g');

export interface Element {
  readonly token: string;
  readonly part: Role;
  readonly width: number;
  /** What is written before it, and whether the tag names that. */
  readonly separator: string;
  readonly isNamed: boolean;
}

export interface Pattern {
  readonly elements: readonly Element[];
  readonly trailing: string;
}

export const roleOf = (token = ''): Role | undefined => TOKENS.get(token)?.[0];
export const isPatternWord = (word: string): boolean => word !== '' && word.replace(ANY_TOKEN, '') === '';
export const isTime = (part: Role): boolean => ['hour', 'minute', 'second', 'fraction'].includes(part);
export const has = ({ elements }: Pattern, ...parts: Role[]): boolean =>
  elements.some((e) => parts.includes(e.part));
export const isTwelveHour = ({ token }: Element): boolean => /^[hK]+$/.test(token);
const isUnpadded = ({ token, part }: Element) => token.length === 1 && part !== 'fraction' && part !== 'half';

function textOf(token: string): string | undefined {
  if (token.startsWith('char')) return String.fromCodePoint(parseInt(token.slice(4), 16));
  return token.startsWith('literal') ? token.slice(7) : SEPARATORS.get(token);
}

function usualSeparator(before: Role, after: Role, width: number): string {
  if (after === 'offset') return '';
  if (after === 'fraction') return width > 0 ? '.' : '';
  const isWord = (role: Role) => ['weekday', 'half', 'offset', 'zone'].includes(role);
  if (isWord(before) || isWord(after) || isTime(before) !== isTime(after)) return ' ';
  return isTime(after) ? ':' : '-';
}

export function readPattern(text: string): Pattern {
  const elements: Element[] = [];
  let given = '';
  for (const word of text.split('_')) {
    word.match(ANY_TOKEN)!.forEach((token, index) => {
      if (textOf(token)) return void (given += textOf(token)!);
      const [part, width] = TOKENS.get(token) ?? refuse(`${token} means something else in Java`);
      const before = elements.at(-1);
      const separator = given || (before && index === 0 ? usualSeparator(before.part, part, width) : '');
      elements.push({ token, part, width, separator, isNamed: given !== '' });
      given = '';
    });
  }
  return { elements, trailing: given };
}

/** Whether the words are meant as a pattern, rather than as the end of an ordinary name. */
export function isPattern(words: readonly string[]): boolean {
  if (!words.every(isPatternWord)) return false;
  const tokens = words.flatMap((word) => word.match(ANY_TOKEN)!).filter((token) => !textOf(token));
  if (!tokens.some((token) => ALSO_ORDINARY.test(token))) return tokens.length > 0;
  if (tokens.some((token) => LOOK_ALIKES.includes(token))) return false;
  const pattern = readPattern(words.join('_'));
  const { elements } = pattern;
  const isInPlace = ({ token, part, isNamed }: Element, at: number) => {
    const [before, after] = [elements[at - 1]?.part, elements[at + 1]?.part];
    if (isNamed || !ALSO_ORDINARY.test(token)) return true;
    if (part === 'hour') return after === 'minute' || after === 'half';
    if (part === 'half') return elements.some(isTwelveHour);
    if (part === 'offset' || part === 'zone') return at > 0 && has(pattern, 'hour', 'day');
    return ['hour minute', 'minute second', 'second fraction'].includes(`${before} ${part}`);
  };
  const isTelling =
    tokens.some((token) => token.length > 1) || (tokens.length > 1 && elements.some((e) => e.isNamed));
  return !faultIn(pattern, false) && elements.every(isInPlace) && isTelling;
}

export function faultIn(pattern: Pattern, packed: boolean): string | undefined {
  const { elements, trailing } = pattern;
  if (new Set(elements.map((e) => e.part)).size < elements.length) return 'a part comes twice';
  if (has(pattern, 'dayOfYear') && has(pattern, 'month', 'day')) return 'two days';
  if (has(pattern, 'minute') && !has(pattern, 'hour', 'second')) return 'mm is minutes';
  if (elements.some(isTwelveHour) && !has(pattern, 'half')) return 'no AM or PM';
  if (has(pattern, 'half') && !has(pattern, 'hour')) return 'no hour';
  if (packed && (trailing || elements.some((e) => e.isNamed || !e.width))) return 'not only digits';
  for (const [index, element] of elements.entries()) {
    const before = elements[index - 1];
    if (element.part === 'fraction' && element.width < 3 && before?.part !== 'second') return 'no seconds';
    if (element.token.startsWith('Fraction') && element.separator) return 'two points';
    if (!before) continue;
    if (before.part === 'hour' && element.token === 'MM') return 'MM is the month';
    const hasNoEnd = isUnpadded(before) || /^(Fraction|Short)/.test(before.token);
    const runsOn =
      !element.separator && element.width > 0 && (hasNoEnd || (before.width > 0 && isUnpadded(element)));
    if (packed ? isUnpadded(element) : runsOn) return 'ambiguous digits';
  }
  return undefined;
}
