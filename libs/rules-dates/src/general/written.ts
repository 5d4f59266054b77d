import { DAY, MOST_PLACES, NANOS_IN_MILLI, OffsetForm, SECOND } from '../calendar/facts';
import { zoneOffset } from './zones';

/** A date as some text spelt it. Parts that it did not have are absent. */
export interface Written {
  readonly year?: number;
  readonly month?: number;
  readonly day?: number;
  readonly hour?: number;
  readonly minute?: number;
  readonly second?: number;
  readonly nanos?: number;
  /** How many digits the fraction had. */
  readonly places?: number;
  /** In seconds. */
  readonly offset?: number;
  readonly form?: number;
}

/** The calendar repeats after 400 years. `Date.UTC` would read the years 0 to 99 as 1900 to 1999. */
const CYCLE = { years: 400, millis: 146_097 * DAY };

export function fractionOf(digits = ''): { nanos: number; places: number } {
  return { nanos: Number(digits.padEnd(MOST_PLACES, '0')), places: digits.length };
}

/** For a fraction that was a number, and so had no digits of its own: 0, 3, 6 or 9 places. */
export function fractionFrom(nanos: number): { nanos: number; places: number } {
  return {
    nanos,
    places: [0, 3, 6].find((places) => nanos % 10 ** (MOST_PLACES - places) === 0) ?? MOST_PLACES,
  };
}

/** The seconds since 1970 on the date's own clock; undefined if there is no such date. */
export function secondsOf({
  year = NaN,
  month = NaN,
  day = NaN,
  hour = 0,
  minute = 0,
  second = 0,
}: Written): number | undefined {
  const date = new Date(Date.UTC(year + CYCLE.years, month - 1, day, hour, minute, second));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && minute < 60 && second < 60;
  return exists ? (date.getTime() - CYCLE.millis) / SECOND : undefined;
}

export function millisOf(written: Written): number | undefined {
  const seconds = secondsOf(written);
  return seconds === undefined
    ? undefined
    : seconds * SECOND + Math.floor((written.nanos ?? 0) / NANOS_IN_MILLI);
}

export function writtenAt(seconds: number): Written {
  const date = new Date(seconds * SECOND);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** As a zone's clocks show it, with the zone's offset. Without an offset it is on those clocks already. */
export function inZone(written: Written, zone: string): Written | undefined {
  const seconds = secondsOf(written);
  if (seconds === undefined) return undefined;
  const instant = seconds - (written.offset ?? zoneOffset(seconds, zone, true));
  const offset = zoneOffset(instant, zone, false);
  const moved = instant + offset === seconds ? {} : writtenAt(instant + offset);
  return { ...written, ...moved, offset, form: OffsetForm.utc };
}
