import { MONTH_NAMES } from '../calendar/facts';
import { PART_TOKENS } from '../pattern/tokens';

export interface Layout {
  readonly tokens: readonly string[];
  /** Whether the pattern has a separator before each token, and then after the last. */
  readonly separated: readonly boolean[];
  /** The positions in `separated` whose separator has a `T`, which could be taken for part of a name. */
  readonly withT?: readonly number[];
  /** The pattern ends with a time, for whose last parts an offset such as `-05:00` could be taken. */
  readonly refusesOffset?: boolean;
}

/** Added to a four-digit year that is given for `yy`, to tell it from two digits. */
export const WHOLE_YEAR_OFFSET = 100;

const NEEDS_ALL_DIGITS = ['yyyy', 'yy', 'SSS'];
const MONTHS = new Map(
  MONTH_NAMES.flatMap((name, index) =>
    [name, name.slice(0, 3)].map((form) => [form.toLowerCase(), index + 1]),
  ),
);

/** Reads any spelling of a pattern that needs no guess, into a number for each token. */
export function readPattern(given: string, layout: Layout): number[] | undefined {
  const text = given.trim();
  if (layout.refusesOffset && endsLikeOffset(text)) return undefined;
  return readSpreadsheetIso(text, layout) ?? readRuns(text, layout);
}

export function readPacked(digits: string, widths: readonly number[]): number[] | undefined {
  const size = widths.reduce((sum, width) => sum + width);
  if (digits.length > size || digits.startsWith('-')) return undefined;
  const padded = digits.padStart(size, '0');
  let at = 0;
  return widths.map((width) => Number(padded.slice(at, (at += width))));
}

export function isZeroDate(text: string): boolean {
  return text.includes('0') && !/(?![0T])[\p{L}\p{N}]/u.test(text);
}

/** In text without a colon, such as `10-30-45`, a dash is the ordinary separator. */
function endsLikeOffset(text: string): boolean {
  const sign = /([+-])\d\d(?::?\d\d)?$/.exec(text)?.[1];
  return sign === '+' || (sign === '-' && text.includes(':'));
}

function readSpreadsheetIso(text: string, { tokens }: Layout): number[] | undefined {
  const found = tokens.length === 3 && tokens[2]!.startsWith('yy') && /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!found) return undefined;
  const [year, month, day] = found.slice(1).map(Number) as [number, number, number];
  const order = tokens.map((token) => PART_TOKENS.get(token)!.part).join();
  const yearRead = tokens[2] === 'yy' ? year + WHOLE_YEAR_OFFSET : year;
  if (order === 'day,month,year') return [day, month, yearRead];
  return order === 'month,day,year' ? [month, day, yearRead] : undefined;
}

function readRuns(text: string, { tokens, separated, withT = [] }: Layout): number[] | undefined {
  const strayStart = !separated[0] && /^[^\p{L}\p{N}]/u.test(text);
  const strayEnd = !separated.at(-1) && /[^\p{L}\p{N}]$/u.test(text);
  if (strayStart || strayEnd) return undefined;
  const runs = text.replace(/(?<=\d)T(?=\d)/g, ' ').match(/\p{L}+|\p{N}+/gu) ?? [];
  const onlyDigits = /^\d+$/.test(text);

  const numbers: number[] = [];
  for (const run of runs) {
    const read = /^\d+$/.test(run)
      ? readDigits(
          run,
          tokens.slice(numbers.length),
          (index) => onlyDigits || !separated[numbers.length + index],
        )
      : readLetters(
          run,
          tokens[numbers.length],
          withT.includes(numbers.length),
          withT.includes(numbers.length + 1),
        );
    if (!read) return undefined;
    numbers.push(...read);
  }
  if (numbers.length !== tokens.length) return undefined;
  // Without its separators, 20120112 under dd_MM_yyyy is more likely another order than the year 112.
  const droppedSeparator = onlyDigits && separated.slice(1, -1).includes(true);
  return droppedSeparator && (numbers[tokens.indexOf('yyyy')] ?? 1000) < 1000 ? undefined : numbers;
}

/** A month's name, with or without a `T` that the pattern has beside it, or that `T` alone. */
function readLetters(
  run: string,
  token: string | undefined,
  tBefore: boolean,
  tAfter: boolean,
): number[] | undefined {
  const name = tBefore ? run.replace(/^T/, '') : run;
  if (name === '') return [];
  const month =
    MONTHS.get(name.toLowerCase()) ??
    (tAfter && name.endsWith('T') && MONTHS.get(name.slice(0, -1).toLowerCase()));
  return month && PART_TOKENS.get(token ?? '')?.part === 'month' ? [month] : undefined;
}

/** One number, which may be unpadded, or several at full width. */
function readDigits(
  run: string,
  tokens: readonly string[],
  mayJoin: (index: number) => boolean,
): number[] | undefined {
  const numbers: number[] = [];
  for (let at = 0; at < run.length;) {
    const token = tokens[numbers.length];
    if (token === undefined) return undefined;
    const { width, names } = PART_TOKENS.get(token)!;
    const digits = run.slice(at, at + width);
    const tooShort = digits.length < width && (at > 0 || NEEDS_ALL_DIGITS.includes(token));
    if (names || tooShort || (at > 0 && !mayJoin(numbers.length))) return undefined;
    numbers.push(Number(digits));
    at += width;
  }
  return numbers;
}
