import { DAY, EXCEL_EPOCH, EXCEL_PHANTOM_DAY } from '../calendar/facts';
import { boundedDays, daysAndTimeOf, fromMillis, onClock } from '../calendar/moment';
import { expected, helper } from '../helpers';
import type { Settings } from '../settings';
import type { Form, NumericKind } from './form';

const NOT_A_SERIAL = expected('an Excel serial from 1 to 2958465, other than 60');

export function excel(kind: NumericKind, { timeZone }: Settings): Form {
  const wholeDays = kind === 'int32' || kind === 'int64';
  return {
    decode(ir, value) {
      if (!wholeDays) {
        const call = ir.call(
          helper('excelToWallClock', 'integer'),
          ir.convert(value, kind, 'float64', NOT_A_SERIAL),
        );
        return fromMillis(ir, 'wall', ir.attempt(call, NOT_A_SERIAL), NOT_A_SERIAL);
      }
      const serial = ir.let('serial', ir.convert(value, kind, 'int32', NOT_A_SERIAL));
      ir.guard(ir.and(ir.atMost(1, serial), ir.not(ir.equal(serial, EXCEL_PHANTOM_DAY))), NOT_A_SERIAL);
      const epoch = ir.select(ir.less(serial, EXCEL_PHANTOM_DAY), EXCEL_EPOCH - 1, EXCEL_EPOCH);
      return { clock: 'wall', days: boundedDays(ir, ir.subtract(serial, epoch), NOT_A_SERIAL), time: 0 };
    },
    encode(ir, moment) {
      const { days, time } = daysAndTimeOf(ir, onClock(ir, moment, 'wall', timeZone));
      const epoch = ir.select(ir.atMost(days, EXCEL_PHANTOM_DAY - EXCEL_EPOCH), EXCEL_EPOCH - 1, EXCEL_EPOCH);
      const serial = ir.let('serial', ir.add(days, epoch));
      ir.guard(ir.atMost(1, serial), expected('a date from 1900 on, which is where Excel serials start'));
      if (wholeDays) return ir.convert(serial, 'integer', kind);
      return ir.convert(ir.add(serial, ir.divideFloat(time, DAY)), 'float64', kind);
    },
  };
}
