import type { Cell, DateCell } from '@fieldcast/io/format';
import type { TimeUnit } from 'hyparquet';

const DAY = 86_400_000;
const MILLISECOND = 1_000_000;
const [YEAR_1, YEAR_10000] = [Date.parse('0001-01-01T00:00Z'), Date.UTC(10_000, 0, 1)];
const JULIAN_DAY_OF_1970 = 2_440_588;
const PER_MILLISECOND: Record<TimeUnit, number> = { MILLIS: 1, MICROS: 1000, NANOS: MILLISECOND };

function dateCell(kind: DateCell['kind'], milliseconds: number, nanoseconds: number): Cell {
  if (
    kind === 'time'
      ? milliseconds >= 0 && milliseconds < DAY
      : milliseconds >= YEAR_1 && milliseconds < YEAR_10000
  )
    return { kind, milliseconds, nanoseconds };
  const text = new Date(milliseconds).toJSON() as string | null;
  return kind === 'time'
    ? { kind: 'error', text: `${milliseconds} ms`, reason: 'a time of day lies between 00:00 and 23:59:59.' }
    : {
        kind: 'error',
        text: text ?? (milliseconds < 0 ? '-infinity' : 'infinity'),
        reason: 'dates run from the year 1 to 9999. Replace it with null or a date in that range.',
      };
}

export const dayCell = (days: number): Cell => dateCell('date', days * DAY, 0);

/** Reads a count of `unit`, since 1970 or since midnight. */
export function countReader(kind: DateCell['kind'], unit: TimeUnit): (count: number | bigint) => Cell {
  const per = PER_MILLISECOND[unit];
  const bigPer = BigInt(per);
  return (count) => {
    const small = Number(count);
    if (Number.isSafeInteger(small)) {
      const rest = ((small % per) + per) % per;
      return dateCell(kind, (small - rest) / per, rest * (MILLISECOND / per));
    }
    const rest = ((BigInt(count) % bigPer) + bigPer) % bigPer;
    return dateCell(kind, Number((BigInt(count) - rest) / bigPer), Number(rest) * (MILLISECOND / per));
  };
}

/** The old timestamp of Impala, Hive and Spark: nanoseconds of the day, then a Julian day. */
export function int96Cell(bytes: Buffer, start: number): Cell {
  const ofDay = Number(bytes.readBigInt64LE(start));
  const midnight = (bytes.readInt32LE(start + 8) - JULIAN_DAY_OF_1970) * DAY;
  const milliseconds = Math.floor(ofDay / MILLISECOND);
  return dateCell('instant', midnight + milliseconds, ofDay - milliseconds * MILLISECOND);
}

/** Months, days and milliseconds, as an ISO 8601 duration. */
export function intervalText(bytes: Buffer, start: number): string {
  const part = (at: number) => bytes.readUInt32LE(start + 4 * at);
  return `P${part(0)}M${part(1)}DT${part(2) / 1000}S`;
}
