import { OffsetForm } from '../calendar/facts';
import { fractionOf, inZone, type Written } from './written';
import { fixedOffsetOf, isZone } from './zone-names';

const TIME = /(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?/.source;
export const OFFSET_DIGITS = /[+-]\d\d(?:\d\d(?:\d\d)?|:\d\d(?::\d\d)?)?/.source;
const OFFSET = `(?: ?([Zz]|${OFFSET_DIGITS})| ((?:UTC|GMT)(?:${OFFSET_DIGITS})?))?`;
const DATE_TIME = new RegExp(
  `^(\\d{4}|\\+0?10000)-(\\d\\d)-(\\d\\d)(?:[Tt ]${TIME})?${OFFSET}(?:\\[([^[\\]]+)\\])?$`,
);
const TIME_ALONE = new RegExp(`^${TIME}${OFFSET}$`);

/** Any ISO 8601 spelling of a date. It is not checked that the date exists. */
export function parseIso(text: string): Written | undefined {
  const found = DATE_TIME.exec(text.trim());
  const time = found && timeOf(found.slice(4));
  if (!time) return undefined;
  const written = { year: Number(found[1]), month: Number(found[2]), day: Number(found[3]), ...time };
  const zone = found[10];
  if (zone === undefined || written.offset !== undefined) return written;
  return isZone(zone) ? inZone(written, zone) : undefined;
}

export function parseIsoTime(text: string): Written | undefined {
  const found = TIME_ALONE.exec(text.trim());
  return found ? timeOf(found.slice(1)) : undefined;
}

/** `Z`, digits, or `UTC` or `GMT` with or without digits. */
export function parseOffset(text: string): Written | undefined {
  const offset = fixedOffsetOf(text.toUpperCase());
  const form = /\d/.test(text) ? OffsetForm.digits : text === 'GMT' ? OffsetForm.gmt : OffsetForm.utc;
  return offset === undefined ? undefined : { offset, form };
}

function timeOf([hour, minute, second = '0', fraction, bare, named = bare]: (string | undefined)[]):
  Written | undefined {
  const offset = named === undefined ? {} : parseOffset(named);
  if (!offset || hour === undefined) return offset;
  return {
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    ...fractionOf(fraction),
    ...offset,
  };
}
