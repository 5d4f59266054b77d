import type { Failure, Operand, Rule, Value } from '@fieldcast/core';
import type { Expression } from '@fieldcast/core/backend';
import type { Ir } from '../lower/steps';
import type { Call } from './library';

/** Milliseconds since 1970, and the nanoseconds past them. */
export interface Instant {
  readonly millis: Expression;
  readonly finer: Expression;
}

type Part = 'year' | 'month' | 'day' | 'weekday' | 'hour' | 'minute' | 'second';

/** What the rule of @fieldcast/rules-dates offers to formulas. That package's `FormulaCalendar` describes it. */
export interface Calendar {
  problemInPattern(pattern: string): string | undefined;
  isZone(name: string): boolean;
  checked(ir: Ir, millis: Value, failure: Failure): Value;
  part(ir: Ir, date: Instant, part: Part): Operand;
  dayNumber(ir: Ir, date: Instant): Operand;
  add(ir: Ir, date: Instant, count: Value, unit: 'month' | 'day' | 'minute', overflow: Failure): Value;
  atZone(ir: Ir, date: Instant, zone: string): Value;
  format(ir: Ir, date: Instant, pattern: string, zone?: string): Value;
  parse(ir: Ir, text: Value, pattern: string, exactly: boolean, check: (valid: Expression) => void): Value;
  readIso(ir: Ir, text: Value): Value;
}

export function calendarOf(
  dates: (Rule & { calendar?: Calendar }) | undefined,
  { name, place }: Call,
): Calendar {
  if (!dates) place.refuse(`${name}() needs @fieldcast/rules-dates. Add dates() to the rules.`);
  return dates?.calendar ?? place.refuse(`${name}() needs release 1.1 or later of @fieldcast/rules-dates.`);
}
