import type { Cell, ErrorCell } from '../../cells';
import { DAY, EPOCH_1900, MARCH_1900, YEAR_10000 } from '../grid';
import type { NumberFormat } from './number-formats';
import type { DateSystem } from './workbook';

const EPOCH_1904 = Date.UTC(1904, 0, 1);
const YEAR_1 = Date.parse('0001-01-01T00:00Z');
const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];

const ISO_DATE_TIME = /^(\d{4}-\d\d-\d\d)?(?:T?(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/;
const ISO_DURATION = /^(-)?P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

/** A number under a date or time format. */
export function serialCell(stored: string, { kind }: NumberFormat, system: DateSystem): Cell {
  const serial = Number(stored);
  const elapsed = Math.round(serial * DAY);
  // A time format also hides the day of a timestamp, or the days of a sum of times.
  if (kind === 'duration' || (kind === 'time' && serial < MARCH_1900)) return elapsedCell(elapsed);
  if (system === '1904') return dayCell(EPOCH_1904 + elapsed, stored);
  // Excel has no negative dates, and the programs that write them have no 29 February 1900.
  if (serial >= MARCH_1900 || serial < 0) return dayCell(EPOCH_1900 + elapsed, stored);
  if (serial > 0 && serial < 1) return elapsedCell(elapsed);
  if (serial === 0) return noDate(stored, 'day 0, which Excel shows as 0 January 1900');
  if (system === '1900-calc') return dayCell(EPOCH_1900 + elapsed, stored);
  return elapsed >= (MARCH_1900 - 1) * DAY
    ? noDate(stored, '29 February 1900, a day that only Excel has')
    : dayCell(EPOCH_1900 + DAY + elapsed, stored);
}

/** A date that is stored as ISO 8601, as in Strict workbooks. A sheet has no zones, so it ignores a `Z`. */
export function isoCell(stored: string, { kind }: NumberFormat): Cell {
  const duration = ISO_DURATION.exec(stored);
  if (duration) {
    const [, minus, days = 0, ...time] = duration;
    return elapsedCell((minus ? -1 : 1) * (Number(days) * DAY + millisecondsOf(time)));
  }
  const [isIso, day, ...time] = ISO_DATE_TIME.exec(stored) ?? [];
  if (!isIso) return stored;
  const isDayZero = (kind === 'time' || kind === 'duration') && /^1899-12-3/.test(stored);
  if (day === undefined || isDayZero) return elapsedCell(millisecondsOf(time));
  const midnight = new Date(day);
  if (!midnight.toJSON()?.startsWith(day)) return noDate(stored, 'a day that does not exist');
  return dayCell(midnight.getTime() + millisecondsOf(time), stored);
}

const millisecondsOf = ([hours, minutes, seconds]: readonly (string | undefined)[]): number =>
  Math.round(Number(hours ?? 0) * HOUR + Number(minutes ?? 0) * MINUTE + Number(seconds ?? 0) * SECOND);

function dayCell(milliseconds: number, stored: string): Cell {
  if (milliseconds < YEAR_1 || milliseconds >= YEAR_10000)
    return noDate(stored, 'a day outside the years 1 to 9999');
  return { kind: milliseconds % DAY === 0 ? 'date' : 'dateTime', milliseconds };
}

/** What no clock shows is text, such as `36:00:00`. */
function elapsedCell(milliseconds: number): Cell {
  if (milliseconds >= 0 && milliseconds < DAY) return { kind: 'time', milliseconds };
  const length = Math.abs(milliseconds);
  const hours = String(Math.floor(length / HOUR)).padStart(2, '0');
  const rest = new Date(length % HOUR).toISOString().slice(13, length % SECOND === 0 ? 19 : 23);
  return `${milliseconds < 0 ? '-' : ''}${hours}${rest}`;
}

const noDate = (text: string, what: string): ErrorCell => ({
  kind: 'error',
  text,
  reason: `the date cell holds ${what}. Correct it, or give it a number format if it is no date.`,
});
