import type { Failure, Ir, Operand, Value } from '@fieldcast/core';
import { fixedOffsetOf } from '../general/zone-names';
import { bounded, OUT_OF_RANGE } from '../helpers';
import type { Settings } from '../settings';
import {
  DAY,
  FIRST_DAY,
  FIRST_MILLI,
  LAST_DAY,
  LAST_MILLI,
  MOST_PLACES,
  NANOS_IN_MILLI,
  OffsetForm,
  SECOND,
  SECONDS_IN_DAY,
} from './facts';
import { NO_FRACTION } from './fraction';
import { hasDate, millisOf, type Parts, partsOf, type Reading, secondOfDay, shifted } from './reading';
import { offsetIn } from './zone-offset';

export interface Offset {
  readonly seconds: Operand;
  /** An `OffsetForm`. Where it is `none`, the seconds are 0. */
  readonly form: Operand;
  /** The form is never `none`. */
  readonly isCertain?: boolean;
}

/** The canonical form of a date: a valid reading, and what is known of the clock that showed it. */
export interface Moment {
  readonly reading: Reading;
  readonly offset?: Offset;
  /** Whether the offset only says which instant is meant, so that the reading is not worth keeping. */
  readonly isInstant?: Operand;
  /** The zone of the source field, for a reading without an offset. */
  readonly zone?: string;
  /** The zone that the value itself names, or empty text. */
  readonly zoneId?: Value;
  /** False for a bare date, which keeps its day. */
  readonly hasTime?: Operand;
  /** It was read as seconds since 1970, which may have had a fraction. */
  readonly isCountOfSeconds?: boolean;
}

export const UTC: Offset = { seconds: 0, form: OffsetForm.utc, isCertain: true };

/** Wall-clock time on the calendar's first or last day can be an instant on the day beyond. */
export const INSTANTS = [FIRST_MILLI - DAY, LAST_MILLI + DAY] as const;
export const CALENDAR = [FIRST_MILLI, LAST_MILLI] as const;

const REPEATED_HOUR = 'where the clocks go back, two instants become one time';

export function instant(reading: Reading): Moment {
  return { reading, offset: UTC, isInstant: true };
}

/** `finer` is the nanoseconds past the millisecond. */
export function fromMillis(ir: Ir, millis: Value, finer?: Value): Reading {
  const units = ir.let('millisecond', ir.remainder(millis, SECOND));
  if (!finer) return { millis, fraction: { units, places: 3 } };
  const nanos = ir.let('nanos', ir.add(ir.multiply(units, NANOS_IN_MILLI), finer));
  return { millis, fraction: { units: nanos, places: MOST_PLACES, finer } };
}

export function fromDays(ir: Ir, days: Operand, failure: Failure): Moment {
  const reading = { days: bounded(ir, 'days', days, [FIRST_DAY, LAST_DAY], failure), fraction: NO_FRACTION };
  return { reading, hasTime: false };
}

/** Milliseconds since 1970 in UTC. */
export function instantOf(ir: Ir, moment: Moment, settings: Settings): Value {
  return locate(ir, moment, settings).instant();
}

export function inUtc(ir: Ir, moment: Moment, settings: Settings): Reading {
  return shifted(ir, moment.reading, difference(ir, 0, locate(ir, moment, settings).offset));
}

/**
 * What a wall-clock target shows. An instant moves into the rule's zone. A target with a zone of its own also
 * moves any time that has an offset or another zone. Nothing else is ever moved.
 */
export function onWall(ir: Ir, moment: Moment, settings: Settings): Reading {
  const { reading, offset, isInstant = false, hasTime = true } = moment;
  const { zone, timeZone } = settings;
  const changesZone = zone !== undefined && (moment.zone ?? zone) !== zone;
  if (changesZone ? hasTime === false : !offset || (!zone && isInstant === false))
    return inCalendar(ir, reading);

  const moves = ir.let('moves', zone ? ir.and(hasTime, changesZone || hasOffset(ir, offset!)) : isInstant);
  const source = locate(ir, changesZone ? moment : { ...moment, zone: 'UTC' }, settings);
  if (fixedOffsetOf(zone ?? timeZone) === undefined) ir.loses(REPEATED_HOUR);
  const ahead = difference(
    ir,
    offsetIn(ir, zone ?? timeZone, 'instant', source.instant, moves),
    source.offset,
  );
  const shift = ahead === 0 ? 0 : ir.let('shift', ir.select(moves, ahead, 0));
  return inCalendar(ir, shifted(ir, reading, sparingEnds(ir, reading, shift)));
}

/** For a target that writes an offset: the one that came, or else that of the target's, source's or rule's zone. */
export function atOffset(ir: Ir, moment: Moment, settings: Settings): { reading: Reading; offset: Offset } {
  const { reading, offset, isInstant = false } = moment;
  const mayKeep = offset && !settings.zone && isInstant !== true;
  if (mayKeep && isInstant === false && offset.isCertain) return { reading, offset };

  const keeps = mayKeep ? ir.let('keepsOffset', keepsOffset(ir, moment)) : false;
  const source = locate(ir, moment, settings);
  const zone = settings.zone ?? moment.zone ?? settings.timeZone;
  const form = mayKeep ? ir.let('form', ir.select(keeps, offset.form, OffsetForm.utc)) : OffsetForm.utc;
  if (!settings.zone && isInstant === false && fixedOffsetOf(zone) !== undefined)
    return { reading, offset: { seconds: source.offset, form } };

  const ahead = difference(ir, offsetIn(ir, zone, 'instant', source.instant, ir.not(keeps)), source.offset);
  const shift = sparingEnds(ir, reading, ahead === 0 ? 0 : ir.let('shift', ir.select(keeps, 0, ahead)));
  return {
    reading: inCalendar(ir, shifted(ir, reading, shift)),
    offset: { seconds: ir.let('offset', ir.add(source.offset, shift)), form },
  };
}

/** The parts of a reading that is known to be in the years 1 to 9999. */
export function calendarParts(ir: Ir, reading: Reading): Parts {
  const parts = partsOf(ir, reading);
  // The remainder changes nothing, but shows the optimiser that the year has four digits.
  return 'parts' in reading ? parts : { ...parts, year: ir.let('year', ir.remainder(parts.year!, 10_000)) };
}

export function keepsOffset(ir: Ir, { offset, isInstant = false }: Moment): Value {
  return ir.and(hasOffset(ir, offset!), ir.not(isInstant));
}

export function hasOffset(ir: Ir, { form, isCertain }: Offset): Operand {
  return isCertain ?? ir.not(ir.equal(form, OffsetForm.none));
}

/** How far the reading is ahead of UTC, and the instant, which needs a whole date and so waits to be asked for. */
function locate(ir: Ir, { reading, offset: given, zone }: Moment, { timeZone }: Settings) {
  let known: Value | undefined;
  const millis = () => (known ??= millisOf(ir, reading));
  const isImplied = given ? ir.not(hasOffset(ir, given)) : true;
  const implied = given?.isCertain ? 0 : offsetIn(ir, zone ?? timeZone, 'wall', millis, isImplied);
  const offset =
    given && implied !== 0
      ? ir.let('offset', ir.select(isImplied, implied, given.seconds))
      : (given?.seconds ?? implied);
  return { offset, instant: () => ir.let('instant', ir.subtract(millis(), ir.multiply(offset, SECOND))) };
}

function difference(ir: Ir, left: Operand, right: Operand): Operand {
  return typeof left === 'number' && typeof right === 'number' ? left - right : ir.subtract(left, right);
}

/** A time at either end of the calendar stands for "never" or "always". It is not moved out of the calendar. */
function sparingEnds(ir: Ir, reading: Reading, shift: Operand): Operand {
  if (shift === 0 || !hasDate(reading)) return shift;
  if (!('parts' in reading)) {
    const moved = ir.let('moved', ir.add(millisOf(ir, reading), ir.multiply(shift, SECOND)));
    return ir.let('shift', ir.select(ir.between(moved, ...CALENDAR), shift, 0));
  }
  const { year = 0, month = 0, day = 0, ...time } = partsOf(ir, reading);
  const moved = ir.add(secondOfDay(ir, time), shift);
  const leaves = ir.or(
    ir.and(ir.equal(year, 1), ir.equal(month, 1), ir.equal(day, 1), ir.less(moved, 0)),
    ir.and(ir.equal(year, 9999), ir.equal(month, 12), ir.equal(day, 31), ir.atMost(SECONDS_IN_DAY, moved)),
  );
  return ir.let('shift', ir.select(leaves, 0, shift));
}

function inCalendar(ir: Ir, reading: Reading): Reading {
  if ('millis' in reading) ir.guard(ir.between(reading.millis, ...CALENDAR), OUT_OF_RANGE);
  if ('parts' in reading && reading.parts.year)
    ir.guard(ir.between(reading.parts.year, 1, 9999), OUT_OF_RANGE);
  return reading;
}
