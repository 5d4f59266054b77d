import type { Ir, Operand, Value } from '@fieldcast/core';
import { bounded } from '../helpers';
import {
  calendarDate,
  dayOfYear,
  daysInMonth,
  daysOn,
  daysSinceEpoch,
  isLeapYear,
  weekdayOn,
} from './arithmetic';
import { DAY, type Part, SECOND, SECONDS_IN_DAY } from './facts';
import { type Fraction, unitsAt } from './fraction';

/** `leap` says whether the year is a leap year, where that has been worked out already. */
export type Parts = Partial<Record<Part | 'leap', Operand>>;

/**
 * What a clock and a calendar show. It stays as its source had it, as parts, as whole days or as milliseconds,
 * so that only the arithmetic that the target needs is done.
 */
export type Reading = { readonly fraction: Fraction } & (
  { readonly parts: Parts } | { readonly days: Operand } | { readonly millis: Value }
);

const TIME_PARTS: readonly Part[] = ['hour', 'minute', 'second'];
/** No two clocks are further apart. */
const MOST_DAYS_APART = 2;

export function millisOf(ir: Ir, reading: Reading): Value {
  if ('millis' in reading) return reading.millis;
  const { days, time } = daysAndTimeOf(ir, reading);
  return ir.let('millis', ir.add(ir.multiply(days, DAY), time));
}

/** The time is in milliseconds. */
export function daysAndTimeOf(ir: Ir, reading: Reading): { days: Operand; time: Operand } {
  if ('days' in reading) return { days: reading.days, time: 0 };
  if ('millis' in reading) {
    const days = ir.let('days', ir.divide(reading.millis, DAY));
    return { days, time: ir.let('time', ir.remainder(reading.millis, DAY)) };
  }
  const time = ir.add(ir.multiply(secondOfDay(ir, reading.parts), SECOND), unitsAt(ir, reading.fraction, 3));
  return { days: daysOf(ir, reading.parts), time: ir.let('time', time) };
}

/** All the parts that can be known. The optimiser drops those that the target does not use. */
export function partsOf(ir: Ir, reading: Reading): Parts {
  if ('parts' in reading) {
    const { parts } = reading;
    return parts.year && parts.dayOfYear ? { ...calendarDate(ir, daysOf(ir, parts)), ...parts } : parts;
  }
  const { days, time } = daysAndTimeOf(ir, reading);
  const seconds = ir.let('seconds', ir.divide(time, SECOND));
  return { ...calendarDate(ir, days), weekday: weekdayOn(ir, days), ...timeOfDay(ir, seconds) };
}

/** A missing time is midnight. A missing part of the date is never made up. */
export function partOf(ir: Ir, parts: Parts, part: Part): Operand {
  const known = parts[part] ?? (TIME_PARTS.includes(part) ? 0 : undefined);
  if (known !== undefined) return known;
  if (part === 'weekday') return weekdayOn(ir, daysOf(ir, parts));
  if (part !== 'dayOfYear')
    return ir.refuse(`The target needs a ${part}, which the source's pattern does not have.`);
  const leap = leapOf(ir, parts);
  return dayOfYear(ir, partOf(ir, parts, 'month'), partOf(ir, parts, 'day'), leap);
}

export function hasDate(reading: Reading): boolean {
  return (
    !('parts' in reading) || Object.keys(reading.parts).some((part) => !TIME_PARTS.includes(part as Part))
  );
}

export function secondOfDay(ir: Ir, { hour = 0, minute = 0, second = 0 }: Parts): Value {
  return ir.add(ir.multiply(hour, 3600), ir.multiply(minute, 60), second);
}

/** What a clock shows that is so many seconds ahead. It may be a day outside the years 1 to 9999. */
export function shifted(ir: Ir, reading: Reading, ahead: Operand): Reading {
  if (ahead === 0) return reading;
  const { fraction } = reading;
  if (!('parts' in reading)) {
    return { fraction, millis: ir.let('millis', ir.add(millisOf(ir, reading), ir.multiply(ahead, SECOND))) };
  }
  const parts = partsOf(ir, reading);
  const seconds = ir.let('seconds', ir.add(secondOfDay(ir, parts), ahead, MOST_DAYS_APART * SECONDS_IN_DAY));
  const time = timeOfDay(ir, ir.let('seconds', ir.remainder(seconds, SECONDS_IN_DAY)));
  const days = ir.subtract(ir.divide(seconds, SECONDS_IN_DAY), MOST_DAYS_APART);
  return { fraction, parts: hasDate(reading) ? { ...carried(ir, parts, days), ...time } : time };
}

/** Moves a date by a day or two, which is far cheaper than going through the days since 1970. */
function carried(ir: Ir, parts: Parts, days: Value): Parts {
  const [leap, oldMonth] = [leapOf(ir, parts), partOf(ir, parts, 'month')];
  const day = ir.let('day', ir.add(partOf(ir, parts, 'day'), days));
  const length = ir.let('monthLength', daysInMonth(ir, oldMonth, leap));
  const [under, over] = [ir.less(day, 1), ir.less(length, day)];
  const months = ir.let('months', ir.add(oldMonth, ir.select(under, 10, ir.select(over, 12, 11))));
  const month = ir.let('month', ir.add(ir.remainder(months, 12), 1));
  const inMonth = ir.add(
    day,
    ir.select(under, daysInMonth(ir, month, leap), ir.select(over, ir.subtract(0, length), 0)),
  );
  return {
    year: bounded(ir, 'year', ir.add(parts.year!, ir.divide(months, 12), -1), [0, 10_000]),
    month,
    day: bounded(ir, 'day', inMonth, [1, 31]),
  };
}

function daysOf(ir: Ir, parts: Parts): Value {
  const year = partOf(ir, parts, 'year');
  return parts.dayOfYear === undefined
    ? daysOn(ir, year, partOf(ir, parts, 'month'), partOf(ir, parts, 'day'))
    : daysSinceEpoch(ir, year, parts.dayOfYear);
}

function leapOf(ir: Ir, parts: Parts): Operand {
  return parts.leap ?? isLeapYear(ir, partOf(ir, parts, 'year'));
}

function timeOfDay(ir: Ir, seconds: Value): Parts {
  const minutes = ir.let('minutes', ir.divide(seconds, 60));
  return {
    hour: ir.let('hour', ir.divide(minutes, 60)),
    minute: ir.let('minute', ir.remainder(minutes, 60)),
    second: ir.let('second', ir.remainder(seconds, 60)),
  };
}
