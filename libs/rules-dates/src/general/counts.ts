import { MOST_PLACES } from '../calendar/facts';
import { fractionOf } from './written';

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;

/** Whether it is negative, and then the whole seconds, billionths and places of its size. */
export function readSeconds(text: string): number[] | undefined {
  const [matched, sign, whole, fraction = ''] = NUMBER.exec(text.trim()) ?? [];
  if (matched === undefined || /[^0]/.test(fraction.slice(MOST_PLACES))) return undefined;
  const { nanos, places } = fractionOf(fraction.slice(0, MOST_PLACES));
  return Number.isSafeInteger(Number(whole))
    ? [sign === '-' ? 1 : 0, Number(whole), nanos, places]
    : undefined;
}

/** The nanoseconds by which a float's shortest digits are past a whole number near them. */
export function subsecondOfFloat(seconds: number, whole: number): number | undefined {
  const [digits, exponent = '0'] = Math.abs(seconds).toExponential().split('e') as [string, string];
  const places = Math.max(digits.length - 2, 0) - Number(exponent);
  if (!(places <= MOST_PLACES)) return undefined;
  const size = BigInt(digits.replace('.', '')) * 10n ** BigInt(MOST_PLACES - places);
  return Number((seconds < 0 ? -size : size) - BigInt(whole) * 10n ** BigInt(MOST_PLACES));
}

/** A whole count of a unit that has `places` more digits than milliseconds: the milliseconds, and those digits. */
export function readCount(text: string, places: number): number[] | undefined {
  const [matched, sign, whole = '', fraction = ''] = NUMBER.exec(text.trim()) ?? [];
  if (matched === undefined || /[^0]/.test(fraction)) return undefined;
  const [count, unit] = [BigInt(`${sign}0${whole}`), 10n ** BigInt(places)];
  const finer = ((count % unit) + unit) % unit;
  const millis = Number((count - finer) / unit);
  return Number.isSafeInteger(millis) ? [millis, Number(finer)] : undefined;
}
