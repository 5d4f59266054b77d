import { DAY, FIRST_DAY, HOUR, LAST_DAY, MINUTE, SECOND } from '../calendar/facts';
import { instantToWallClock, offsetAt, wallClockToInstant } from './zones';

const DATE = /(\d{4})-(\d\d)-(\d\d)/.source;
const TIME = /[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?/.source;
const OFFSET = /[Zz]|[+-]\d\d(?:\d\d|:\d\d(?::\d\d)?)?/.source;
const ISO = new RegExp(`^${DATE}(?:${TIME})?(${OFFSET})?(?:\\[([^[\\]]+)\\])?$`);

interface IsoText {
  /** The date and time as written, in milliseconds. */
  readonly wall: number;
  readonly offset?: string;
  readonly zone?: string;
}

// Each reader gives the year, month, day, hour, minute, second and millisecond, or undefined.

/** Reads any ISO 8601 spelling as an instant, in UTC. */
export function readIso(text: string, timeZone: string): number[] | undefined {
  const read = parseIso(text);
  const instant = read && instantOf(read, timeZone);
  return instant === undefined ? undefined : utcParts(instant);
}

/** Reads any ISO 8601 spelling as the time in a zone. Text that is already wall-clock time is never moved. */
export function readIsoWallClock(text: string, timeZone: string): number[] | undefined {
  const read = parseIso(text);
  if (!read || isLocal(read)) return read && utcParts(read.wall);
  const instant = instantOf(read, timeZone);
  if (instant === undefined || instant < FIRST_DAY * DAY || instant >= (LAST_DAY + 1) * DAY) return undefined;
  return utcParts(instantToWallClock(instant, timeZone));
}

/** Reads ISO 8601 that has neither offset nor zone. */
export function readIsoLocal(text: string): number[] | undefined {
  const read = parseIso(text);
  return read && isLocal(read) ? utcParts(read.wall) : undefined;
}

function parseIso(text: string): IsoText | undefined {
  const found = ISO.exec(text.trim());
  if (!found) return undefined;
  const [year, month, day, hour, minute, second] = found
    .slice(1, 7)
    .map((digits) => Number(digits ?? 0)) as Six;
  const [fraction = '', offset, zone] = found.slice(7) as (string | undefined)[];

  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = year >= 1 && date.getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second < 60;
  if (!exists) return undefined;
  const wall =
    date.getTime() + hour * HOUR + minute * MINUTE + second * SECOND + Number(`${fraction}000`.slice(0, 3));
  return { wall, offset, zone };
}

function isLocal({ offset, zone }: IsoText): boolean {
  return offset === undefined && zone === undefined;
}

function instantOf({ wall, offset, zone }: IsoText, timeZone: string): number | undefined {
  if (offset !== undefined) {
    const ahead = readOffset(offset);
    return ahead === undefined ? undefined : wall - ahead;
  }
  if (zone !== undefined && offsetAt(0, zone) === undefined) return undefined;
  return wallClockToInstant(wall, zone ?? timeZone);
}

type Six = [number, number, number, number, number, number];

function readOffset(text: string): number | undefined {
  const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d\d/g)?.map(Number) ?? [];
  const size = hours * HOUR + minutes * MINUTE + seconds * SECOND;
  if (minutes > 59 || seconds > 59 || size > 18 * HOUR) return undefined;
  return text.startsWith('-') ? -size : size;
}

function utcParts(millis: number): number[] {
  const date = new Date(millis);
  const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), ...time];
}
