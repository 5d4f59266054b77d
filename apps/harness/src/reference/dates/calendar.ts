import { reject } from '../errors';

export const DAY = 86_400_000;

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export type Part = 'year' | 'month' | 'day' | 'dayOfYear' | 'weekday' | 'hour' | 'minute' | 'second';

/** What a calendar and a clock show, or as much of it as is known. */
export type Parts = Partial<Record<Part, number>>;

/** A value as it was read. */
export interface Stamp {
  readonly parts: Parts;
  readonly nanos: number;
  /** How many digits its fraction was written in. */
  readonly digits?: number;
  /** In milliseconds. */
  readonly offset?: number;
  readonly offsetText?: string;
  readonly zoneId?: string;
  readonly isInstant?: boolean;
}

export const invalid = (): never => reject('invalid-date');

/** Milliseconds since 1970 on a clock without zones. Unknown date parts come from a leap year's January. */
export function millisOf(parts: Parts): number {
  const date = new Date(0);
  date.setUTCFullYear(parts.year ?? 2000, (parts.month ?? 1) - 1, parts.day ?? parts.dayOfYear ?? 1);
  return date.setUTCHours(parts.hour ?? 0, parts.minute ?? 0, parts.second ?? 0);
}

export const [FIRST, END] = [millisOf({ year: 1 }), millisOf({ year: 10_000 })];

export const inCalendar = (millis: number): boolean => millis >= FIRST && millis < END;

/** The reverse of `millisOf`. */
export function partsOf(millis: number): Required<Parts> {
  const date = new Date(millis);
  const year = date.getUTCFullYear();
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    dayOfYear: Math.floor((millis - millisOf({ year })) / DAY) + 1,
    weekday: date.getUTCDay() || 7,
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

export function isWholeDate(known: (part: Part) => boolean): boolean {
  return known('year') && (known('dayOfYear') || (known('month') && known('day')));
}

/** `Date` rolls parts that do not exist over, so they do not come back the same. */
export function exists(parts: Parts): boolean {
  const actual = partsOf(millisOf(parts));
  if (!isWholeDate((part) => parts[part] !== undefined)) actual.weekday = parts.weekday!;
  return (Object.keys(parts) as Part[]).every((part) => actual[part] === parts[part]);
}

const BILLION = 1_000_000_000n;

/** A count of nanoseconds since 1970, on a clock without zones. */
export function stampAt(count: bigint): Stamp {
  const nanos = ((count % BILLION) + BILLION) % BILLION;
  const millis = Number((count - nanos) / 1_000_000n);
  if (!(millis >= FIRST - DAY && millis < END + DAY)) invalid();
  return { parts: partsOf(millis), nanos: Number(nanos) };
}

export const instantAtCount = (count: bigint): Stamp => ({ ...stampAt(count), offset: 0, isInstant: true });

export const fractionIn = (digits = ''): Pick<Stamp, 'nanos' | 'digits'> => ({
  nanos: Number(digits.padEnd(9, '0')),
  digits: digits.length,
});
