import type { Scalar } from '../values/scalars';
import {
  DAY,
  exists,
  inCalendar,
  instantAtCount,
  invalid,
  millisOf,
  type Parts,
  partsOf,
  type Stamp,
  stampAt,
} from './calendar';
import { ARRAYS, type Form, keepsOffset, rolesOf } from './forms';
import { readJava } from './java-forms';
import { readPattern } from './pattern';
import { spellsZeroDate, splitPacked, splitText, stampOf } from './read-pattern';
import { readArray, readCount, readIso, readJacksonSeconds, readSeconds, readSerial } from './whole-forms';
import { fractionDigits } from './write-pattern';
import { offsetAt } from './zones';

/** Where a `Date` carries the nanoseconds past its millisecond, beside the time that they belong to. */
export const FINER = Symbol.for('fieldcast.nanoseconds');

export interface Reader {
  readonly form: Form;
  readonly orJava: boolean;
  /** The field's own zone, or else the option's. */
  readonly zone: string;
  readonly timeZone: string;
  readonly firstYear: number;
  readonly holdsWholeDays: boolean;
}

const NANOS_IN: Record<string, bigint> = { epochMillis: 1_000_000n, epochMicros: 1000n, epochNanos: 1n };

export function readStamp(value: Scalar, reader: Reader): Stamp {
  const stamp = readUnchecked(value, reader);
  const millis = millisOf(stamp.parts);
  if (!exists(stamp.parts)) invalid();
  if (inCalendar(millis)) return stamp;
  const mayLieBeyond = reader.form.name === 'iso' ? stamp.offset === 0 : reader.timeZone !== 'UTC';
  const isNear = inCalendar(millis - DAY) || inCalendar(millis + DAY);
  return stamp.isInstant && mayLieBeyond && isNear ? stamp : invalid();
}

export function readIsoForm(
  text: string,
  { form, orJava }: Pick<Reader, 'form' | 'orJava'>,
): Stamp | undefined {
  const stamp = orJava ? readJava(text, rolesOf(form)) : readIso(text, !form.name.endsWith('Time'));
  if (!stamp || (stamp.offset !== undefined && form.name !== 'iso' && !keepsOffset(form))) return undefined;
  const isInstant = form.name === 'iso' && stamp.offset !== undefined && stamp.parts.hour !== undefined;
  return { ...stamp, isInstant, zoneId: form.name === 'isoZoned' ? stamp.zoneId : undefined };
}

function readUnchecked(value: Scalar, reader: Reader): Stamp {
  if (typeof value === 'object') {
    const [time, finer] = (value as { [FINER]?: [number, number] })[FINER] ?? [];
    return instantAtCount(
      BigInt(value.getTime()) * 1_000_000n + BigInt(time === value.getTime() ? finer! : 0),
    );
  }
  const { name } = reader.form;
  const text = String(value).trim();
  if (name.startsWith('iso')) return readIsoForm(text, reader) ?? invalid();
  if (ARRAYS.has(name)) return readArray(text, ARRAYS.get(name)!) ?? invalid();
  if (name in NANOS_IN) return instantAtCount(readCount(value) * NANOS_IN[name]!);
  if (name === 'epochSeconds') return readSeconds(value);
  if (name === 'jacksonSeconds') return readJacksonSeconds(value);
  if (name === 'epochDays') return withoutTime(stampAt(readCount(value) * 86_400_000_000_000n));
  if (name === 'excel') return reader.holdsWholeDays ? withoutTime(readSerial(value)) : readSerial(value);
  const pattern = readPattern(reader.form.text);
  const texts = typeof value === 'string' ? splitText(text, pattern) : splitPacked(text, pattern);
  if (texts) return stampOf(texts, pattern, reader.firstYear);
  if (spellsZeroDate(text, pattern)) invalid();
  return heldWhole((reader.orJava && readJava(text, rolesOf(reader.form))) || invalid(), reader);
}

function withoutTime({ parts: { year, month, day } }: Stamp): Stamp {
  return { parts: { year, month, day }, nanos: 0, digits: 0 };
}

/** Another of Java's forms, as the field's own pattern would have had it. */
function heldWhole(given: Stamp, { form, zone }: Reader): Stamp {
  let stamp = given;
  if (keepsOffset(form) && given.offset === undefined) invalid();
  if (!keepsOffset(form) && given.offset !== undefined) {
    const instant = exists(given.parts) && given.parts.day ? millisOf(given.parts) - given.offset : invalid();
    stamp = { ...given, parts: partsOf(instant + offsetAt(instant, zone)), offset: undefined };
  }
  const [roles, parts] = [rolesOf(form), {} as Parts];
  if (roles.includes('dayOfYear')) invalid();
  for (const part of ['year', 'month', 'day', 'hour', 'minute', 'second'] as const) {
    if (roles.includes(part)) parts[part] = stamp.parts[part] ?? 0;
    else if (stamp.parts[part] && part !== 'month') invalid();
  }
  const token = readPattern(form.text).elements.find(({ part }) => part === 'fraction')?.token ?? 'ss';
  const digits = fractionDigits(stamp, token.startsWith('Fraction') ? 'Fraction' : token);
  if (Number(digits.padEnd(9, '0')) !== stamp.nanos) invalid();
  return { ...stamp, parts, digits: digits.length, zoneId: undefined };
}
