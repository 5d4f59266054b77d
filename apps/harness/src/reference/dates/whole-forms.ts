import { atPlaces, parseDecimal } from '../values/decimals';
import type { Scalar } from '../values/scalars';
import {
  DAY,
  exists,
  fractionIn,
  instantAtCount,
  invalid,
  millisOf,
  type Part,
  partsOf,
  type Stamp,
  stampAt,
} from './calendar';
import type { Role } from './pattern';
import { fixedOffset, instantAt, offsetAt } from './zones';

const DATE = String.raw`(?<year>\d{4}|\+0?10000)-(?<month>\d\d)-(?<day>\d\d)`;
const TIME = String.raw`(?<hour>\d\d):(?<minute>\d\d)(:(?<second>\d\d)([.,](?<fraction>\d{1,9}))?)?`;
const DIGITS = String.raw`[+-]\d\d((\d\d){0,2}|(:\d\d){1,2})`;
const OFFSET = `(?<offset> ?([Zz]|${DIGITS})| (UTC|GMT)(${DIGITS})?)?`;
const ISO = new RegExp(String.raw`^${DATE}([Tt ]${TIME})?${OFFSET}(\[(?<zoneId>[^[\]]+)\])?$`);
const ISO_TIME = new RegExp(`^${TIME}${OFFSET}$`);

/** Undefined for text that is not ISO 8601. The date may not exist. */
export function readIso(text: string, withDate: boolean): Stamp | undefined {
  const groups = (withDate ? ISO : ISO_TIME).exec(text)?.groups;
  if (!groups) return undefined;
  const { fraction, offset, zoneId, ...numbers } = groups as Record<string, string | undefined>;
  const parts = Object.fromEntries(
    Object.entries(numbers).flatMap(([part, n]) => (n ? [[part, Number(n)]] : [])),
  );
  const stamp = { parts, ...fractionIn(fraction), zoneId };
  const offsetText = offset?.trim().toUpperCase();
  if (offsetText) return { ...stamp, offset: fixedOffset(offsetText), offsetText };
  if (zoneId === undefined) return stamp;
  const instant = exists(parts) ? instantAt(millisOf(parts), zoneId) : invalid();
  const shown = instant + offsetAt(instant, zoneId);
  return { ...stamp, parts: shown === millisOf(parts) ? parts : partsOf(shown), offset: shown - instant };
}

const numberOf = (value: Scalar) => parseDecimal(String(value), typeof value === 'number') ?? invalid();

/** The number times ten to this power, which must be whole. */
export const readCount = (value: Scalar, places = 0): bigint =>
  (atPlaces(numberOf(value), places) ?? invalid()).units;

export function readSeconds(value: Scalar): Stamp {
  const digits = typeof value === 'number' ? undefined : Math.min(9, numberOf(value).places);
  return { ...instantAtCount(readCount(value, 9)), digits };
}

export function readJacksonSeconds(value: Scalar): Stamp {
  const count = readCount(value, 9);
  const fraction = count % 1_000_000_000n;
  return instantAtCount(count < 0 ? count - 2n * fraction : count);
}

/** Undefined for text that is no list of these parts, of which a time's last two may be missing. */
export function readArray(text: string, roles: readonly Role[]): Stamp | undefined {
  if (!/^\[\s*\d{1,9}(\s*,\s*\d{1,9})*\s*\]$/.test(text)) return undefined;
  const numbers = text.slice(1, -1).split(',').map(Number);
  const least = roles.includes('hour') ? roles.length - 2 : roles.length;
  if (numbers.length < least || numbers.length > roles.length) return undefined;
  const { fraction = 0, ...parts } = Object.fromEntries(numbers.map((number, at) => [roles[at]!, number]));
  return { parts, nanos: fraction };
}

export function writeArray({ parts, nanos }: Stamp, roles: readonly Role[]): string {
  const numbers = roles.map((role) => (role === 'fraction' ? nanos : parts[role as Part]!));
  if (roles.includes('hour') && nanos === 0) numbers.splice(parts.second === 0 ? -2 : -1);
  return JSON.stringify(numbers);
}

const SERIAL_ZERO = millisOf({ year: 1899, month: 12, day: 31 });

/** Serials count a 29 February 1900 that never was. */
const PHANTOM_DAY = 60 * DAY;

export function readSerial(value: Scalar): Stamp {
  const { units, places } = numberOf(value);
  const day = Number(atPlaces({ units, places }, 0, 'down')!.units) * DAY;
  if (day < DAY || day === PHANTOM_DAY) invalid();
  const millis = atPlaces({ units: units * BigInt(DAY), places }, 0, 'halfUp')!.units;
  return stampAt((millis + BigInt(SERIAL_ZERO - (day > PHANTOM_DAY ? DAY : 0))) * 1_000_000n);
}

export function writeSerial(wall: number): number {
  const millis = wall - SERIAL_ZERO;
  if (millis < DAY) invalid();
  return (millis + (millis >= PHANTOM_DAY ? DAY : 0)) / DAY;
}
