import type { Ir, Operand, Value } from '@fieldcast/core';
import { DAYS_BEFORE_MONTH, DAYS_IN_MONTH, FIRST_DAY } from './facts';

// The proleptic Gregorian calendar, in integer arithmetic that stays non-negative for years from 0.

const DAYS_IN_400_YEARS = 146_097;
const DAYS_IN_4_YEARS = 1461;
const MARCH_TO_DECEMBER = 306;
const DAYS_SINCE_MARCH = DAYS_BEFORE_MONTH.map((days) => (days + MARCH_TO_DECEMBER) % 365);

/** Every step runs for every year. One that first ran in a rare year would make V8 discard its optimised code. */
export function isLeapYear(ir: Ir, year: Operand): Value {
  const inCycle = ir.let('yearOfCycle', ir.remainder(year, 400));
  const skippedCentury = ir.select(ir.equal(ir.remainder(year, 100), 0), inCycle, 0);
  return ir.let('isLeapYear', ir.equal(ir.add(ir.remainder(year, 4), skippedCentury), 0));
}

export function daysInMonth(ir: Ir, month: Operand, leap: Operand): Value {
  return ir.add(ir.lookUp(DAYS_IN_MONTH, month), ir.select(ir.and(ir.equal(month, 2), leap), 1, 0));
}

export function dayOfYear(ir: Ir, month: Operand, day: Operand, leap: Operand): Value {
  const leapDay = ir.select(ir.and(ir.less(2, month), leap), 1, 0);
  return ir.let('dayOfYear', ir.add(ir.lookUp(DAYS_BEFORE_MONTH, month), day, leapDay));
}

export function daysSinceEpoch(ir: Ir, year: Operand, ordinal: Operand): Value {
  const years = ir.let('yearsBefore', ir.add(year, 399));
  const leapDays = ir.subtract(ir.add(ir.divide(years, 4), ir.divide(years, 400)), ir.divide(years, 100));
  const start = FIRST_DAY - 1 - DAYS_IN_400_YEARS;
  return ir.let('days', ir.add(ir.multiply(years, 365), leapDays, ordinal, start));
}

/** In years that start in March, so that it need not ask whether this one has a leap day. */
export function daysOn(ir: Ir, year: Operand, month: Operand, day: Operand): Value {
  const years = ir.let('marchYears', ir.add(year, ir.select(ir.less(2, month), 400, 399)));
  const centuries = ir.let('centuries', ir.divide(years, 100));
  const skipped = ir.subtract(centuries, ir.divide(centuries, 4));
  const toMarch = ir.subtract(ir.divide(ir.multiply(years, DAYS_IN_4_YEARS), 4), skipped);
  const start = FIRST_DAY - 1 - DAYS_IN_400_YEARS - MARCH_TO_DECEMBER;
  return ir.let('days', ir.add(toMarch, ir.lookUp(DAYS_SINCE_MARCH, month), day, start));
}

/** From 1 for Monday. The calendar starts on one. */
export function weekdayOn(ir: Ir, days: Operand): Value {
  return ir.let('weekday', ir.add(ir.remainder(ir.add(days, 7 - FIRST_DAY), 7), 1));
}

/** Counts in years that start in March, so that the leap day comes last and disturbs nothing. */
export function calendarDate(ir: Ir, days: Operand): { year: Value; month: Value; day: Value } {
  const quarters = ir.let(
    'quarterDays',
    ir.add(ir.multiply(ir.add(days, MARCH_TO_DECEMBER - FIRST_DAY), 4), 3),
  );
  const century = ir.let('century', ir.divide(quarters, DAYS_IN_400_YEARS));
  const dayOfCentury = ir.divide(ir.remainder(quarters, DAYS_IN_400_YEARS), 4);
  const inCentury = ir.let('inCentury', ir.add(ir.multiply(dayOfCentury, 4), 3));
  const sinceMarch = ir.let('sinceMarch', ir.divide(ir.remainder(inCentury, DAYS_IN_4_YEARS), 4));
  // From March on, every five months have 153 days.
  const fifths = ir.let('fifths', ir.add(ir.multiply(sinceMarch, 5), 2));
  const monthsSinceJanuary = ir.let('months', ir.add(ir.divide(fifths, 153), 2));
  const year = ir.add(
    ir.multiply(century, 100),
    ir.divide(inCentury, DAYS_IN_4_YEARS),
    ir.divide(monthsSinceJanuary, 12),
  );
  return {
    year: ir.let('year', year),
    month: ir.let('month', ir.add(ir.remainder(monthsSinceJanuary, 12), 1)),
    day: ir.let('day', ir.add(ir.divide(ir.remainder(fifths, 153), 5), 1)),
  };
}
