import { MOST_PLACES, OffsetForm } from '../calendar/facts';
import { type Element, outputCountOf, type Pattern } from '../pattern/parse-pattern';
import { parseIso, parseIsoTime, parseOffset } from './read-iso';
import { parseJava } from './read-java';
import { isZeroDate, readerOf, WHOLE_YEAR_OFFSET } from './read-pattern';
import { inZone, secondsOf, type Written } from './written';

// The general paths of scans. Each gives the numbers that its scan gives for the usual spelling, or undefined.

/** Any ISO 8601 spelling of a date, or of a time alone. */
export function readIsoText(
  text: string,
  hasDate: boolean,
  hasOffset: boolean,
  orJava: boolean,
): number[] | undefined {
  const shape = hasDate ? 'date' : 'time';
  const written = orJava ? parseJava(text, shape) : (hasDate ? parseIso : parseIsoTime)(text);
  if (!written || (!hasOffset && written.offset !== undefined)) return undefined;
  const {
    year,
    month,
    day,
    hour,
    minute = 0,
    second = 0,
    nanos = 0,
    places = 0,
    offset = 0,
    form = 0,
  } = written;
  const date = hasDate ? [year!, month!, day!, hour === undefined ? 0 : 1] : [];
  return [...date, hour ?? 0, minute, second, nanos, places, ...(hasOffset ? [0, offset, form] : [])];
}

/** A zero date gives zeros. */
export function readDate(text: string, tag: string): number[] | undefined {
  const reader = readerOf(tag);
  const { elements } = reader.pattern;
  const { numbers, zone } = reader.read(text) ?? {};
  if (!numbers) return isZeroDate(text) && hasZeroDate(reader.pattern) ? filled(elements, 0) : undefined;
  if (zone === undefined) return numbers.reduce((all, each) => (all.push(...each), all));
  const { offset, form } = parseOffset(zone) ?? regionOffset(elements, numbers, zone);
  if (offset === undefined) return undefined;
  return numbers.flatMap((each, at) => (elements[at]!.part === 'zone' ? [0, offset, form!] : each));
}

/** Gives numbers that no date has in place of a failure, so that another pattern can be tried. */
export function readDateOrNothing(text: string, tag: string): number[] {
  return readDate(text, tag) ?? filled(readerOf(tag).pattern.elements, -1);
}

/** Another of Java's forms is read only if the pattern holds all of it. */
export function readDateOrJava(text: string, tag: string, zone: string): number[] | undefined {
  const own = readDate(text, tag);
  if (own) return own;
  const { elements } = readerOf(tag).pattern;
  const has = (...parts: Element['part'][]) => elements.some(({ part }) => parts.includes(part));
  const given = parseJava(text, has('day', 'dayOfYear') ? 'date' : has('month') ? 'yearMonth' : 'time');
  const written = given?.offset !== undefined && !has('offset', 'zone') ? inZone(given, zone) : given;
  if (!written) return undefined;
  const { width: places = MOST_PLACES } = elements.find(({ part }) => part === 'fraction') ?? { width: 0 };
  const isLost = (part: 'year' | 'day' | 'hour' | 'minute' | 'second') => written[part] && !has(part);
  if ((['year', 'day', 'hour', 'minute', 'second'] as const).some(isLost)) return undefined;
  if ((written.nanos ?? 0) % 10 ** (MOST_PLACES - places) !== 0) return undefined;
  const numbers = elements.flatMap((element) => spell(written, element));
  return numbers.every(Number.isInteger) ? numbers : undefined;
}

export function readPacked(digits: string, widths: readonly number[]): number[] | undefined {
  const size = widths.reduce((sum, width) => sum + width);
  if (digits.length > size || digits.startsWith('-')) return undefined;
  const padded = digits.padStart(size, '0');
  let at = 0;
  return widths.map((width) => Number(padded.slice(at, (at += width))));
}

/** Under `HH_mm` or `yy`, all zeros are a real value. */
export function hasZeroDate({ elements }: Pattern): boolean {
  return elements.some(({ part, token }) => token === 'yyyy' || ['month', 'day', 'dayOfYear'].includes(part));
}

function filled(elements: readonly Element[], number: number): number[] {
  return elements.flatMap((element) => Array<number>(outputCountOf(element)).fill(number));
}

/** A named region has an offset only on a whole date, with all four digits of the year. */
function regionOffset(elements: readonly Element[], numbers: number[][], zone: string): Written {
  const find = (wanted: (element: Element) => boolean) => numbers[elements.findIndex(wanted)]?.[0];
  const [month, day, hour = 0, minute, second, half] = [
    'month',
    'day',
    'hour',
    'minute',
    'second',
    'half',
  ].map((name) => find(({ part }) => part === name));
  const year = find(({ token }) => token === 'yyyy');
  const hourOfDay = half === undefined ? hour % 24 : (hour % 12) + (half - 1) * 12;
  const written = { year, month, day, hour: hourOfDay, minute, second };
  const placed = inZone(written, zone);
  // In a skipped hour the time has moved forward, and the offset that fits the text is the one before.
  return placed
    ? { offset: placed.offset! - (secondsOf(placed)! - secondsOf(written)!), form: OffsetForm.utc }
    : {};
}

function spell(written: Written, { part, token, width, hours }: Element): number[] {
  const { hour = 0, nanos = 0, places = 0, offset = NaN, form = NaN } = written;
  switch (part) {
    case 'year':
      return [(written.year ?? NaN) + (token === 'yy' ? WHOLE_YEAR_OFFSET : 0)];
    case 'month':
    case 'day':
      return [written[part] ?? NaN];
    case 'dayOfYear':
      return [NaN];
    case 'weekday':
      return [new Date((secondsOf(written) ?? NaN) * 1000).getUTCDay() || 7];
    case 'hour':
      return [hours && hour < 24 ? hour % hours.cycle || hours.first * hours.cycle : hour < 24 ? hour : NaN];
    case 'half':
      return [hour < 12 ? 1 : 2];
    case 'minute':
    case 'second':
      return [written[part] ?? 0];
    case 'fraction':
      return width === undefined ? [nanos, places] : [nanos / 10 ** (MOST_PLACES - width)];
    case 'offset':
      return [offset, form];
    case 'zone':
      return [0, offset, form];
  }
}
