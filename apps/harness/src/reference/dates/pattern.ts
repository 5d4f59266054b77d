import { refuse } from '../errors';
import type { Part } from './calendar';

export const WHOLE_FORMS = ['iso', 'isoLocal', 'epochMillis', 'epochSeconds', 'epochDays', 'excel'];

/** Token → its part and full width; month names have no width. */
const TOKENS = new Map<string, readonly [Part, number]>([
  ['yyyy', ['year', 4]],
  ['yy', ['year', 2]],
  ['MM', ['month', 2]],
  ['M', ['month', 2]],
  ['dd', ['day', 2]],
  ['d', ['day', 2]],
  ['DDD', ['dayOfYear', 3]],
  ['MonthName', ['month', 0]],
  ['MonthNameALLCAPS', ['month', 0]],
  ['MonthFullName', ['month', 0]],
  ['MonthFullNameALLCAPS', ['month', 0]],
  ['HH', ['hour', 2]],
  ['mm', ['minute', 2]],
  ['ss', ['second', 2]],
  ['SSS', ['millisecond', 3]],
]);
const SEPARATORS = new Map(
  Object.entries({ slash: '/', dot: '.', dash: '-', colon: ':', comma: ',', space: ' ', T: 'T' }),
);
const LOOK_ALIKES = ['YYYY', 'YY', 'DD', 'hh', 'SS', 'MMM', 'MMMM'];

const longestFirst = [...TOKENS.keys(), ...SEPARATORS.keys(), ...LOOK_ALIKES].sort(
  (a, b) => b.length - a.length,
);
const ANY_TOKEN = new RegExp(longestFirst.join('|'), 'g');

export interface Element {
  readonly token: string;
  readonly part: Part;
  readonly width: number;
  /** What is written before it. */
  readonly separator: string;
}

export interface Pattern {
  readonly elements: readonly Element[];
  readonly trailing: string;
}

export const isPatternWord = (word: string): boolean => word !== '' && word.replace(ANY_TOKEN, '') === '';
export const isTime = (part: Part): boolean => ['hour', 'minute', 'second', 'millisecond'].includes(part);
export const has = ({ elements }: Pattern, part: Part): boolean => elements.some((e) => e.part === part);

function usualSeparator(before: Part, after: Part): string {
  if (after === 'millisecond') return '.';
  if (isTime(before) !== isTime(after)) return ' ';
  return isTime(after) ? ':' : '-';
}

export function readPattern(text: string): Pattern {
  const elements: Element[] = [];
  let given = '';
  for (const word of text.split('_')) {
    word.match(ANY_TOKEN)!.forEach((token, index) => {
      if (SEPARATORS.has(token)) {
        given += SEPARATORS.get(token)!;
        return;
      }
      const [part, width] = TOKENS.get(token) ?? refuse(`${token} means something else in Java`);
      const before = elements.at(-1);
      const separator = given || (before && index === 0 ? usualSeparator(before.part, part) : '');
      elements.push({ token, part, width, separator });
      given = '';
    });
  }
  return { elements, trailing: given };
}

export function checkPattern(text: string, packed: boolean): void {
  const pattern = readPattern(text);
  const { elements } = pattern;
  const wrong = (why: string) => refuse(`date_${text}: ${why}`);
  if (new Set(elements.map((e) => e.part)).size < elements.length) wrong('a part comes twice');
  if (has(pattern, 'dayOfYear') && (has(pattern, 'month') || has(pattern, 'day'))) wrong('two days');
  if (has(pattern, 'minute') && !has(pattern, 'hour') && !has(pattern, 'second')) wrong('mm is minutes');
  if (packed && text.match(ANY_TOKEN)!.some((token) => !TOKENS.get(token)?.[1])) wrong('not only digits');
  elements.forEach((element, index) => {
    const before = elements[index - 1];
    if (!before) return;
    if (before.token === 'HH' && element.token === 'MM') wrong('MM is the month');
    const touching = element.separator === '' && element.width > 0 && before.width > 0;
    const unpadded = element.token.length === 1;
    if (packed ? unpadded : touching && (unpadded || before.token.length === 1)) wrong('ambiguous digits');
  });
}
