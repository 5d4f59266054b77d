import type { Ir, Value } from '@fieldcast/core';
import { DATE, TO_THE_MILLISECOND } from '../calendar/details';
import { DAY, EXCEL_EPOCH, EXCEL_PHANTOM_DAY, LAST_DAY } from '../calendar/facts';
import { CALENDAR, fromDays, fromMillis, onWall } from '../calendar/moment';
import { daysAndTimeOf } from '../calendar/reading';
import { bounded, expected, helper } from '../helpers';
import type { Settings } from '../settings';
import type { Form, NumericKind } from './form';

const NOT_A_SERIAL = expected('an Excel serial from 1 to 2958465, other than 60');
const INLINE_PLACES = 10;
const POWERS_OF_TEN = Array.from({ length: INLINE_PLACES + 1 }, (_, exponent) => 10 ** exponent);

export function excel(kind: NumericKind, settings: Settings): Form {
  const wholeDays = kind === 'int32' || kind === 'int64';
  return {
    keeps: wholeDays ? DATE : TO_THE_MILLISECOND,
    decode(ir, value) {
      if (!wholeDays) {
        const millis =
          kind === 'float64'
            ? ir.attempt(ir.call(helper('excelToWallClock', 'integer'), value), NOT_A_SERIAL)
            : readText(ir, value);
        const reading = fromMillis(ir, bounded(ir, 'millis', millis, CALENDAR, NOT_A_SERIAL));
        return { reading, zone: settings.zone };
      }
      const serial = ir.let('serial', ir.convert(value, kind, 'int32', NOT_A_SERIAL));
      ir.guard(ir.and(ir.atMost(1, serial), ir.not(ir.equal(serial, EXCEL_PHANTOM_DAY))), NOT_A_SERIAL);
      const epoch = ir.select(ir.less(serial, EXCEL_PHANTOM_DAY), EXCEL_EPOCH - 1, EXCEL_EPOCH);
      return { ...fromDays(ir, ir.subtract(serial, epoch), NOT_A_SERIAL), zone: settings.zone };
    },
    encode(ir, moment) {
      const { days, time } = daysAndTimeOf(ir, onWall(ir, moment, settings));
      const epoch = ir.select(ir.atMost(days, EXCEL_PHANTOM_DAY - EXCEL_EPOCH), EXCEL_EPOCH - 1, EXCEL_EPOCH);
      const serial = ir.let('serial', ir.add(days, epoch));
      ir.guard(ir.atMost(1, serial), expected('a date from 1900 on, which is where Excel serials start'));
      if (wholeDays) return ir.convert(serial, 'integer', kind);
      // One division rounds once, so the result is the nearest float.
      return ir.convert(ir.divideFloat(ir.add(ir.multiply(serial, DAY), time), DAY), 'float64', kind);
    },
  };
}

/** Up to ten places are read inline, in integers, which keeps the rounding of half a millisecond exact. */
function readText(ir: Ir, text: Value): Value {
  const { matched, outputs } = ir.scan(text, [{ kind: 'decimal', name: 'units' }]);
  const [units, places] = outputs as [Value, Value];
  const short = ir.let('short', ir.and(matched, ir.atMost(places, INLINE_PLACES)));
  const exponent = ir.let('exponent', ir.select(short, places, 0));
  const unit = ir.let('unit', ir.lookUp(POWERS_OF_TEN, exponent));
  const serial = ir.let('serial', ir.divide(units, unit));
  const fraction = ir.multiply(
    ir.remainder(units, unit),
    ir.lookUp(POWERS_OF_TEN, ir.subtract(INLINE_PLACES, exponent)),
  );
  // A day has 864 × 10⁵ milliseconds, and the fraction counts in 10⁻¹⁰ days.
  const time = ir.divide(ir.add(ir.multiply(fraction, 864), 50_000), 100_000);
  const when = ir.and(short, ir.between(serial, EXCEL_PHANTOM_DAY + 1, EXCEL_EPOCH + LAST_DAY));
  const value = ir.add(ir.multiply(ir.subtract(serial, EXCEL_EPOCH), DAY), time);
  return ir.attempt(ir.call(helper('excelTextToWallClock', 'integer'), text), NOT_A_SERIAL, { when, value });
}
