import { DATE, EVERYTHING, TO_THE_SECOND } from '../calendar/details';
import { DAY, FIRST_DAY, LAST_DAY } from '../calendar/facts';
import { boundedDays, daysAndTimeOf, fromMillis, millisOf, onClock, TIME_UNITS } from '../calendar/moment';
import { expected } from '../helpers';
import type { Settings } from '../settings';
import type { Form, NumericKind } from './form';

export function epochTime(
  unitName: 'second' | 'millisecond',
  kind: NumericKind,
  { timeZone }: Settings,
): Form {
  const unit = TIME_UNITS[unitName];
  const failure = expected(`a whole number of ${unitName}s since 1970, in the years 1 to 9999`);
  const tooFar = expected(`a date whose ${unitName}s since 1970 fit an ${kind}`);
  return {
    keeps: unitName === 'second' ? TO_THE_SECOND : EVERYTHING,
    decode(ir, value) {
      const count = ir.let('count', ir.convert(value, kind, 'integer', failure));
      ir.guard(ir.between(count, (FIRST_DAY * DAY) / unit, ((LAST_DAY + 1) * DAY) / unit - 1), failure);
      return fromMillis(ir, 'instant', ir.multiply(count, unit));
    },
    encode(ir, moment) {
      const millis = millisOf(ir, onClock(ir, moment, 'instant', timeZone));
      return ir.convert(ir.divide(millis, unit), 'integer', kind, tooFar);
    },
  };
}

export function epochDays(kind: NumericKind, { timeZone }: Settings): Form {
  const failure = expected('a whole number of days since 1970, in the years 1 to 9999');
  return {
    keeps: DATE,
    decode(ir, value) {
      return {
        clock: 'wall',
        days: boundedDays(ir, ir.convert(value, kind, 'integer', failure), failure),
        time: 0,
      };
    },
    encode: (ir, moment) =>
      ir.convert(daysAndTimeOf(ir, onClock(ir, moment, 'wall', timeZone)).days, 'integer', kind),
  };
}

export function dateObject({ timeZone }: Settings): Form {
  return {
    keeps: EVERYTHING,
    decode: (ir, value) => fromMillis(ir, 'instant', ir.convert(value, 'Date', 'integer')),
    encode: (ir, moment) =>
      ir.convert(millisOf(ir, onClock(ir, moment, 'instant', timeZone)), 'integer', 'Date'),
  };
}
