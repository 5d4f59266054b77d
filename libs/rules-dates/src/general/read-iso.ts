import { HOUR, MINUTE, SECOND } from '../calendar/facts';
import { offsetAt, wallClockToInstant } from './zones';

const DATE = /(\d{4})-(\d\d)-(\d\d)/.source;
const TIME = /[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?/.source;
const OFFSET = /[Zz]|[+-]\d\d(?:\d\d|:\d\d(?::\d\d)?)?/.source;
const ISO = new RegExp(`^${DATE}(?:${TIME})?(${OFFSET})?(?:\\[([^\\]]+)\\])?$`);

/** Reads any ISO 8601 spelling into the UTC year, month, day, hour, minute, second and millisecond. */
export function readIso(text: string, timeZone: string): number[] | undefined {
  const found = ISO.exec(text.trim());
  if (!found) return undefined;
  const [year, month, day, hour, minute, second] = found
    .slice(1, 7)
    .map((digits) => Number(digits ?? 0)) as Six;
  const [fraction = '', offsetText, zone] = found.slice(7) as (string | undefined)[];

  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = year >= 1 && date.getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second < 60;
  if (!exists) return undefined;
  const wall =
    date.getTime() + hour * HOUR + minute * MINUTE + second * SECOND + Number(`${fraction}000`.slice(0, 3));

  if (offsetText) {
    const offset = readOffset(offsetText);
    return offset === undefined ? undefined : utcParts(wall - offset);
  }
  if (zone !== undefined && offsetAt(0, zone) === undefined) return undefined;
  return utcParts(wallClockToInstant(wall, zone ?? timeZone));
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
