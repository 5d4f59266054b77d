import { atPlaces, parseDecimal } from '../values/decimals';
import type { Scalar } from '../values/scalars';
import { DAY, existing, invalid, millisOf } from './calendar';
import { instantAt } from './zones';

/** Milliseconds since 1970: in UTC if it is an instant, else on a wall clock. */
export interface Moment {
  readonly millis: number;
  readonly isInstant: boolean;
}

const ISO = new RegExp(
  String.raw`^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?` +
    String.raw`(Z|[+-]\d\d(?:\d\d|:\d\d(?::\d\d)?)?)?(?:\[([^[\]]+)\])?$`,
  'i',
);

function offsetOf(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d\d/g) ?? []).map(Number);
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > 18 * 3600) invalid();
  return total * (text.startsWith('-') ? -1000 : 1000);
}

export function readIso(text: string): Moment {
  const match = ISO.exec(text) ?? invalid();
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  const [fraction = '', offset, zone] = match.slice(7);
  const millisecond = Number(fraction.padEnd(3, '0').slice(0, 3));
  const wall = existing({ year, month, day, hour, minute, second, millisecond });
  if (offset) return { millis: wall - offsetOf(offset), isInstant: true };
  return { millis: zone ? instantAt(wall, zone) : wall, isInstant: zone !== undefined };
}

const numberOf = (value: Scalar) => parseDecimal(String(value), typeof value === 'number') ?? invalid();

export const readCount = (value: Scalar): number => Number((atPlaces(numberOf(value), 0) ?? invalid()).units);

const SERIAL_ZERO = millisOf({ year: 1899, month: 12, day: 31 });

/** Serials count a 29 February 1900 that never was. */
const PHANTOM_DAY = 60 * DAY;

export function readSerial(value: Scalar): number {
  const { units, places } = numberOf(value);
  const day = Number(atPlaces({ units, places }, 0, 'down')!.units) * DAY;
  if (day < DAY || day === PHANTOM_DAY) invalid();
  const millis = Number(atPlaces({ units: units * BigInt(DAY), places }, 0, 'halfUp')!.units);
  return SERIAL_ZERO + millis - (day > PHANTOM_DAY ? DAY : 0);
}

export function writeSerial(wall: number): number {
  const millis = wall - SERIAL_ZERO;
  if (millis < DAY) invalid();
  return (millis + (millis >= PHANTOM_DAY ? DAY : 0)) / DAY;
}
