export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface DatePattern {
  readonly tag: string;
  readonly order?: DateOrder;
  fits(text: string): boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const SEPARATORS = new Map(
  Object.entries({ '/': 'slash', '.': 'dot', '-': 'dash', ':': 'colon', ',': 'comma', ' ': 'space', T: 'T' }),
);
const ISO_INSTANT =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:[.,]\d{1,9})?)?(?:Z|[+-]\d\d(?::?\d\d)?)?(?:\[[\w/+-]+\])?)?$/;
const TIME_AT_END = /(^|T|,? )\d\d?:\d\d(:\d\d(\.\d{3})?)?$/;
const ROLES: readonly (readonly [string, DateOrder?])[] = [
  ['ymd', 'ymd'],
  ['dmy', 'dmy'],
  ['mdy', 'mdy'],
  ['ym'],
  ['my'],
];
const TIME_LIMITS = new Map(Object.entries({ HH: 23, mm: 59, ss: 59 }));

const monthOf = (text: string) =>
  /\d/.test(text)
    ? Number(text)
    : MONTHS.findIndex((name) => [name, name.slice(0, 3)].includes(text.toLowerCase())) + 1;

function exists(year: number, month: number, day: number): boolean {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return year > 0 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

export const ISO: DatePattern = {
  tag: 'date_iso',
  fits(text) {
    const [, year, month, day] = ISO_INSTANT.exec(text) ?? [];
    return exists(Number(year), Number(month), Number(day));
  },
};

export const PACKED: readonly DatePattern[] = ['yyyy MM dd', 'yyyy MM dd HH mm ss'].map((spelling) => {
  const pattern = patternOf(spelling.split(' '), 'ymd');
  return { ...pattern, fits: (text) => /^(?:19|20)/.test(text) && pattern.fits(text) };
});

/** Every reading of one value's layout, whether or not the value is a date in it. */
export function patternsLike(text: string): DatePattern[] {
  const time = TIME_AT_END.exec(text);
  const timeTokens = time
    ? [...time[1]!, 'HH', ':', 'mm', ...(time[2] ? [':', 'ss'] : []), ...(time[3] ? ['.', 'SSS'] : [])]
    : [];
  const date = time ? text.slice(0, time.index) : text;
  if (date === '') return [patternOf(timeTokens)];

  const pieces = date.match(/\d+|[a-z]+|[^]/gi)!;
  const parts = pieces.filter((piece) => !SEPARATORS.has(piece));
  const named = parts.some((part) => !/\d/.test(part));
  // `1.2.10` is a version and `2024.03` a number.
  if (!named && date.includes('.') && !/^\d\d\.\d\d\.\d\d$|^\d+\.\d+\.\d{4}$|^\d{4}\.\d+\.\d+$/.test(date))
    return [];
  return ROLES.flatMap(([roles, order]) => {
    if (roles.length !== parts.length) return [];
    const shortYear = parts[roles.indexOf('y')]!.length === 2;
    // A short year comes first only as in 24-03-15, and with a month alone could as well be a day.
    if (shortYear && (!order || (order === 'ymd' && (named || !date.includes('-'))))) return [];
    let next = 0;
    const tokens = pieces.map((piece) => (SEPARATORS.has(piece) ? piece : tokenFor(roles[next++]!, piece)));
    return [patternOf([...tokens, ...timeTokens], order)];
  });
}

function tokenFor(role: string, part: string): string {
  if (role === 'y') return part.length === 2 ? 'yy' : 'yyyy';
  if (role === 'd') return part.length === 1 ? 'd' : 'dd';
  if (/\d/.test(part)) return part.length === 1 ? 'M' : 'MM';
  return `Month${part.length > 3 ? 'Full' : ''}Name${part === part.toUpperCase() ? 'ALLCAPS' : ''}`;
}

function patternOf(tokens: readonly string[], order?: DateOrder): DatePattern {
  const parts = tokens.filter((token) => !SEPARATORS.has(token));
  const packed = parts.length === tokens.length;
  const expression = new RegExp(`^${tokens.map((token) => expressionFor(token, packed)).join('')}$`, 'i');
  return {
    tag: tagOf(tokens),
    order,
    fits(text) {
      const values = expression.exec(text)?.slice(1);
      if (!values) return false;
      const part = (letter: string) => values[parts.findIndex((token) => token.startsWith(letter))];
      const year = part('y')?.padStart(4, '20') ?? '2000';
      const timeExists = parts.every(
        (token, i) => !(Number(values[i]) > (TIME_LIMITS.get(token) ?? Infinity)),
      );
      return timeExists && exists(Number(year), monthOf(part('M') ?? '1'), Number(part('d') ?? 1));
    },
  };
}

function expressionFor(token: string, packed: boolean): string {
  if (SEPARATORS.has(token)) return `[${token}]`;
  if (token.startsWith('Month')) return '([a-z]{3,9})';
  return packed || /^[ymsS]/.test(token) ? `(\\d{${token.length}})` : '(\\d\\d?)';
}

/** Leaves out each separator that `_` writes anyway. */
function tagOf(tokens: readonly string[]): string {
  const isPart = (token = '') => token !== '' && !SEPARATORS.has(token);
  const usualBefore = (token: string) =>
    token === 'HH' ? ' ' : token === 'SSS' ? '.' : /^[ms]/.test(token) ? ':' : '-';
  let tag = 'date';
  tokens.forEach((token, i) => {
    const [before, after] = [tokens[i - 1], tokens[i + 1]];
    if (isPart(token))
      tag += isPart(before) && tokens.some((each) => each.startsWith('Month')) ? token : `_${token}`;
    else if (!isPart(before) || !isPart(after) || token !== usualBefore(after!))
      tag += `_${SEPARATORS.get(token)}`;
  });
  return tag;
}
