import type { Ir, Operand, ScanPiece, Value } from '@fieldcast/core';
import type { Detail } from '../calendar/details';
import { MOST_PLACES, type Part } from '../calendar/facts';
import { NO_FRACTION, unitsAt } from '../calendar/fraction';
import { calendarParts, onWall } from '../calendar/moment';
import { partOf } from '../calendar/reading';
import { checkParts } from '../calendar/validate';
import { expected, helper } from '../helpers';
import { checkedFraction } from '../pattern/pattern-parts';
import type { Settings } from '../settings';
import type { Form } from './form';

type Listed = Extract<Part, Detail>;

/** The numbers that each of Jackson's arrays always has. A time goes on with seconds and nanoseconds if it has any. */
export const ARRAY_FORMS = new Map<string, readonly Listed[]>([
  ['arrayDate', ['year', 'month', 'day']],
  ['arrayDateTime', ['year', 'month', 'day', 'hour', 'minute']],
  ['arrayTime', ['hour', 'minute']],
  ['arrayYearMonth', ['year', 'month']],
]);

const literal = (text: string): ScanPiece => ({ kind: 'literal', text });
const number = (name: string, max: number): ScanPiece => ({ kind: 'digits', name, min: 1, max });
const MARK: ScanPiece = { kind: 'word', name: 'mark', words: [']', ','], first: 1 };
const MAY_END: ScanPiece = { kind: 'mayEnd' };
const TIME_END = [MARK, MAY_END, number('second', 2), MARK, MAY_END, number('nanos', MOST_PLACES), MARK];

export function array(listed: readonly Listed[], settings: Settings): Form {
  const hasTime = listed.includes('hour');
  const failure = expected(`a date that exists, as the list [${listed.join(', ')}${hasTime ? ', …' : ''}]`);
  const pieces = [
    ...listed.flatMap((part, at) => [literal(at === 0 ? '[' : ','), number(part, 4)]),
    ...(hasTime ? TIME_END : [literal(']')]),
  ];
  const more: Detail[] = hasTime ? ['second', 'millisecond', 'finer digits'] : [];
  return {
    keeps: [...listed, ...more, ...(listed.includes('year') ? (['century'] as const) : [])],
    decode(ir, text) {
      const check = (valid: Value) => ir.guard(valid, failure);
      const call = ir.call(helper('readArray', 'opaque'), text, listed.length, hasTime);
      const { outputs } = ir.scan(text, pieces, { call, failure });
      const given = Object.fromEntries(listed.map((part, at) => [part, outputs[at]!]));
      const [first, second, next, nanos, last] = outputs.slice(listed.length) as Five;
      // Exactly one mark closes the list, and none follows it.
      const endsAt = (mark: Value, after: Operand, otherwise: Operand) =>
        ir.select(ir.equal(mark, 1), ir.equal(after, 0), otherwise);
      if (hasTime) check(endsAt(first, next, endsAt(next, last, ir.equal(last, 1))));
      const parts = checkParts(ir, hasTime ? { ...given, second } : given, check);
      const fraction = hasTime ? checkedFraction(ir, nanos, MOST_PLACES, undefined, check) : NO_FRACTION;
      return { reading: { parts, fraction }, hasTime, zone: settings.zone };
    },
    encode(ir, moment) {
      const reading = onWall(ir, moment, settings);
      const parts = calendarParts(ir, reading);
      const items = listed.flatMap((part, at) => [at === 0 ? '[' : ',', digits(ir, partOf(ir, parts, part))]);
      if (!hasTime) return ir.concat(...items, ']');
      const [second, nanos] = [partOf(ir, parts, 'second'), unitsAt(ir, reading.fraction, MOST_PLACES)];
      const unless = (isLeftOut: Value, item: Operand) =>
        ir.select(isLeftOut, '', ir.concat(',', digits(ir, item)));
      const isWhole = ir.equal(nanos, 0);
      return ir.concat(
        ...items,
        unless(ir.and(isWhole, ir.equal(second, 0)), second),
        unless(isWhole, nanos),
        ']',
      );
    },
  };
}

type Five = [Value, Value, Value, Value, Value];

function digits(ir: Ir, value: Operand): Value {
  return ir.convert(value, 'integer', 'string');
}
