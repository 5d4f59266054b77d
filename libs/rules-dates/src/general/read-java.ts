import { preciseDate } from '@fieldcast/core/runtime';
import {
  DAY,
  FIRST_MILLI,
  LAST_MILLI,
  MONTH_NAMES,
  NANOS_IN_MILLI,
  OffsetForm,
  SECOND,
} from '../calendar/facts';
import { readSeconds } from './counts';
import { parseIso, parseIsoTime } from './read-iso';
import { fractionFrom, inZone, millisOf, type Written, writtenAt } from './written';

// The forms that Jackson, Spring and Gson write by default, where they can be told apart.

/** What an array's numbers are, which the array does not say. */
export type Shape = 'date' | 'time' | 'yearMonth';

const ARRAY = /^\[\s*\d{1,9}(?:\s*,\s*\d{1,9})*\s*\]$/;
const GSON_DATE = /^([A-Z][a-z]{2}) (\d\d?), (\d{4})(?:,? (.+))?$/;
const GSON_TIME = /^(0?[1-9]|1[0-2]):(\d\d):(\d\d)[ \u00a0\u202f]([AP])M$/;
/** More likely seconds since 1970, or a packed date, than milliseconds in early 1970 or the 26th century. */
const DOUBTFUL_MILLIS = /^(?:\d{9,10}|(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:\d{6})?)$/;

export function parseJava(given: string, shape: Shape): Written | undefined {
  const text = given.trim();
  if (text.startsWith('[')) return parseArray(text, shape);
  if (shape === 'time') return parseIsoTime(text) ?? parseGsonTime(text);
  return parseIso(text) ?? parseCount(text) ?? parseGson(text);
}

/** Wall-clock forms are read in the zone. */
export function readJavaDate(text: string, zone: string): Date | undefined {
  const written = parseJava(text, 'date');
  const placed = written && (written.offset === undefined ? inZone(written, zone) : written);
  const millis = placed && millisOf(placed);
  if (millis === undefined) return undefined;
  return preciseDate(millis - placed!.offset! * SECOND, (placed!.nanos ?? 0) % NANOS_IN_MILLI);
}

/**
 * The outputs of the scan of an array with `least` numbers and, for a time, up to two more. Before each of those
 * two and at the end is a mark: 1 for the closing bracket, 2 for a comma, and 0 past the end.
 */
export function readArray(text: string, least: number, hasTime: boolean): number[] | undefined {
  const numbers = numbersIn(text.trim());
  const more = numbers.length - least;
  if (more < 0 || more > (hasTime ? 2 : 0)) return undefined;
  if (!hasTime) return numbers;
  const mark = (count: number) => Math.sign(more - count) + 1;
  const [second = 0, nanos = 0] = numbers.splice(least);
  return [...numbers, mark(0), second, mark(1), nanos, mark(2)];
}

function numbersIn(text: string): number[] {
  return ARRAY.test(text) ? text.match(/\d+/g)!.map(Number) : [];
}

function parseArray(text: string, shape: Shape): Written | undefined {
  const numbers = numbersIn(text);
  const [year, month, day] = shape === 'time' ? [] : numbers.splice(0, 3);
  if (shape === 'yearMonth') return month === undefined || day !== undefined ? undefined : { year, month };
  if (shape === 'date' && numbers.length === 0) return day === undefined ? undefined : { year, month, day };
  const [hour, minute, second = 0, nanos = 0] = numbers;
  if (minute === undefined || numbers.length > 4) return undefined;
  return { year, month, day, hour, minute, second, ...fractionFrom(nanos) };
}

/** Whole milliseconds, or seconds with a point. Before 1970 Jackson's fraction still counts forward. */
function parseCount(text: string): Written | undefined {
  if (!/^-?\d+(?:\.\d+)?$/.test(text) || DOUBTFUL_MILLIS.test(text)) return undefined;
  const [negative, size = NaN, billionths = 0] = readSeconds(text) ?? [];
  const count = negative ? -size : size;
  const seconds = text.includes('.') ? count : Math.floor(count / SECOND);
  const nanos = text.includes('.') ? billionths : (count - seconds * SECOND) * NANOS_IN_MILLI;
  if (!(seconds * SECOND >= FIRST_MILLI - DAY && seconds * SECOND <= LAST_MILLI + DAY)) return undefined;
  return { ...writtenAt(seconds), ...fractionFrom(nanos), offset: 0, form: OffsetForm.utc };
}

function parseGson(text: string): Written | undefined {
  const [, name, day, year, rest] = GSON_DATE.exec(text) ?? [];
  const month = name === undefined ? 0 : MONTH_NAMES.findIndex((full) => full.startsWith(name)) + 1;
  const time = rest === undefined ? {} : parseGsonTime(rest);
  return month > 0 && time ? { year: Number(year), month, day: Number(day), ...time } : undefined;
}

function parseGsonTime(text: string): Written | undefined {
  const [, hour, minute, second, half] = GSON_TIME.exec(text) ?? [];
  if (half === undefined) return undefined;
  return {
    hour: (Number(hour) % 12) + (half === 'P' ? 12 : 0),
    minute: Number(minute),
    second: Number(second),
  };
}
