// The parts of dates that a text may be made of.
import { formatDate } from '../dates/readings';
import type { DateFeature, Feature } from '../task';
import type { Piece } from './pieces';

const MINUTE = 60_000;
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const two = (number: number) => String(number).padStart(2, '0');
const quarter = (date: Date) => Math.floor(date.getUTCMonth() / 3) + 1;
const dayOfYear = (date: Date) =>
  Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / (1440 * MINUTE)) + 1;

type Parts = Record<string, (date: Date) => string | number>;

/** Where two give the same, the earlier is taken. */
const DAY_PARTS: Parts = {
  yyyy: (date) => String(date.getUTCFullYear()).padStart(4, '0'),
  MM: (date) => two(date.getUTCMonth() + 1),
  dd: (date) => two(date.getUTCDate()),
  M: (date) => date.getUTCMonth() + 1,
  d: (date) => date.getUTCDate(),
  yy: (date) => two(date.getUTCFullYear() % 100),
  MMM: (date) => MONTHS[date.getUTCMonth()]!.slice(0, 3),
  MMMM: (date) => MONTHS[date.getUTCMonth()]!,
  EEE: (date) => WEEKDAYS[date.getUTCDay()]!.slice(0, 3),
  EEEE: (date) => WEEKDAYS[date.getUTCDay()]!,
  DDD: (date) => String(dayOfYear(date)).padStart(3, '0'),
};
const TIME_PARTS: Parts = {
  HH: (date) => two(date.getUTCHours()),
  mm: (date) => two(date.getUTCMinutes()),
  ss: (date) => two(date.getUTCSeconds()),
  H: (date) => date.getUTCHours(),
  h: (date) => date.getUTCHours() % 12 || 12,
  hh: (date) => two(date.getUTCHours() % 12 || 12),
  a: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  SSS: (date) => String(date.getUTCMilliseconds()).padStart(3, '0'),
};
const PARTS = { ...DAY_PARTS, ...TIME_PARTS };
/** Parts of a time that make no pattern by themselves. */
const ALONE: Partial<Record<string, string>> = {
  HH: "formatNumber(hour($), '00')",
  mm: "formatNumber(minute($), '00')",
  ss: "formatNumber(second($), '00')",
  H: 'text(hour($))',
  h: 'text((hour($) + 11) % 12 + 1)',
  hh: "formatNumber((hour($) + 11) % 12 + 1, '00')",
  a: "hour($) < 12 ? 'AM' : 'PM'",
};
const COMPUTED: Parts = {
  'ceil(month($) / 3)': quarter,
  'ceil(day($) / 7)': (date) => Math.ceil(date.getUTCDate() / 7),
  // An ISO week has the number of its Thursday among the year's.
  "ceil(decimal(formatDate(addDays($, 4 - weekday($)), 'DDD')) / 7)": (date) =>
    Math.ceil(dayOfYear(new Date(date.getTime() + (4 - (date.getUTCDay() || 7)) * 1440 * MINUTE)) / 7),
  'weekday($)': (date) => date.getUTCDay() || 7,
  'minute($)': (date) => date.getUTCMinutes(),
  'second($)': (date) => date.getUTCSeconds(),
};
/** The lengths of the windows that times are put into, in minutes. */
const WINDOWS = [60, 30, 15, 10, 5];

export function* datePieces(feature: DateFeature, rows: readonly number[]): Iterable<Piece> {
  const { values, has, formula, cost } = feature;
  if (rows.some((row) => values[row] == null)) return;
  const pieceOf = (date: Feature<number>, text: string, extra: number, write: Parts[string]): Piece => {
    const at = (row: number) =>
      date.values[row] == null ? date.values[row] : String(write(new Date(date.values[row])));
    return { formula: text, cost: date.cost - 0.8 + extra, at, values: rows.map((row) => at(row)!) };
  };
  const partOf = (date: Feature<number>, pattern: string): Piece => {
    const text = ALONE[pattern]?.replaceAll('$', () => date.formula) ?? formatDate(date.formula, pattern);
    const piece = pieceOf(date, text, Object.keys(PARTS).indexOf(pattern) / 100, PARTS[pattern]!);
    return { ...piece, date: { feature: date, pattern }, ofDate: (other) => partOf(other, pattern) };
  };
  for (const pattern of Object.keys({ ...(has.day && DAY_PARTS), ...(has.time && TIME_PARTS) }))
    yield partOf(feature, pattern);
  for (const [text, write] of Object.entries(COMPUTED))
    if (/minute|second/.test(text) ? has.time : has.day)
      yield pieceOf(feature, `text(${text.replaceAll('$', () => formula)})`, 1, write);
  if (!has.time) return;
  for (const [rank, window] of WINDOWS.entries()) {
    // The start of its window, the start of the next, the last minute of its own, and the time rounded, or rounded up.
    for (const [lead, lag] of [
      [0, 0],
      [0, window],
      [0, window - 1],
      [Math.floor(window / 2), 0],
      [window - 1, 0],
    ] as const) {
      const minute = lead ? `(minute(${formula}) + ${lead})` : `minute(${formula})`;
      const amount = `${lead + lag ? `${lead + lag} - ` : '-'}${minute} % ${window}`;
      const moved = (time: number) =>
        time + (lead + lag - ((new Date(time).getUTCMinutes() + lead) % window)) * MINUTE;
      const shifted = {
        formula: `addMinutes(${formula}, ${amount})`,
        cost: cost + 0.1 + rank / 50 + (lead + lag ? 0.1 : 0),
        values: lazily(values, moved),
      };
      for (const pattern of ['HH', 'mm', 'H', 'h', 'hh', 'a']) yield partOf(shifted, pattern);
    }
  }
}

/** Few of the values are ever looked at. */
function lazily(values: DateFeature['values'], move: (time: number) => number): DateFeature['values'] {
  return new Proxy(values, {
    get: (_, row) => (values[Number(row)] == null ? values[Number(row)] : move(values[Number(row)]!)),
  });
}
