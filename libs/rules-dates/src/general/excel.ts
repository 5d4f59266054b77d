import { DAY, EXCEL_EPOCH, EXCEL_PHANTOM_DAY } from '../calendar/facts';

const PAST_YEAR_9999 = 2_958_466;

export function excelToWallClock(serial: number): number | undefined {
  const days = Math.floor(serial);
  if (days < 1 || days === EXCEL_PHANTOM_DAY || days >= PAST_YEAR_9999) return undefined;
  const epoch = days < EXCEL_PHANTOM_DAY ? EXCEL_EPOCH - 1 : EXCEL_EPOCH;
  return (days - epoch) * DAY + Math.round((serial - days) * DAY);
}

/** Works on the digits, since a serial may be written with more of them than a float holds. */
export function excelTextToWallClock(text: string): number | undefined {
  const [, whole, fraction = ''] = /^\+?(\d+)(?:\.(\d*))?$/.exec(text.trim()) ?? [];
  const midnight = whole === undefined ? undefined : excelToWallClock(Number(whole));
  if (midnight === undefined) return undefined;
  const unit = 10n ** BigInt(fraction.length);
  return midnight + Number((2n * BigInt(fraction) * BigInt(DAY) + unit) / (2n * unit));
}
