// Guesses the patterns of dates, in Java's letters. The real date rule then says whether they read the values.
import { countWhere, tally } from '../counting';

const TIME =
  /(?<!\d)(\d\d?)(:)(\d\d)(?:(:)(\d\d)(?:([.,])(\d{1,9}))?)?(?:(\s*)([AaPp][Mm])\b)?(?:(\s?)(Z|[+-]\d\d:?\d\d)$)?/;
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');

/** The orders of the parts, from the likeliest. */
const ORDERS = ['ymd', 'mdy', 'dmy', 'ydm'];
const PACKED: Record<number, readonly string[]> = {
  6: ['yyMMdd', 'MMddyy', 'ddMMyy', 'yyyyMM'],
  7: ['yyyyDDD'],
  8: ['yyyyMMdd', 'MMddyyyy', 'ddMMyyyy', 'yyyyddMM'],
  12: ['yyyyMMddHHmm', 'MMddyyyyHHmm', 'ddMMyyyyHHmm', 'yyMMddHHmmss'],
  14: ['yyyyMMddHHmmss', 'MMddyyyyHHmmss', 'ddMMyyyyHHmmss'],
  17: ['yyyyMMddHHmmssSSS'],
};
const RANGES: Record<string, readonly [number, number]> = {
  yyyy: [1000, 9999],
  MM: [1, 12],
  dd: [1, 31],
  DDD: [1, 366],
  HH: [0, 23],
  mm: [0, 59],
  ss: [0, 59],
};
/** The rest may be markers such as 99999999. */
const LEAST_SHARE = 0.7;

const fits = (token: string, digits: string) => {
  const [low, high] = RANGES[token.length === 1 ? token + token : token] ?? [0, Infinity];
  return Number(digits) >= low && Number(digits) <= high;
};
const mostly = <Item>(items: readonly Item[], test: (item: Item) => boolean) =>
  countWhere(items, test) >= items.length * LEAST_SHARE;
const isNameIn = (names: readonly string[], word: string) =>
  names.some((name) => [name, name.slice(0, 3)].includes(word.toLowerCase()));
export const patternLiteral = (text: string) =>
  text.replace(/[A-Za-z']+|[[\]{}#]/g, (found) => `'${found.replaceAll("'", "''")}'`);
const orderOf = (pattern: string) =>
  [...new Set(pattern.replace(/'[^']*'|[^yMd]/g, '').toLowerCase())].join('');

/** Values of one shape can share a pattern. */
function shapeOf(value: string): string {
  return value
    .replace(/\d+/g, (digits) => (digits.length <= 2 ? '9' : '9'.repeat(digits.length)))
    .replace(/\.9+/g, (fraction) => (value.includes(':') ? '.9' : fraction))
    .replace(/[A-Za-z]+/g, (word) =>
      isNameIn(MONTHS, word) ? 'M' : isNameIn(WEEKDAYS, word) ? 'E' : /^[ap]m$/i.test(word) ? 'a' : word,
    )
    .replace(/[+-](9:9|9999)$/, (offset) => (value.includes(':') ? '+9' : offset));
}

/** Each result has a pattern for every shape that the values come in, the commonest first. */
export function guessPatterns(values: readonly string[]): string[][] {
  const shapes = values.map(shapeOf);
  const guesses = tally(shapes)
    .slice(0, 12)
    .map(([shape, count]) => ({
      count,
      patterns: patternsOf(values.filter((_, at) => shapes[at] === shape)),
    }))
    .filter(({ patterns }) => patterns.length > 0);
  if (guesses.reduce((sum, { count }) => sum + count, 0) < values.length * LEAST_SHARE) return [];
  if (guesses.length === 1) return guesses[0]!.patterns.map((pattern) => [pattern]);
  const byOrder = ORDERS.map((order) => [
    ...new Set(
      guesses.map(({ patterns }) => patterns.find((each) => orderOf(each) === order) ?? patterns[0]!),
    ),
  ]);
  return [...new Map(byOrder.map((patterns) => [patterns.join('\n'), patterns])).values()];
}

function patternsOf(values: readonly string[]): string[] {
  const times = values.map((value) => TIME.exec(value));
  if (times.includes(null)) return datePatterns(values);
  const time = timePattern(times as RegExpExecArray[]);
  const rests = values.map((value) => value.replace(TIME, '\0'));
  if (time === undefined) return [];
  return (rests[0] === '\0' ? ['\0'] : datePatterns(rests)).map((pattern) => pattern.replace('\0', time));
}

function timePattern(times: readonly RegExpExecArray[]): string | undefined {
  const [, , , , , seconds, mark, fraction, gap, half, beforeOffset, offset] = times[0]!;
  if (!mostly(times, ([, hour]) => fits('HH', hour!))) return undefined;
  const hour = (half ? 'h' : 'H').repeat(times.some(([, digits]) => digits!.length === 1) ? 1 : 2);
  return [
    `${hour}:mm`,
    seconds && ':ss',
    fraction && mark + 'S'.repeat(fraction.length),
    half && `${gap}a`,
    offset && beforeOffset + (/^[+-]\d{4}$/.test(offset) ? 'xx' : offset === 'Z' ? 'XXX' : 'xxx'),
  ].join('');
}

function datePatterns(values: readonly string[]): string[] {
  const rows = values.map((value) => value.match(/\d+|[A-Za-z]+|[^\dA-Za-z]+/g) ?? []);
  const columns = rows[0]!.map((_, at) => rows.map((row) => row[at] ?? ''));
  let patterns = [''];
  for (const column of columns) {
    const tokens = tokensFor(column);
    patterns = patterns.flatMap((start) => tokens.map((token) => start + token)).filter(hasNoPartTwice);
  }
  const rank = (pattern: string) => [...ORDERS, 'ym', 'my'].indexOf(orderOf(pattern));
  // With a name for the month, the day comes before a year of two digits.
  const isOdd = (pattern: string) => Number(/^yy[^y]*MMM/.test(pattern));
  return patterns
    .filter((pattern) => pattern.includes('DDD') || (rank(pattern) >= 0 && /d|yyyy|MMM/.test(pattern)))
    .sort((a, b) => isOdd(a) - isOdd(b) || rank(a) - rank(b));
}

function hasNoPartTwice(pattern: string): boolean {
  const parts =
    pattern
      .replace(/'[^']*'/g, ' ')
      .match(/y+|M+|d+|H+/g)
      ?.map(([letter]) => letter) ?? [];
  return new Set(parts).size === parts.length;
}

function tokensFor(column: readonly string[]): string[] {
  const [first = ''] = column;
  const isLong = column.some((word) => word.length > 3);
  if (isNameIn(MONTHS, first)) return [isLong ? 'MMMM' : 'MMM'];
  if (isNameIn(WEEKDAYS, first)) return [isLong ? 'EEEE' : 'EEE'];
  if (!/^\d/.test(first)) return [patternLiteral(first)];
  const isPadded = column.every((digits) => digits.length > 1);
  const short = isPadded ? ['MM', 'dd', 'yy'] : ['M', 'd'];
  const tokens = first.length <= 2 ? short : first.length === 4 ? ['yyyy'] : (PACKED[first.length] ?? []);
  return tokens.filter((token) =>
    mostly(column, (digits) => {
      let at = 0;
      const parts = token.match(/(.)\1*/g)!;
      return parts.every((part) =>
        fits(part, parts.length === 1 ? digits : digits.slice(at, (at += part.length))),
      );
    }),
  );
}
