import { DATE_TOKENS, tagOfTokens } from '@fieldcast/rules-dates/internal';
import type { DateOrder } from './guess';

export interface DateLayout {
  readonly tags: string;
  readonly order?: DateOrder;
  readonly hasShortYear?: boolean;
}

type Item = { readonly token: string } | { readonly text: string };

/** What one piece of a text may be. */
type Choices = readonly Item[];

const PIECE = new RegExp(
  [
    String.raw`(?<time>\d\d?:\d\d(?::\d\d(?:[.,]\d{1,9})?)?(?!:?\d)|(?<=\dT)\d{6}(?!\d)|(?<=[ -])\d\d(?:\.\d\d){2}\.\d{1,9})`,
    String.raw`(?<offset>(?<=(?::\d\d(?:[.,]\d+)?|T\d{6}|[AP]M) ?|^\d{4}-\d\d-\d\d(?=.{6}$|Z))(?:Z(?!\p{L})|[+-]\d\d(?::?\d\d)?(?![\d:])))`,
    String.raw`(?<number>\d+)|(?<word>\p{L}+)|[^]`,
  ].join('|'),
  'gu',
);

const ROLES: readonly (readonly [string, DateOrder?])[] = [
  ['ymd', 'ymd'],
  ['dmy', 'dmy'],
  ['mdy', 'mdy'],
  ['ym'],
  ['my'],
  [''],
];
const JOINING_WORDS = /^(?:T|at|[年月日])$/;

const tokens = (...names: string[]): Choices => names.map((token) => ({ token }));
const text = (literal: string): Choices => [{ text: literal }];

const tokensNamed = (word: string, parts: readonly string[]) =>
  tokens(
    ...DATE_TOKENS.filter(({ part = '', names }) => parts.includes(part) && names?.includes(word)).map(
      ({ token }) => token,
    ),
  );

/** Two digits that do not start with a zero leave it open whether the layout pads. */
function padding(digits: string, padded: string, unpadded: string): Choices {
  if (digits.length !== 2) return digits.length === 1 ? tokens(unpadded) : [];
  return digits.startsWith('0') ? tokens(padded) : tokens(padded, unpadded);
}

/** Every reading of one value's layout, whether or not the value is a date in it. */
export function layoutsLike(value: string): DateLayout[] {
  const pieces = [...value.matchAll(PIECE)];
  const isDatePart = ([piece]: RegExpMatchArray) =>
    /^\d+$/.test(piece) || tokensNamed(piece, ['month']).length > 0;
  const dateParts = pieces.filter((piece) => !piece.groups!['time'] && isDatePart(piece));
  const hasTime = pieces.some(({ groups }) => groups!['time']);
  const isTwelveHour = pieces.some(([piece]) => tokensNamed(piece, ['half']).length > 0);
  const isPacked = hasTime && dateParts.length === 1 && dateParts[0]![0].length === 8;
  const date =
    dateParts.length === 0
      ? ''
      : value.slice(dateParts[0]!.index, dateParts.at(-1)!.index + dateParts.at(-1)![0].length);
  if (date === '' && !hasTime) return [];

  return (isPacked ? [['Y', 'ymd'] as const] : ROLES).flatMap(([roles, order]) => {
    const hasShortYear = dateParts[roles.indexOf('y')]?.[0].length === 2;
    if (roles.length !== dateParts.length || !isPlausible(date, order, hasShortYear)) return [];
    const choices = pieces.flatMap((piece) =>
      dateParts.includes(piece)
        ? datePart(roles[dateParts.indexOf(piece)]!, piece[0])
        : otherPiece(piece, isTwelveHour),
    );
    return combinations(choices)
      .sort((a, b) => Number(padsUnevenly(a)) - Number(padsUnevenly(b)))
      .map(tagOfTokens)
      .flatMap((result) => ('tag' in result ? { tags: result.tag, order, hasShortYear } : []));
  });
}

function isPlausible(date: string, order: DateOrder | undefined, hasShortYear: boolean): boolean {
  const isNamed = /\p{L}/u.test(date);
  // `1.2.10` is a version and `2024.03` a number.
  if (
    !isNamed &&
    date.includes('.') &&
    !/^\d\d\.\d\d\.\d\d$|^\d+\. ?\d+\. ?\d{4}$|^\d{4}\. ?\d+\. ?\d+$/.test(date)
  )
    return false;
  // A short year comes first only as in 24-03-15, and with a month alone could as well be a day.
  return !hasShortYear || (order !== undefined && (order !== 'ymd' || (!isNamed && date.includes('-'))));
}

function datePart(role: string, piece: string): Choices[] {
  if (role === 'Y') return [tokens('yyyy'), tokens('MM'), tokens('dd')];
  if (!/\d/.test(piece)) return [role === 'm' ? tokensNamed(piece, ['month']) : []];
  if (role === 'y') return [piece.length === 2 || piece.length === 4 ? tokens('y'.repeat(piece.length)) : []];
  return [role === 'm' ? padding(piece, 'MM', 'M') : padding(piece, 'dd', 'd')];
}

function otherPiece({ 0: piece, groups }: RegExpMatchArray, isTwelveHour: boolean): Choices[] {
  const { time, offset, word } = groups!;
  if (time) return timeOfDay(time, isTwelveHour);
  if (offset)
    return [tokens(...DATE_TOKENS.filter(({ part }) => part === 'offset').map(({ token }) => token))];
  if (!word || JOINING_WORDS.test(word)) return [text(piece)];
  return [word === 'UTC' || word === 'GMT' ? tokens('zzz') : tokensNamed(word, ['weekday', 'half'])];
}

function timeOfDay(time: string, isTwelveHour: boolean): Choices[] {
  const [mark] = /\D/.exec(time) ?? [];
  if (!mark) return [tokens('HH'), tokens('mm'), tokens('ss')];
  const [hours = '', , seconds, fraction] = time.split(/\D/);
  return [
    isTwelveHour ? padding(hours, 'hh', 'h') : padding(hours, 'HH', 'H'),
    text(mark),
    tokens('mm'),
    ...(seconds ? [text(mark), tokens('ss')] : []),
    ...(fraction
      ? [text(time.includes(',') ? ',' : '.'), tokens('S'.repeat(fraction.length), 'Fraction')]
      : []),
  ];
}

function combinations(choices: readonly Choices[]): Item[][] {
  if (choices.some((each) => each.length === 0)) return [];
  return choices.reduce<Item[][]>(
    (starts, each) =>
      // `Fraction` brings its own dot.
      starts.flatMap((start) =>
        each.map((item) => [...(isToken(item, /^Fraction$/) ? start.slice(0, -1) : start), item]),
      ),
    [[]],
  );
}

const isToken = (item: Item, shape: RegExp) => 'token' in item && shape.test(item.token);

/** Where the sample allows both, `M/d` is more likely than `MM/d`. */
function padsUnevenly(items: readonly Item[]): boolean {
  return [/^(?:MM|dd)$/, /^[Md]$/].every((shape) => items.some((item) => isToken(item, shape)));
}
