import type { Failure, Ir, Operand, Value } from '@fieldcast/core';
import { daysInMonth, isLeapYear } from './calendar/arithmetic';
import { DAY, MINUTE, type Part, SECOND } from './calendar/facts';
import {
  CALENDAR,
  calendarParts,
  fromMillis,
  instant,
  instantOf,
  INSTANTS,
  type Moment,
  onWall,
} from './calendar/moment';
import { daysAndTimeOf, millisOf, partOf, type Reading } from './calendar/reading';
import { type Check } from './calendar/validate';
import { offsetIn } from './calendar/zone-offset';
import { isZone } from './general/zone-names';
import { bounded, expected, helper } from './helpers';
import { patternOf } from './pattern/parse-pattern';
import { momentFrom } from './pattern/pattern-parts';
import { wordsOfJavaPattern } from './pattern/spell-tag';
import { countable, dateObject } from './representations/epoch';
import { iso } from './representations/iso';
import { isoStyleOf } from './representations/iso-styles';
import { patternText, piecesOf, scannable } from './representations/pattern-text';
import type { Settings } from './settings';

/** Milliseconds since 1970, and the nanoseconds past them. */
interface Instant {
  readonly millis: Value;
  readonly finer?: Value;
}

/**
 * What the date functions of @fieldcast/formulas do. They find it on the rule, so that a formula has the calendar and
 * zone that the fields have and neither package needs the other. Patterns are in the letters of `java.time`.
 */
export class FormulaCalendar {
  constructor(private readonly settings: Settings) {}

  problemInPattern(pattern: string): string | undefined {
    const words = wordsOfJavaPattern(pattern);
    return typeof words === 'string' ? words : undefined;
  }

  isZone(name: string): boolean {
    return isZone(name);
  }

  checked(ir: Ir, millis: Value, failure: Failure): Value {
    return bounded(ir, 'millis', millis, countable(this.settings), failure);
  }

  part(ir: Ir, date: Instant, part: Part): Operand {
    return partOf(ir, calendarParts(ir, this.wall(ir, date)), part);
  }

  dayNumber(ir: Ir, date: Instant): Operand {
    return daysAndTimeOf(ir, this.wall(ir, date)).days;
  }

  /** Days and months count on the wall clock, and minutes in elapsed time. Gives milliseconds. */
  add(ir: Ir, date: Instant, count: Value, unit: 'month' | 'day' | 'minute', overflow: Failure): Value {
    if (unit === 'minute') return this.checked(ir, ir.add(date.millis, ir.multiply(count, MINUTE)), overflow);
    const { timeZone } = this.settings;
    const reading = this.wall(ir, date);
    const start = millisOf(ir, reading);
    const end =
      unit === 'month'
        ? monthsLater(ir, reading, count, overflow)
        : ir.add(start, ir.multiply(bounded(ir, 'days', count, [-4e6, 4e6], overflow), DAY));
    const wall = bounded(ir, 'wall', end, CALENDAR, overflow);

    // In an hour that comes twice, the offset that the date had says which is meant.
    const ahead = ir.let('ahead', ir.subtract(start, date.millis));
    const atSameOffset = ir.let('sameOffset', ir.subtract(wall, ahead));
    const isValid = ir.equal(
      ir.multiply(
        offsetIn(ir, timeZone, 'instant', () => atSameOffset),
        SECOND,
      ),
      ahead,
    );
    return ir.select(isValid, atSameOffset, instantOf(ir, { reading: fromMillis(ir, wall) }, this.settings));
  }

  /** The milliseconds at which that zone's clocks show the date's wall-clock time. */
  atZone(ir: Ir, date: Instant, zone: string): Value {
    return instantOf(ir, { reading: this.wall(ir, date), zone }, this.settings);
  }

  format(ir: Ir, date: Instant, pattern: string, zone?: string): Value {
    const tag = tagOf(pattern);
    return patternText(patternOf(tag), tag, { ...this.settings, zone }).encode(ir, momentOf(ir, date));
  }

  /** `check` takes what must hold for the text to be a date. With `exactly`, only the pattern's own spelling is one. */
  parse(ir: Ir, text: Value, javaPattern: string, exactly: boolean, check: Check): Value {
    const tag = tagOf(javaPattern);
    const pattern = patternOf(tag);
    const call = ir.call(helper('readDateOrNothing', 'opaque'), text, tag);
    const general = exactly ? undefined : { call, failure: expected('a date') };
    const { matched, outputs } = ir.scan(scannable(ir, text, pattern), piecesOf(pattern), general);
    if (exactly) check(matched);
    const moment = completed(ir, momentFrom(ir, pattern, outputs, this.settings, check), check);
    return dateObject(this.settings).encode(ir, moment);
  }

  readIso(ir: Ir, text: Value): Value {
    return dateObject(this.settings).encode(ir, iso(isoStyleOf(['iso'])!, this.settings).decode(ir, text));
  }

  private wall(ir: Ir, date: Instant): Reading {
    return onWall(ir, momentOf(ir, date), this.settings);
  }
}

function tagOf(pattern: string): string {
  return (wordsOfJavaPattern(pattern) as string[]).join('_');
}

function momentOf(ir: Ir, { millis, finer }: Instant): Moment {
  return instant(fromMillis(ir, bounded(ir, 'millis', millis, INSTANTS), finer));
}

/** A part of the date that the pattern lacks is that of 1970-01-01. */
function completed(ir: Ir, moment: Moment, check: Check): Moment {
  const { parts, fraction } = moment.reading as Extract<Reading, { parts: unknown }>;
  const whole = { year: 1970, ...(parts.dayOfYear ? {} : { month: 1, day: 1 }), ...parts };
  // 29 February and day 366 exist without a year, but not in this one.
  const { year, month = 1, day = 1, dayOfYear = 1 } = parts;
  if (!year) check(ir.and(ir.atMost(day, daysInMonth(ir, month, false)), ir.atMost(dayOfYear, 365)));
  return { ...moment, reading: { parts: whole, fraction } };
}

/** A day that the month lacks becomes its last. */
function monthsLater(ir: Ir, reading: Reading, count: Value, overflow: Failure): Value {
  const parts = calendarParts(ir, reading);
  const sum = ir.add(ir.multiply(parts.year!, 12), parts.month!, count, -1);
  const months = bounded(ir, 'months', sum, [12, 10_000 * 12 - 1], overflow);
  const year = ir.let('year', ir.divide(months, 12));
  const month = ir.let('month', ir.add(ir.remainder(months, 12), 1));
  const leap = isLeapYear(ir, year);
  const last = ir.let('last', daysInMonth(ir, month, leap));
  const day = ir.let('day', ir.select(ir.less(last, parts.day!), last, parts.day!));
  return millisOf(ir, { parts: { ...parts, year, month, day, leap }, fraction: reading.fraction });
}
