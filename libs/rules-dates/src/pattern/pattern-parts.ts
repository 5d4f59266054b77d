import type { Ir, Operand, Value } from '@fieldcast/core';
import { LARGEST_OFFSET, MOST_PLACES, OffsetForm } from '../calendar/facts';
import { type Fraction, NO_FRACTION, unitsAt } from '../calendar/fraction';
import type { Moment, Offset } from '../calendar/moment';
import { partOf, type Parts } from '../calendar/reading';
import { type Check, checkParts } from '../calendar/validate';
import { WHOLE_YEAR_OFFSET } from '../general/read-pattern';
import type { Settings } from '../settings';
import { type Element, outputCountOf, type Pattern } from './parse-pattern';

// What packed integers and text share: the numbers of each element of the pattern.

/** The names that a scan looks for before a zone's offset. It gives their position from 1. */
export const ZONE_WORDS = ['UTC', 'GMT', ''];

export function momentFrom(
  ir: Ir,
  pattern: Pattern,
  numbers: readonly Value[],
  settings: Settings,
  check: Check,
): Moment {
  const parts: Parts = {};
  const rest = [...numbers];
  let fraction = NO_FRACTION;
  let offset: Offset | undefined;
  let half: Value | undefined;
  for (const element of pattern.elements) {
    const { part, token, width } = element;
    const [first, second, third] = rest.splice(0, outputCountOf(element)) as [Value, Value, Value];
    if (part === 'half') half = first;
    else if (part === 'fraction')
      fraction = checkedFraction(ir, first, width ?? MOST_PLACES, width ?? second, check);
    else if (part === 'offset') offset = checkedOffset(ir, first, second, check);
    else if (part === 'zone') offset = [offset, zoneOffset(ir, first, second, third, check)].find(Boolean);
    else parts[part] = ir.let(part, token === 'yy' ? wholeYear(ir, first, settings) : first);
  }
  const hour = pattern.elements.find(({ part }) => part === 'hour');
  if (hour) parts.hour = hourOfDay(ir, hour, parts.hour!, half, check);
  const reading = { parts: checkParts(ir, parts, check), fraction };
  return { reading, offset, zone: settings.zone, hasTime: hour !== undefined };
}

/** The number that an element writes, if it is neither an offset nor a fraction that varies. */
export function numberFor(
  ir: Ir,
  { part, token, width, hours }: Element,
  parts: Parts,
  fraction: Fraction,
): Operand {
  if (part === 'fraction') return unitsAt(ir, fraction, width!);
  if (part === 'half') return ir.add(ir.divide(partOf(ir, parts, 'hour'), 12), 1);
  const number = partOf(ir, parts, part as Exclude<typeof part, 'offset' | 'zone'>);
  if (token === 'yy') return ir.let('shortYear', ir.remainder(number, 100));
  if (!hours) return number;
  const { cycle, first } = hours;
  return ir.let('hour', ir.add(ir.remainder(ir.add(number, cycle - first), cycle), first));
}

/** Whether every number of the date and time is zero. */
export function isAllZeros(ir: Ir, { elements }: Pattern, numbers: readonly Value[]): Value {
  const counts = elements.flatMap((element) =>
    Array.from({ length: outputCountOf(element) }, (_, at) => at === 0 && element.part !== 'zone'),
  );
  return ir.and(...numbers.filter((_, at) => counts[at]).map((number) => ir.equal(number, 0)));
}

export function checkedFraction(
  ir: Ir,
  units: Value,
  places: number,
  came: Operand | undefined,
  check: Check,
): Fraction {
  check(ir.between(units, 0, 10 ** places - 1));
  return { units, places, came };
}

function checkedOffset(ir: Ir, seconds: Value, form: Value, check: Check): Offset {
  check(ir.and(ir.less(OffsetForm.none, form), ir.between(seconds, -LARGEST_OFFSET, LARGEST_OFFSET)));
  return { seconds, form, isCertain: true };
}

function zoneOffset(ir: Ir, word: Value, seconds: Value, form: Value, check: Check): Offset {
  const named = ir.let('named', ir.between(word, 1, 2));
  check(ir.not(ir.and(named, ir.equal(form, OffsetForm.utc))));
  const byName = ir.select(ir.equal(word, 1), OffsetForm.utc, OffsetForm.gmt);
  const isBare = ir.and(named, ir.equal(form, OffsetForm.none));
  return checkedOffset(ir, seconds, ir.let('form', ir.select(isBare, byName, form)), check);
}

function hourOfDay(
  ir: Ir,
  { hours }: Element,
  given: Operand,
  half: Value | undefined,
  check: Check,
): Operand {
  let hour = given;
  if (hours) {
    check(ir.between(given, hours.first, hours.first + hours.cycle - 1));
    const afternoon = hours.cycle === 12 ? ir.select(ir.equal(half!, 2), 12, 0) : 0;
    hour = ir.let('hour', ir.add(ir.remainder(given, hours.cycle), afternoon));
  }
  if (half && hours?.cycle !== 12) check(ir.equal(ir.less(hour, 12), ir.equal(half, 1)));
  return hour;
}

function wholeYear(ir: Ir, short: Value, { twoDigitYearStart: start }: Settings): Value {
  const inWindow = ir.add(start, ir.remainder(ir.add(short, 100 - (start % 100)), 100));
  return ir.select(
    ir.between(short, 0, WHOLE_YEAR_OFFSET - 1),
    inWindow,
    ir.subtract(short, WHOLE_YEAR_OFFSET),
  );
}
