import { isInteger, type Kind, type Scalar, toNumber } from '../values/scalars';
import { DAY, inCalendar, invalid, millisOf, partsOf, type Stamp } from './calendar';
import { ARRAYS, type Form, INSTANT_COUNTS, keepsOffset } from './forms';
import { readPattern } from './pattern';
import { FINER } from './read';
import { writeArray, writeSerial } from './whole-forms';
import { fractionDigits, spellOffset, withPoint, writePacked, writePatterned } from './write-pattern';
import { fixedOffset, instantAt, offsetAt } from './zones';

export interface Writer {
  readonly form: Form;
  readonly kind: Kind;
  readonly timeZone: string;
  /** What `inZone` says on each side. */
  readonly sourceZone?: string;
  readonly targetZone?: string;
  readonly source: Form;
}

function instantOf({ parts, offset }: Stamp, { sourceZone, timeZone }: Writer): number {
  return offset === undefined ? instantAt(millisOf(parts), sourceZone ?? timeZone) : millisOf(parts) - offset;
}

/** The stamp on the clocks of a zone, if one is given. At the calendar's ends it may have to stay as it is. */
function movedTo(zone: string | undefined, stamp: Stamp, writer: Writer): Stamp {
  const wall = millisOf(stamp.parts);
  const instant = zone === undefined ? wall - (stamp.offset ?? 0) : instantOf(stamp, writer);
  const moved = zone === undefined ? wall : instant + offsetAt(instant, zone);
  const shown = inCalendar(moved) ? moved : inCalendar(wall) ? wall : invalid();
  const weekday = shown === wall ? stamp.parts.weekday : undefined;
  return { ...stamp, parts: { ...partsOf(shown), ...(weekday && { weekday }) }, offset: shown - instant };
}

function onWallClock(stamp: Stamp, writer: Writer): Stamp {
  const { sourceZone, targetZone, timeZone } = writer;
  if (targetZone === undefined) return movedTo(stamp.isInstant ? timeZone : undefined, stamp, writer);
  const isPlaced = stamp.offset !== undefined || (sourceZone !== undefined && sourceZone !== targetZone);
  return movedTo(isPlaced && stamp.parts.hour !== undefined ? targetZone : undefined, stamp, writer);
}

function withOffset(stamp: Stamp, writer: Writer): Stamp {
  const { sourceZone, targetZone, timeZone } = writer;
  if (targetZone === undefined && stamp.offset !== undefined && !stamp.isInstant)
    return movedTo(undefined, stamp, writer);
  const zone = targetZone ?? sourceZone ?? timeZone;
  const zoneId = fixedOffset(zone) === undefined ? zone : undefined;
  return { ...movedTo(zone, stamp, writer), zoneId, offsetText: targetZone === 'GMT' ? 'GMT' : undefined };
}

function writeIso(given: Stamp, writer: Writer): string {
  const { form, targetZone } = writer;
  const { name, precision = /^iso(Local)?$/.test(name) ? name : 'Fraction', offsetToken } = form;
  const lacksOffset = writer.source.name === 'isoOffsetTime' && given.offset === undefined && !targetZone;
  const isWall = (name !== 'iso' && !keepsOffset(form)) || lacksOffset;
  const stamp = isWall
    ? onWallClock(given, writer)
    : name === 'iso' && !(targetZone && offsetToken)
      ? { ...given, parts: partsOf(instantOf(given, writer)), offset: 0, offsetText: undefined }
      : withOffset(given, writer);
  const text = new Date(millisOf(stamp.parts)).toISOString().slice(name.endsWith('Time') ? 11 : 0, -5);
  const offset = isWall
    ? ''
    : spellOffset(stamp.offset!, offsetToken ?? (/\d/.test(stamp.offsetText ?? '') ? 'xxx' : 'XXX'));
  const zone = name === 'isoZoned' && stamp.zoneId ? `[${stamp.zoneId}]` : '';
  return text + withPoint(fractionDigits(stamp, precision)) + offset + zone;
}

function writeCount(stamp: Stamp, writer: Writer): string {
  const { name, precision } = writer.form;
  const seconds = instantOf(stamp, writer) / 1000;
  const countOf = (digits: string) => BigInt(seconds) * 10n ** BigInt(digits.length) + BigInt(digits);
  const all = fractionDigits(stamp, 'SSSSSSSSS');
  if (name === 'jacksonSeconds') return seconds === 0 && stamp.nanos === 0 ? '0.0' : `${seconds}.${all}`;
  if (name !== 'epochSeconds') return String(countOf(all.slice(0, { epochMillis: 3, epochMicros: 6 }[name])));
  const follows = writer.source.name === 'epochSeconds' && stamp.nanos > 0 && !isInteger(writer.kind);
  const digits = fractionDigits(stamp, precision ?? (follows ? 'Fraction' : 'ss'));
  const count = countOf(digits);
  const size = String(count < 0 ? -count : count).padStart(digits.length + 1, '0');
  const point = size.length - digits.length;
  return (count < 0 ? '-' : '') + size.slice(0, point) + withPoint(size.slice(point));
}

export function writeStamp(stamp: Stamp, writer: Writer): Scalar {
  const { form, kind } = writer;
  const held = (value: number | string) =>
    kind === 'string' ? String(value) : (toNumber(value, kind) ?? invalid());
  const milliseconds = Math.floor(stamp.nanos / 1_000_000);
  if (kind === 'Date') {
    const [date, finer] = [new Date(instantOf(stamp, writer) + milliseconds), stamp.nanos % 1_000_000];
    return finer === 0 ? date : Object.defineProperty(date, FINER, { value: [date.getTime(), finer] });
  }
  if (form.name.startsWith('iso')) return writeIso(stamp, writer);
  if (INSTANT_COUNTS.includes(form.name)) return held(writeCount(stamp, writer));
  const shown = (keepsOffset(form) ? withOffset : onWallClock)(stamp, writer);
  const wall = millisOf(shown.parts) + milliseconds;
  if (ARRAYS.has(form.name)) return writeArray(shown, ARRAYS.get(form.name)!);
  if (form.name === 'epochDays') return held(Math.floor(wall / DAY));
  if (form.name === 'excel') return held(isInteger(kind) ? Math.floor(writeSerial(wall)) : writeSerial(wall));
  return held((kind === 'string' ? writePatterned : writePacked)(shown, readPattern(form.text)));
}
