import type { Rule, ScalarKind } from '@fieldcast/core';
import type { Expression } from '@fieldcast/core/backend';
import { blaming, callRuntime, type Ir } from '../lower/steps';
import { type Call, onPlainValues, required } from './library';

interface Form {
  readonly kind: ScalarKind;
  readonly tag: readonly string[];
}

const INSTANT: Form = { kind: 'Date', tag: ['iso'] };
const ISO: Form = { kind: 'string', tag: ['iso'] };
const WALL_CLOCK: Form = { kind: 'string', tag: ['isoLocal'] };
/** The year comes last, because the dates rule refuses a leading one below 1000. */
const PACKED: Form = { kind: 'int32', tag: ['MM', 'dd', 'yyyy'] };

const [DATE, INTEGER] = [required('Date'), required('int32')];
const ISO_LITERAL =
  /^(\d{4}-\d\d-\d\d)(?:T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?(?:Z|[+-]\d\d:\d\d)?)?$/;

/** The dates rule does the converting, so a formula has the calendar and time zone that the fields have. */
export function dateFunctions(dates: Rule | undefined) {
  const convert = (ir: Ir, { name, place }: Call, value: Expression, from: Form, to: Form): Expression => {
    const representationOf = ({ kind, tag }: Form) =>
      dates?.describe({
        type: { kind, nullable: false },
        tags: new Map([['date', tag]]),
        enums: new Map(),
        refuse: (message) => place.refuse(message),
      })?.representation ?? place.refuse(`${name}() needs @fieldcast/rules-dates. Add dates() to the rules.`);
    const [reader, writer] = [representationOf(from), representationOf(to)];
    return blaming(ir, value, () => ir.let('date', writer.encode(ir, reader.decode(ir, value))));
  };
  const part = (unit: number, range: number) => (call: Call) =>
    onPlainValues(call, [DATE], INTEGER, (ir, [date]) =>
      ir.remainder(ir.divide(convert(ir, call, date!, INSTANT, PACKED), unit), range),
    );

  return {
    year: part(1, 10_000),
    month: part(1_000_000, 100),
    day: part(10_000, 100),
    date(call: Call) {
      const [text] = call.args;
      if (text?.literal !== undefined && !isDate(text.literal))
        text.place.refuse("Expected a date that exists, written as '2024-03-15' or '2024-03-15T08:00:00Z'.");
      return onPlainValues(call, [required('string')], DATE, (ir, [iso]) =>
        convert(ir, call, iso!, ISO, INSTANT),
      );
    },
    addDays: (call: Call) =>
      onPlainValues(call, [DATE, INTEGER], DATE, (ir, [date, days]) => {
        const moved = callRuntime(
          ir,
          'addDays',
          'text',
          convert(ir, call, date!, INSTANT, WALL_CLOCK),
          days!,
        );
        const failure = {
          code: 'overflow',
          reason: `the result of ${call.place.text} is outside the years 1 to 9999.`,
        };
        return convert(
          ir,
          call,
          blaming(ir, date!, () => ir.attempt(moved, failure)),
          WALL_CLOCK,
          INSTANT,
        );
      }),
    daysBetween: (call: Call) =>
      onPlainValues(call, [DATE, DATE], INTEGER, (ir, ends) => {
        const [start, end] = ends.map((date) =>
          callRuntime(ir, 'dayNumber', 'integer', convert(ir, call, date, INSTANT, PACKED)),
        );
        return ir.subtract(end!, start!);
      }),
  };
}

/** `Date` rolls 30 February over into March, so the day must come back as it went in. */
function isDate(text: string): boolean {
  const day = ISO_LITERAL.exec(text)?.[1];
  return day !== undefined && !Number.isNaN(Date.parse(text)) && new Date(day).toISOString().startsWith(day);
}
