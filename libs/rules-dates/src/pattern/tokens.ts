import { MONTH_NAMES, MOST_PLACES, type Part, WEEKDAY_NAMES } from '../calendar/facts';
import type { Precision } from '../calendar/fraction';

export interface OffsetStyle {
  /** Whether no offset from UTC is written as `Z`; `asCame` does so unless it came in digits. */
  readonly zulu: boolean | 'asCame';
  readonly colon: boolean;
  /** Leaves out minutes that are zero. */
  readonly short?: boolean;
}

export interface PartToken {
  readonly token: string;
  /** The letters of `java.time` that mean the same, the usual ones first. */
  readonly java?: readonly string[];
  readonly part: Part | 'half' | 'fraction' | 'offset' | 'zone';
  /** The most digits that it takes, if that is fixed. */
  readonly width?: number;
  readonly unpadded?: boolean;
  /** What it writes for 1, 2 and so on, if that is a name. */
  readonly names?: readonly string[];
  /** For hours that do not run from 0 to 23: how many there are, and whether they start at 0 or 1. */
  readonly hours?: { readonly cycle: 12 | 24; readonly first: 0 | 1 };
  readonly precision?: Precision;
  readonly style?: OffsetStyle;
}

/** A padded token and its unpadded twin. */
function numeric(letter: string, part: Part, hours?: PartToken['hours']): PartToken[] {
  const padded = { token: letter + letter, java: [letter + letter], part, width: 2, hours };
  return [padded, { ...padded, token: letter, java: [letter], unpadded: true }];
}

/** A name as it is, and in capitals. */
function named(
  token: string,
  java: string[],
  part: Part,
  full: readonly string[],
  length?: number,
): PartToken[] {
  const names = full.map((name) => name.slice(0, length));
  const capitals = { token: `${token}ALLCAPS`, part, names: names.map((name) => name.toUpperCase()) };
  return [{ token, java, part, names }, capitals];
}

function fractionDigits(width: number): PartToken {
  const token = 'S'.repeat(width);
  return { token, java: [token], part: 'fraction', width, precision: width };
}

const PARTS: readonly PartToken[] = [
  { token: 'yyyy', java: ['yyyy', 'uuuu', 'yyy', 'y', 'u'], part: 'year', width: 4 },
  { token: 'yy', java: ['yy', 'uu'], part: 'year', width: 2 },
  ...numeric('M', 'month'),
  ...named('MonthName', ['MMM', 'LLL'], 'month', MONTH_NAMES, 3),
  ...named('MonthFullName', ['MMMM', 'LLLL'], 'month', MONTH_NAMES),
  ...numeric('d', 'day'),
  { token: 'DDD', java: ['DDD'], part: 'dayOfYear', width: 3 },
  ...named('EEE', ['EEE', 'EE', 'E'], 'weekday', WEEKDAY_NAMES, 3),
  ...named('EEEE', ['EEEE'], 'weekday', WEEKDAY_NAMES),
  ...numeric('H', 'hour'),
  ...numeric('h', 'hour', { cycle: 12, first: 1 }),
  ...numeric('K', 'hour', { cycle: 12, first: 0 }),
  ...numeric('k', 'hour', { cycle: 24, first: 1 }),
  { token: 'a', java: ['a', 'aa', 'aaa'], part: 'half', names: ['AM', 'PM'] },
  { token: 'aLowercase', part: 'half', names: ['am', 'pm'] },
  ...numeric('m', 'minute'),
  ...numeric('s', 'second'),
  ...Array.from({ length: MOST_PLACES }, (_, index) => fractionDigits(index + 1)),
  { token: 'Fraction', part: 'fraction', precision: 'asCame' },
  { token: 'FractionTrimmed', part: 'fraction', precision: 'trimmed' },
  { token: 'FractionInThrees', part: 'fraction', precision: 'threes' },
  { token: 'XXX', java: ['XXX', 'XXXXX', 'ZZZZZ'], part: 'offset', style: { zulu: true, colon: true } },
  { token: 'XX', java: ['XX', 'XXXX'], part: 'offset', style: { zulu: true, colon: false } },
  { token: 'xxx', java: ['xxx', 'xxxxx'], part: 'offset', style: { zulu: false, colon: true } },
  {
    token: 'xx',
    java: ['xx', 'xxxx', 'Z', 'ZZ', 'ZZZ'],
    part: 'offset',
    style: { zulu: false, colon: false },
  },
  { token: 'ShortOffsetZ', java: ['X'], part: 'offset', style: { zulu: true, colon: false, short: true } },
  { token: 'ShortOffset', java: ['x'], part: 'offset', style: { zulu: false, colon: false, short: true } },
  { token: 'ShortOffsetColon', part: 'offset', style: { zulu: false, colon: true, short: true } },
  { token: 'VV', java: ['VV'], part: 'zone' },
  { token: 'zzz', java: ['zzz', 'zz', 'z'], part: 'zone' },
];

export const PART_TOKENS = new Map(PARTS.map((each) => [each.token, each]));

export const SEPARATORS = new Map(
  Object.entries({ slash: '/', dot: '.', dash: '-', colon: ':', comma: ',', space: ' ', T: 'T' }),
);

/** Recognised only to be refused, with what was probably meant. */
export const LOOK_ALIKES = new Map(
  Object.entries({
    YYYY: 'is the week-based year in Java. Write yyyy',
    YY: 'is the week-based year in Java. Write yy',
    DD: 'is the day of the year in Java. Write dd for the day of the month, or DDD',
    MMM: "is Java's token for a month's name. Write MonthName",
    MMMM: "is Java's token for a month's name. Write MonthFullName",
  }),
);

const ALL = [...PART_TOKENS.keys(), ...SEPARATORS.keys(), ...LOOK_ALIKES.keys()];
const TOKEN = new RegExp(ALL.sort((a, b) => b.length - a.length).join('|'), 'g');

/** The text that a token stands for, if it is a separator or a literal. */
export function textOf(token: string): string | undefined {
  const [, letters, hex] = /^(?:literal([A-Za-z\d]+)|char((?:10|[\dA-F])?[\dA-F]{4}))$/.exec(token) ?? [];
  return hex === undefined ? (letters ?? SEPARATORS.get(token)) : String.fromCodePoint(parseInt(hex, 16));
}

/** The tokens of each word, or undefined if the words are not made of tokens. */
export function tokenise(words: readonly string[]): string[][] | undefined {
  const tokens = words.map((word): string[] => (textOf(word) ? [word] : (word.match(TOKEN) ?? [])));
  const complete = tokens.every((found, at) => found.length > 0 && found.join('') === words[at]);
  return complete && tokens.flat().some((token) => !textOf(token)) ? tokens : undefined;
}
