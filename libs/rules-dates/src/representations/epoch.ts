import type { Ir, Value } from '@fieldcast/core';
import { DATE, TO_THE_MILLISECOND } from '../calendar/details';
import { NANOS_IN_MILLI } from '../calendar/facts';
import { finerOf } from '../calendar/fraction';
import { CALENDAR, fromDays, fromMillis, instant, instantOf, INSTANTS, onWall } from '../calendar/moment';
import { daysAndTimeOf } from '../calendar/reading';
import { bounded, expected, helper } from '../helpers';
import type { Settings } from '../settings';
import type { Form, NumericKind } from './form';

/** So many digits of milliseconds reach the year 2286. */
const USUAL_DIGITS = 13;

/** The milliseconds that a count may stand for. Only a zone takes the calendar's ends beyond its years. */
export function countable({ timeZone }: Settings): readonly [number, number] {
  return timeZone === 'UTC' ? CALENDAR : INSTANTS;
}

export function epochMillis(kind: NumericKind, settings: Settings): Form {
  const failure = expected('a whole number of milliseconds since 1970, in the years 1 to 9999');
  const tooFar = expected(`a date whose milliseconds since 1970 fit an ${kind}`);
  return {
    keeps: TO_THE_MILLISECOND,
    decode(ir, value) {
      const count = ir.convert(value, kind, 'integer', failure);
      return instant(fromMillis(ir, bounded(ir, 'millis', count, countable(settings), failure)));
    },
    encode: (ir, moment) => ir.convert(instantOf(ir, moment, settings), 'integer', kind, tooFar),
  };
}

/** These counts pass 2⁵³, so they go as digits: those of the milliseconds, and three or six more. */
export function epochFiner(
  unit: 'microsecond' | 'nanosecond',
  kind: NumericKind,
  settings: Settings,
): Form | string {
  if (kind === 'int32' || kind === 'float64')
    return `A count of ${unit}s needs an int64, a decimal or a string.`;
  const places = unit === 'microsecond' ? 3 : 6;
  const nanosInUnit = NANOS_IN_MILLI / 10 ** places;
  const failure = expected(`a whole number of ${unit}s since 1970, in the years 1 to 9999`);
  const tooFar = expected(`a date whose ${unit}s since 1970 fit an ${kind}`);
  return {
    keeps: [...TO_THE_MILLISECOND, 'finer digits'],
    decode(ir, value) {
      const text = ir.let('digits', ir.convert(value, kind, 'string'));
      const call = ir.call(helper('readCount', 'opaque'), text, places);
      const pieces = [
        { kind: 'digits', name: 'millis', min: USUAL_DIGITS, max: USUAL_DIGITS },
        { kind: 'digits', name: 'finer', min: places, max: places },
      ] as const;
      const [millis, units] = ir.scan(padded(ir, text, USUAL_DIGITS + places), pieces, { call, failure })
        .outputs as [Value, Value];
      const finer = ir.let(
        'finer',
        ir.multiply(bounded(ir, 'units', units, [0, 10 ** places - 1]), nanosInUnit),
      );
      return instant(fromMillis(ir, bounded(ir, 'millis', millis, countable(settings), failure), finer));
    },
    encode(ir, moment) {
      const units = ir.let('units', ir.divide(finerOf(ir, moment.reading.fraction), nanosInUnit));
      const { sign, whole, part } = signAndSize(ir, instantOf(ir, moment, settings), units, 10 ** places);
      const digits = (number: Value) => ir.convert(number, 'integer', 'string');
      const size = ir.select(
        ir.equal(whole, 0),
        digits(part),
        ir.concat(digits(whole), ir.padded(part, places)),
      );
      const text = ir.concat(sign, size);
      return kind === 'int64' ? ir.convert(text, 'string', kind, tooFar) : text;
    },
  };
}

/** Empty text stays empty, or the literal of `nullAs_empty` would pass for the start of 1970. */
function padded(ir: Ir, text: Value, width: number): Value {
  const zeros = ir.repeat('0', ir.subtract(width, ir.lengthOf(text)));
  const isShort = ir.and(ir.isSurelyWithin(text, width - 1), ir.less(0, ir.lengthOf(text)));
  return ir.select(isShort, ir.concat(zeros, text), text);
}

/** `count + part / unit` as a sign and the two parts of its size: -2 and 0.25 is minus 1.75. */
export function signAndSize(ir: Ir, count: Value, part: Value, unit: number) {
  const negative = ir.let('negative', ir.less(count, 0));
  const borrows = ir.let('borrows', ir.and(negative, ir.less(0, part)));
  return {
    sign: ir.select(negative, '-', ''),
    whole: ir.let('whole', ir.select(negative, ir.subtract(ir.select(borrows, -1, 0), count), count)),
    part: ir.let('part', ir.remainder(ir.select(borrows, ir.subtract(unit, part), part), unit)),
  };
}

export function epochDays(kind: NumericKind, settings: Settings): Form {
  const failure = expected('a whole number of days since 1970, in the years 1 to 9999');
  return {
    keeps: DATE,
    decode: (ir, value) => ({
      ...fromDays(ir, ir.convert(value, kind, 'integer', failure), failure),
      zone: settings.zone,
    }),
    encode: (ir, moment) => ir.convert(daysAndTimeOf(ir, onWall(ir, moment, settings)).days, 'integer', kind),
  };
}

export function dateObject(settings: Settings): Form {
  return {
    keeps: TO_THE_MILLISECOND,
    hasRoomForFiner: true,
    decode(ir, value) {
      const date = ir.let('date', value);
      const millis = bounded(ir, 'millis', ir.convert(date, 'Date', 'integer'), INSTANTS);
      return instant(fromMillis(ir, millis, ir.let('finer', ir.nanosecondsOf(date))));
    },
    encode(ir, moment) {
      const [millis, finer] = [instantOf(ir, moment, settings), finerOf(ir, moment.reading.fraction)];
      return finer === 0 ? ir.convert(millis, 'integer', 'Date') : ir.preciseDate(millis, finer);
    },
  };
}
