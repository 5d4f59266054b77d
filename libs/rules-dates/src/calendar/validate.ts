import type { Failure, Ir } from '@fieldcast/core';
import { isLeapYear } from './arithmetic';
import { DAYS_IN_MONTH } from './facts';
import type { Part, Parts } from './moment';

const LIMITS: Record<Part, [number, number]> = {
  year: [1, 9999],
  month: [1, 12],
  day: [1, 31],
  dayOfYear: [1, 366],
  hour: [0, 23],
  minute: [0, 59],
  second: [0, 59],
  millisecond: [0, 999],
};

/** Fails the record unless the parts are those of a date that exists. */
export function guardParts(ir: Ir, parts: Parts, failure: Failure): void {
  const inRange = Object.entries(parts).map(([part, value]) => ir.between(value, ...LIMITS[part as Part]));
  ir.guard(ir.and(...inRange), failure);

  const { year, month, day, dayOfYear } = parts;
  const leap = year ? isLeapYear(ir, year) : true;
  if (month && day) {
    ir.guard(
      ir.or(
        ir.atMost(day, ir.lookUp(DAYS_IN_MONTH, month)),
        ir.and(ir.let('is29th', ir.equal(day, 29)), leap),
      ),
      failure,
    );
  }
  if (dayOfYear) ir.guard(ir.or(ir.atMost(dayOfYear, 365), leap), failure);
}
