import { reject } from '../errors';

export const DAY = 86_400_000;

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');

export type Part = 'year' | 'month' | 'day' | 'dayOfYear' | 'hour' | 'minute' | 'second' | 'millisecond';

/** What a calendar and a clock show, or as much of it as is known. */
export type Parts = Partial<Record<Part, number>>;

export const invalid = (): never => reject('invalid-date');

/** Milliseconds since 1970 on a clock without zones. Unknown date parts come from a leap year's January. */
export function millisOf(parts: Parts): number {
  const date = new Date(0);
  date.setUTCFullYear(parts.year ?? 2000, (parts.month ?? 1) - 1, parts.day ?? parts.dayOfYear ?? 1);
  return date.setUTCHours(parts.hour ?? 0, parts.minute ?? 0, parts.second ?? 0, parts.millisecond ?? 0);
}

/** The reverse of `millisOf`, for the years 1 to 9999. */
export function partsOf(millis: number): Required<Parts> {
  const date = new Date(millis);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) invalid();
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    dayOfYear: Math.floor((millis - millisOf({ year })) / DAY) + 1,
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
  };
}

/** `millisOf` for parts that exist: `Date` rolls the others over, so they do not come back the same. */
export function existing(parts: Parts): number {
  const millis = millisOf(parts);
  const actual = partsOf(millis);
  for (const part of Object.keys(parts) as Part[]) if (actual[part] !== parts[part]) invalid();
  return millis;
}
