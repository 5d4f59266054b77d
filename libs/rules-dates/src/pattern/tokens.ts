import { MONTH_NAMES } from '../calendar/facts';
import type { Part } from '../calendar/moment';

export interface PartToken {
  readonly part: Part;
  /** The most digits that it takes. */
  readonly width: number;
  readonly unpadded?: boolean;
  /** The months' names, if it is written as a name. */
  readonly names?: readonly string[];
}

const SHORT_NAMES = MONTH_NAMES.map((name) => name.slice(0, 3));
const inCapitals = (names: string[]) => names.map((name) => name.toUpperCase());

export const PART_TOKENS = new Map<string, PartToken>([
  ['yyyy', { part: 'year', width: 4 }],
  ['yy', { part: 'year', width: 2 }],
  ['MM', { part: 'month', width: 2 }],
  ['M', { part: 'month', width: 2, unpadded: true }],
  ['MonthName', { part: 'month', width: 2, names: SHORT_NAMES }],
  ['MonthNameALLCAPS', { part: 'month', width: 2, names: inCapitals(SHORT_NAMES) }],
  ['MonthFullName', { part: 'month', width: 2, names: MONTH_NAMES }],
  ['MonthFullNameALLCAPS', { part: 'month', width: 2, names: inCapitals(MONTH_NAMES) }],
  ['dd', { part: 'day', width: 2 }],
  ['d', { part: 'day', width: 2, unpadded: true }],
  ['DDD', { part: 'dayOfYear', width: 3 }],
  ['HH', { part: 'hour', width: 2 }],
  ['mm', { part: 'minute', width: 2 }],
  ['ss', { part: 'second', width: 2 }],
  ['SSS', { part: 'millisecond', width: 3 }],
]);

export const SEPARATORS = new Map(
  Object.entries({ slash: '/', dot: '.', dash: '-', colon: ':', comma: ',', space: ' ', T: 'T' }),
);

/** Recognised only to be refused, with what was probably meant. */
export const LOOK_ALIKES = new Map(
  Object.entries({
    YYYY: 'is the week-based year in Java. Write yyyy',
    YY: 'is the week-based year in Java. Write yy',
    DD: 'is the day of the year in Java. Write dd for the day of the month, or DDD',
    hh: 'is the 12-hour clock in Java. Write HH',
    SS: 'is a fraction of a second in Java. Write ss for seconds, or SSS',
    MMM: "is Java's token for a month's name. Write MonthName",
    MMMM: "is Java's token for a month's name. Write MonthFullName",
  }),
);

const ALL = [...PART_TOKENS.keys(), ...SEPARATORS.keys(), ...LOOK_ALIKES.keys()];
const TOKEN = new RegExp(ALL.sort((a, b) => b.length - a.length).join('|'), 'g');

/** The tokens of each word, or undefined if the words are not a pattern. */
export function tokenise(words: readonly string[]): string[][] | undefined {
  const tokens = words.map((word): string[] => word.match(TOKEN) ?? []);
  const complete = tokens.every((found, at) => found.length > 0 && found.join('') === words[at]);
  return complete && tokens.flat().some((token) => !SEPARATORS.has(token)) ? tokens : undefined;
}
