import type { Failure, Rule } from '@fieldcast/core';
import { type Expression, NULL } from '@fieldcast/core/backend';
import type { Typed } from '../check/typed';
import { blaming, demand, type Ir } from '../lower/steps';
import { type Calendar, calendarOf, type Instant } from './calendar';
import { argumentsOf, type Call, onPlainValues, type Parameter, required } from './library';

const [DATE, INTEGER, TEXT] = [required('Date'), required('int32'), required('string')];
const MOST_PATTERNS = 16;
const ISO_LITERAL =
  /^(\d{4}-\d\d-\d\d)(?:T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:\d\d)?)?$/;

/** The dates rule does the work, so a formula has the calendar and time zone that the fields have. */
export function dateFunctions(dates: Rule | undefined) {
  /** A function whose first argument is a date, which its failures show. */
  const onDate = (
    call: Call,
    others: readonly Parameter[],
    returns: Parameter,
    steps: (ir: Ir, calendar: Calendar, date: Instant, values: Expression[]) => Expression,
  ) =>
    onPlainValues(call, [DATE, ...others], returns, (ir, [date, ...values]) =>
      withInstant(ir, date!, (instant) => steps(ir, calendarOf(dates, call), instant, values)),
    );
  const part = (name: Parameters<Calendar['part']>[2]) => (call: Call) =>
    onDate(call, [], INTEGER, (ir, calendar, date) => ir.let(name, calendar.part(ir, date, name)));
  const add = (unit: Parameters<Calendar['add']>[3]) => (call: Call) =>
    onDate(call, [INTEGER], DATE, (ir, calendar, date, [count]) =>
      ir.preciseDate(calendar.add(ir, date, count!, unit, overflowOf(call)), date.finer),
    );
  const patternIn = (call: Call, argument: Typed) => {
    const pattern = literalIn(argument, "a pattern in quotes, such as 'dd/MM/yyyy'");
    const problem = calendarOf(dates, call).problemInPattern(pattern);
    return problem ? argument.place.refuse(problem) : pattern;
  };
  const zoneIn = (call: Call, argument: Typed) => {
    const what = "a time zone's name in quotes, such as 'Europe/Berlin'";
    const zone = literalIn(argument, what);
    return calendarOf(dates, call).isZone(zone) ? zone : argument.place.refuse(`Expected ${what}.`);
  };

  return {
    year: part('year'),
    month: part('month'),
    day: part('day'),
    weekday: part('weekday'),
    hour: part('hour'),
    minute: part('minute'),
    second: part('second'),
    addMonths: add('month'),
    addDays: add('day'),
    addMinutes: add('minute'),
    daysBetween: (call: Call) =>
      onDate(call, [DATE], INTEGER, (ir, calendar, start, [end]) => {
        const first = calendar.dayNumber(ir, start);
        const last = withInstant(ir, end!, (instant) => calendar.dayNumber(ir, instant));
        return ir.subtract(last, first);
      }),
    date(call: Call) {
      const [text] = call.args;
      if (text?.literal !== undefined && !isDate(text.literal))
        text.place.refuse("Expected a date that exists, written as '2024-03-15' or '2024-03-15T08:00:00Z'.");
      return onPlainValues(call, [TEXT], DATE, (ir, [iso]) =>
        blaming(ir, iso!, () => ir.let('date', calendarOf(dates, call).readIso(ir, iso!))),
      );
    },
    epochMillis: (call: Call) =>
      onDate(call, [], required('int64'), (ir, _, { millis }) => ir.convert(millis, 'integer', 'int64')),
    dateOfMillis: (call: Call) =>
      onPlainValues(call, [required('int64')], DATE, (ir, [count]) =>
        blaming(ir, count!, () => {
          const millis = ir.convert(count!, 'int64', 'integer', overflowOf(call));
          return ir.convert(calendarOf(dates, call).checked(ir, millis, overflowOf(call)), 'integer', 'Date');
        }),
      ),
    atZone(call: Call) {
      const zone = zoneIn(call, argumentsOf(call, 2)[1]!);
      return onDate(firstOf(call), [], DATE, (ir, calendar, date) =>
        ir.preciseDate(calendar.atZone(ir, date, zone), date.finer),
      );
    },
    formatDate(call: Call) {
      const [, given, zoneGiven] = argumentsOf(call, 2, 3);
      const [pattern, zone] = [patternIn(call, given!), zoneGiven && zoneIn(call, zoneGiven)];
      return onDate(firstOf(call), [], TEXT, (ir, calendar, date) =>
        ir.let('text', calendar.format(ir, date, pattern, zone)),
      );
    },
    parseDate(call: Call) {
      const patterns = argumentsOf(call, 2, MOST_PATTERNS + 1)
        .slice(1)
        .map((argument) => patternIn(call, argument));
      return onPlainValues(firstOf(call), [TEXT], DATE, (ir, [text]) =>
        parseDate(ir, calendarOf(dates, call), text!, patterns),
      );
    },
  };
}

/** Text that is spelt exactly as one of the patterns is read by it, and other text by the first that can. */
function parseDate(ir: Ir, calendar: Calendar, text: Expression, patterns: readonly string[]): Expression {
  const failure = {
    code: 'invalid-date',
    reason: `expected a date that exists, written as ${patterns.join(' or ')}.`,
  };
  if (patterns.length === 1) {
    const check = (valid: Expression) => demand(ir, valid, failure, text);
    return ir.let('date', calendar.parse(ir, text, patterns[0]!, false, check));
  }
  const date = ir.compute('date', 'opaque', (search) => {
    for (const exactly of [true, false]) {
      for (const pattern of patterns) {
        const found = search.compute('found', 'opaque', (trial) =>
          calendar.parse(trial, text, pattern, exactly, (valid) =>
            trial.exitWhen(trial.not(valid), () => NULL),
          ),
        );
        search.exitWhen(search.not(search.isNull(found)), () => found);
      }
    }
    return NULL;
  });
  demand(ir, ir.not(ir.isNull(date)), failure, text);
  return date;
}

/** Failures show the date, made anew from its numbers so that no `Date` has to exist until one fails. */
function withInstant<T>(ir: Ir, date: Expression, steps: (instant: Instant) => T): T {
  const millis = ir.let('time', ir.convert(date, 'Date', 'integer'));
  const finer = ir.let('finer', ir.nanosecondsOf(date));
  return blaming(ir, ir.preciseDate(millis, finer), () => steps({ millis, finer }));
}

/** The call without the literals after its first argument, which are used up at compile time. */
function firstOf(call: Call): Call {
  return { ...call, args: call.args.slice(0, 1) };
}

function literalIn({ literal, place }: Typed, what: string): string {
  return literal ?? place.refuse(`Expected ${what}.`);
}

function overflowOf({ place }: Call): Failure {
  return { code: 'overflow', reason: `the result of ${place.text} is outside the years 1 to 9999.` };
}

/** `Date` rolls 30 February over into March, so the day must come back as it went in. */
function isDate(text: string): boolean {
  const day = ISO_LITERAL.exec(text)?.[1];
  return day !== undefined && !Number.isNaN(Date.parse(text)) && new Date(day).toISOString().startsWith(day);
}
