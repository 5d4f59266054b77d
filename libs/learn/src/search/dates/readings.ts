import { tagOfJavaPattern } from '@fieldcast/rules-dates/internal';
import { countWhere, present } from '../counting';
import { quoted } from '../syntax';
import type { Cell, Kind } from '../task';
import { guessPatterns } from './patterns';

/** One way in which texts or numbers may be dates. */
export interface DateReading {
  /** The formulas from a value to its date, and back. */
  readonly read: (value: string) => string;
  readonly write: (date: string, zone?: string) => string;
  readonly tags?: string;
  /** Tags that read more spellings of it. */
  readonly lenientTags?: string;
  readonly isGuess?: boolean;
}

const SEEN = 200;
const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;
const WALL_CLOCK = quoted("yyyy-MM-dd'T'HH:mm:ss.SSS");

/** Counts of time, with the values that they have from about 1950 or 1973 to 2100. */
const COUNTS = [
  { tags: 'date_epochMillis', from: 1e11, to: 4.2e12, unit: 1 },
  { tags: 'date_epochSeconds', from: 1e8, to: 4.2e9, unit: 1000 },
  { tags: 'date_epochDays', from: 3000, to: 30_000, start: '1970-01-01' },
  { tags: 'date_excel', from: 18_000, to: 60_000, start: '1899-12-30' },
];

export const readWallClock = (text: string): number => Date.parse(`${text}Z`);

export function tagsOfPattern(pattern: string): string | undefined {
  const found = tagOfJavaPattern(pattern);
  return 'tag' in found ? found.tag : undefined;
}

export const formatDate = (date: string, pattern: string, zone?: string): string =>
  `formatDate(${[date, quoted(pattern), ...(zone ? [quoted(zone)] : [])].join(', ')})`;

/** A date whose wall-clock time is what the zone's clocks show. */
export const onClocksOf = (date: string, zone?: string): string =>
  zone ? `date(formatDate(${date}, ${WALL_CLOCK}, ${quoted(zone)}))` : date;

export function dateReadings(cells: readonly Cell[], kind: Kind): DateReading[] {
  const values = [...new Set(present(cells))]
    .slice(0, SEEN)
    .map((value) => value.trim())
    .filter(Boolean);
  if (values.length === 0) return [];
  const asText = (value: string) => (kind === 'number' ? `text(${value})` : value);
  // A number has lost the zero that led its day or month.
  const longest = Math.max(...values.map(({ length }) => length));
  const isCut =
    longest % 2 === 0 && values.some((value) => /^[1-9]\d+$/.test(value) && value.length === longest - 1);
  const padded = isCut ? values.map((value) => value.padStart(longest, '0')) : values;
  const isIso = countWhere(values, (value) => ISO.test(value)) > values.length / 2;

  // Until noon or midnight is seen, a 12-hour clock may count from 1 or from 0.
  const hasHour = (hour: RegExp) => values.some((value) => hour.test(value));
  const mayCountFromZero = !hasHour(/(?<![\d:])12:/) || hasHour(/(?<![\d:])00?:/);

  const patterned = guessPatterns(padded).map((guessed): DateReading => {
    const fromZero = guessed.map((pattern) => pattern.replace(/h+(?=:mm)/, 'K'));
    const patterns = [...new Set([...guessed, ...(mayCountFromZero ? fromZero : [])])];
    const [main] = patterns as [string];
    const written = isCut ? main.slice(1) : main;
    const isUpper = /MMM/.test(main) && values.every((value) => value === value.toUpperCase());
    const tags =
      patterns.length > 1
        ? undefined
        : tagsOfPattern(kind === 'number' ? main.replace(/(.)\1*(?!$)(?!\1)/g, '$& ') : main);
    const text = (value: string) => (isCut ? `padLeft(${asText(value)}, ${longest}, '0')` : asText(value));
    return {
      read: (value) =>
        isIso && patterns[0]!.startsWith('yyyy-MM')
          ? `date(${value})`
          : `parseDate(${[text(value), ...patterns.map(quoted)].join(', ')})`,
      lenientTags: isIso && /[xX]$/.test(main) ? 'date_iso' : undefined,
      write(date, zone) {
        const formatted = formatDate(date, written, zone);
        return kind === 'number' ? `decimal(${formatted})` : isUpper ? `upper(${formatted})` : formatted;
      },
      tags:
        (kind === 'number'
          ? tags?.replaceAll('_space', '')
          : isUpper
            ? tags?.replace(/Month(Full)?Name/, '$&ALLCAPS')
            : tags) ?? (isIso ? 'date_iso' : undefined),
    };
  });
  return [...patterned, ...countReadings(values, kind)];
}

function countReadings(values: readonly string[], kind: Kind): DateReading[] {
  const isWithin = (from: number, to: number) =>
    countWhere(values, (value) => /^\d+$/.test(value) && +value >= from && +value <= to) >=
    values.length * 0.8;
  const asNumber = (value: string) => (kind === 'number' ? value : `decimal(${value})`);
  return COUNTS.filter(({ from, to }) => isWithin(from, to)).map(({ tags, unit, start }) => ({
    tags,
    isGuess: true,
    read: (value) =>
      start
        ? `addDays(date('${start}'), ${asNumber(value)})`
        : `dateOfMillis(${asNumber(value)}${unit === 1 ? '' : ` * ${unit}`})`,
    write(date, zone) {
      const shown = onClocksOf(date, zone);
      const millis = `epochMillis(${shown})`;
      const count = start
        ? `daysBetween(date('${start}'), ${shown})`
        : unit === 1
          ? millis
          : `floor(${millis} / ${unit})`;
      return kind === 'number' ? count : `text(${count})`;
    },
  }));
}
