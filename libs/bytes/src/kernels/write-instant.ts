import { byteOf, COLON, MINUS, POINT } from '../ascii';
import { I32, I64 } from '../wasm/expressions';
import { kernel } from '../wasm/function';
import { storeDigits } from './numbers/digits';
import { put } from './spans';

const DAY = 86_400_000;
const [FIRST, LAST] = [Date.parse('0001-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')];
/** Years that start in March have their leap day last. */
const MARCH_OF_YEAR_0 = Date.parse('0000-03-01T00:00:00Z');
const [DAYS_IN_400_YEARS, DAYS_IN_4_YEARS, DAYS_IN_5_MONTHS] = [146_097, 1461, 153];

/** Writes a Date as core's `preciseIsoText` does. It gives 0 outside the years 1 to 9999. */
export const writeInstant = kernel(
  'writeInstant',
  { o: I32, time: I64, nanoseconds: I64 },
  { o: I32 },
  (f, { o, time, nanoseconds }) => {
    f.returnIf(time.lt(FIRST).or(time.gt(LAST)), { o: 0 });
    f.set(time, time.sub(MARCH_OF_YEAR_0));
    const days = f.let(time.divU(DAY));
    const clock = f.let(time.sub(days.mul(DAY)).narrow());
    const quarters = f.let(days.narrow().shl(2).add(3));
    const inCentury = f.let(quarters.remU(DAYS_IN_400_YEARS).or(3));
    const fifths = f.let(inCentury.remU(DAYS_IN_4_YEARS).shrU(2).mul(5).add(2));
    const months = f.let(fifths.divU(DAYS_IN_5_MONTHS).add(2));
    const year = quarters
      .divU(DAYS_IN_400_YEARS)
      .mul(100)
      .add(inCentury.divU(DAYS_IN_4_YEARS))
      .add(months.divU(12));

    const write = (value: I32, width: number, then?: number) => {
      storeDigits(f, o, value.widen(), width);
      f.increase(o, width);
      if (then) put(f, o, then);
    };
    write(year, 4, MINUS);
    write(months.remU(12).add(1), 2, MINUS);
    write(fifths.remU(DAYS_IN_5_MONTHS).divU(5).add(1), 2, byteOf('T'));
    write(clock.divU(3_600_000), 2, COLON);
    write(clock.divU(60_000).remU(60), 2, COLON);
    write(clock.divU(1000).remU(60), 2, POINT);
    write(clock.remU(1000), 3);
    f.if(nanoseconds.ne(0), () => {
      write(nanoseconds.narrow(), 6);
      f.set(o, o.sub(nanoseconds.narrow().remU(1000).isZero().mul(3)));
    });
    put(f, o, byteOf('Z'));
    f.return({ o });
  },
);
