import type { Ir, Value } from '@fieldcast/core';
import { DATE, TO_THE_MILLISECOND } from '../calendar/details';
import { DAY, EXCEL_EPOCH, EXCEL_PHANTOM_DAY, LAST_DAY } from '../calendar/facts';
import { CALENDAR, fromDays, fromMillis, onWall } from '../calendar/moment';
import { daysAndTimeOf } from '../calendar/reading';
import { bounded, expected, helper, nearestInteger } from '../helpers';
import type { Settings } from '../settings';
import type { Form, NumericKind } from './form';

const NOT_A_SERIAL = expected('an Excel serial from 1 to 2958465, other than 60');
const LAST_SERIAL = EXCEL_EPOCH + LAST_DAY;
const SERIAL_DIGITS = String(LAST_SERIAL).length;

export function excel(kind: NumericKind, settings: Settings): Form {
  const wholeDays = kind === 'int32' || kind === 'int64';
  return {
    keeps: wholeDays ? DATE : TO_THE_MILLISECOND,
    decode(ir, value) {
      if (!wholeDays) {
        const millis = kind === 'float64' ? readFloat(ir, value) : readText(ir, value);
        const reading = fromMillis(ir, bounded(ir, 'millis', millis, CALENDAR, NOT_A_SERIAL));
        return { reading, zone: settings.zone };
      }
      const days = dayOf(ir, ir.convert(value, kind, 'int32', NOT_A_SERIAL));
      return { ...fromDays(ir, days, NOT_A_SERIAL), zone: settings.zone };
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

function dayOf(ir: Ir, whole: Value): Value {
  const serial = bounded(ir, 'serial', whole, [1, LAST_SERIAL], NOT_A_SERIAL);
  ir.guard(ir.not(ir.equal(serial, EXCEL_PHANTOM_DAY)), NOT_A_SERIAL);
  return ir.subtract(serial, ir.select(ir.less(serial, EXCEL_PHANTOM_DAY), EXCEL_EPOCH - 1, EXCEL_EPOCH));
}

function readFloat(ir: Ir, value: Value): Value {
  const nearest = nearestInteger(ir, 'nearest', value, NOT_A_SERIAL);
  const serial = ir.let('serial', ir.subtract(nearest, ir.select(ir.less(value, nearest), 1, 0)));
  const days = ir.let('days', dayOf(ir, serial));
  const exact = ir.let('exact', ir.multiply(ir.subtract(value, serial), DAY));
  const time = nearestInteger(ir, 'time', exact, NOT_A_SERIAL);
  const halfUp = ir.select(ir.equal(ir.subtract(exact, time), 0.5), 1, 0);
  return ir.add(ir.multiply(days, DAY), time, halfUp);
}

/** Nine places settle the millisecond, unless the time is close to half of one. Then all the digits are needed. */
function readText(ir: Ir, text: Value): Value {
  const { matched, outputs } = ir.scan(text, [
    { kind: 'digits', name: 'serial', min: 1, max: SERIAL_DIGITS },
    { kind: 'fraction', name: 'billionths' },
    { kind: 'digits', name: 'further', min: 0, max: 15 },
  ]);
  const [serial, billionths, places] = outputs as [Value, Value, Value];
  // A billionth of a day is 864 ten-thousandths of a millisecond.
  const scaled = ir.let('scaled', ir.add(ir.multiply(billionths, 864), 5000));
  const when = ir.and(
    matched,
    ir.or(ir.less(0, places), ir.isSurelyWithin(text, SERIAL_DIGITS)),
    ir.between(serial, EXCEL_PHANTOM_DAY + 1, LAST_SERIAL),
    ir.or(ir.less(places, 9), ir.atMost(ir.remainder(scaled, 10_000), 10_000 - 864)),
  );
  const value = ir.add(ir.multiply(ir.subtract(serial, EXCEL_EPOCH), DAY), ir.divide(scaled, 10_000));
  return ir.attempt(ir.call(helper('excelTextToWallClock', 'integer'), text), NOT_A_SERIAL, { when, value });
}
