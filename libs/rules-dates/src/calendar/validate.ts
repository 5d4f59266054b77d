import type { Ir, Operand, Value } from '@fieldcast/core';
import { isLeapYear } from './arithmetic';
import { DAYS_IN_MONTH, type Part } from './facts';
import { partOf, type Parts } from './reading';

/** Takes a condition that valid text meets. Steps after it may rely on the condition. */
export type Check = (condition: Value) => void;

export type Limits = Partial<Record<Part, readonly [number, number]>>;

const LIMITS: Required<Limits> = {
  year: [1, 9999],
  month: [1, 12],
  day: [1, 31],
  dayOfYear: [1, 366],
  weekday: [1, 7],
  hour: [0, 23],
  minute: [0, 59],
  second: [0, 59],
};

/** Checks that the parts are those of a date that exists. */
export function checkParts(ir: Ir, given: Parts, check: Check, limits: Limits = {}): Parts {
  const entries = Object.entries(given) as [Part, Operand][];
  check(ir.and(...entries.map(([part, value]) => ir.between(value, ...(limits[part] ?? LIMITS[part])))));

  const { year, month, day, dayOfYear, weekday } = given;
  const parts = year ? { ...given, leap: isLeapYear(ir, year) } : given;
  const { leap = true } = parts;
  if (month && day) {
    const is29th = ir.let('is29th', ir.equal(day, 29));
    check(ir.or(ir.atMost(day, ir.lookUp(DAYS_IN_MONTH, month)), ir.and(is29th, leap)));
  }
  if (dayOfYear) check(ir.or(ir.atMost(dayOfYear, 365), leap));
  if (weekday && year && ((month && day) || dayOfYear)) {
    check(ir.equal(weekday, partOf(ir, { ...parts, weekday: undefined }, 'weekday')));
  }
  return parts;
}
