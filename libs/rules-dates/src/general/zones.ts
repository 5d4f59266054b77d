import { DAY, HOUR, MINUTE, SECOND } from '../calendar/facts';

interface Zone {
  readonly format: Intl.DateTimeFormat;
  /** The offset at the start of a UTC day. Asking Intl takes microseconds, so answers are kept. */
  readonly offsetsByDay: Map<number, number>;
}

// Zone names and days come from data, so both caches are bounded.
const MOST_ZONES = 64;
const MOST_DAYS = 100_000;
const zones = new Map<string, Zone>();

export function instantToWallClock(instant: number, timeZone: string): number {
  return instant + offsetAt(instant, timeZone)!;
}

/** A repeated hour takes the earlier instant, and a skipped hour moves forward. */
export function wallClockToInstant(wall: number, timeZone: string): number {
  const [before, after] = [offsetAt(wall - DAY, timeZone)!, offsetAt(wall + DAY, timeZone)!];
  if (before === after || offsetAt(wall - before, timeZone) === before) return wall - before;
  return offsetAt(wall - after, timeZone) === after ? wall - after : wall - before;
}

/** How far the zone is ahead of UTC, in milliseconds; undefined for an unknown zone. */
export function offsetAt(instant: number, timeZone: string): number | undefined {
  if (timeZone === 'UTC') return 0;
  const zone = zones.get(timeZone) ?? openZone(timeZone);
  if (!zone) return undefined;
  const day = Math.floor(instant / DAY);
  const offset = offsetOnDay(zone, day);
  return offset === offsetOnDay(zone, day + 1) ? offset : askOffset(zone, instant);
}

function openZone(timeZone: string): Zone | undefined {
  let format;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  if (zones.size >= MOST_ZONES) zones.clear();
  const zone = { format, offsetsByDay: new Map<number, number>() };
  zones.set(timeZone, zone);
  return zone;
}

function offsetOnDay(zone: Zone, day: number): number {
  let offset = zone.offsetsByDay.get(day);
  if (offset === undefined) {
    if (zone.offsetsByDay.size >= MOST_DAYS) zone.offsetsByDay.clear();
    zone.offsetsByDay.set(day, (offset = askOffset(zone, day * DAY)));
  }
  return offset;
}

function askOffset({ format }: Zone, instant: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d\d):(\d\d)(?::(\d\d))?)?$/.exec(
    format.format(instant),
  )!;
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === '+' ? size : 0 - size;
}
