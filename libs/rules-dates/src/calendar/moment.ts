import type { Failure, Ir, Operand, Value } from '@fieldcast/core';
import { expected, helper } from '../helpers';
import { calendarDate, dayOfYear, daysSinceEpoch } from './arithmetic';
import { DAY, FIRST_DAY, HOUR, LAST_DAY, MINUTE, SECOND } from './facts';

export type Part = 'year' | 'month' | 'day' | 'dayOfYear' | 'hour' | 'minute' | 'second' | 'millisecond';

export type Parts = Partial<Record<Part, Operand>>;

/** An instant is counted in UTC; wall-clock time, in the rule's zone. */
export type Clock = 'instant' | 'wall';

/**
 * The canonical form of a date: valid, and in years 1 to 9999. It stays as its source had it, as parts, as days
 * or as milliseconds, so that only the arithmetic that the target needs is done.
 */
export type Moment = { readonly clock: Clock } & (
  { readonly parts: Parts } | { readonly days: Operand; readonly time: Operand } | { readonly millis: Value }
);

/** What a source decodes to. Where each value says which clock it is on, reading waits for the target's clock. */
export type Decoded = Moment | ((clock: Clock) => Moment);

export const TIME_UNITS = { hour: HOUR, minute: MINUTE, second: SECOND, millisecond: 1 } as const;

export const REPEATED_HOUR = 'where the clocks go back, two instants become one time';

const OUT_OF_RANGE = expected('a date in the years 1 to 9999');

export function fromMillis(ir: Ir, clock: Clock, value: Operand, failure: Failure = OUT_OF_RANGE): Moment {
  const millis = ir.let('millis', value);
  ir.guard(ir.between(millis, FIRST_DAY * DAY, (LAST_DAY + 1) * DAY - 1), failure);
  return { clock, millis };
}

export function onClock(ir: Ir, moment: Decoded, clock: Clock, timeZone: string): Moment {
  if (typeof moment === 'function') return moment(clock);
  if (moment.clock === clock || timeZone === 'UTC') return moment;
  if (clock === 'wall') ir.loses(REPEATED_HOUR);
  const shift = helper(clock === 'wall' ? 'instantToWallClock' : 'wallClockToInstant', 'integer');
  return fromMillis(ir, clock, ir.call(shift, millisOf(ir, moment), timeZone));
}

export function millisOf(ir: Ir, moment: Moment): Value {
  if ('millis' in moment) return moment.millis;
  const { days, time } = daysAndTimeOf(ir, moment);
  return ir.add(ir.multiply(days, DAY), time);
}

export function daysAndTimeOf(ir: Ir, moment: Moment): { days: Operand; time: Operand } {
  if ('days' in moment) return moment;
  if ('millis' in moment) {
    return {
      days: ir.let('days', ir.divide(moment.millis, DAY)),
      time: ir.let('time', ir.remainder(moment.millis, DAY)),
    };
  }
  const { parts } = moment;
  const time = Object.entries(TIME_UNITS).map(([part, unit]) => ir.multiply(parts[part as Part] ?? 0, unit));
  const days = daysSinceEpoch(ir, partOf(ir, parts, 'year'), partOf(ir, parts, 'dayOfYear'));
  return { days, time: ir.let('time', ir.add(...time)) };
}

/** All the parts that can be known. The optimiser drops those that the target does not use. */
export function partsOf(ir: Ir, moment: Moment): Parts {
  if ('parts' in moment) {
    const { parts } = moment;
    if (!parts.year || !parts.dayOfYear) return parts;
    return {
      ...calendarDate(ir, boundedDays(ir, daysSinceEpoch(ir, parts.year, parts.dayOfYear))),
      ...parts,
    };
  }
  const { days, time } = daysAndTimeOf(ir, moment);
  const count = (part: keyof typeof TIME_UNITS, limit: number) =>
    ir.let(part, ir.remainder(ir.divide(time, TIME_UNITS[part]), limit));
  return {
    ...calendarDate(ir, days),
    hour: count('hour', 24),
    minute: count('minute', 60),
    second: count('second', 60),
    millisecond: count('millisecond', 1000),
  };
}

/** A missing time is midnight. A missing part of the date is never made up. */
export function partOf(ir: Ir, parts: Parts, part: Part): Operand {
  const known = parts[part] ?? (part in TIME_UNITS ? 0 : undefined);
  if (known !== undefined) return known;
  if (part !== 'dayOfYear')
    return ir.refuse(`The target needs a ${part}, which the source's pattern does not have.`);
  return dayOfYear(ir, partOf(ir, parts, 'year'), partOf(ir, parts, 'month'), partOf(ir, parts, 'day'));
}

export function boundedDays(ir: Ir, value: Operand, failure: Failure = OUT_OF_RANGE): Value {
  const days = ir.let('days', value);
  ir.guard(ir.between(days, FIRST_DAY, LAST_DAY), failure);
  return days;
}
