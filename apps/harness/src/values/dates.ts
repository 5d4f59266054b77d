import fc from 'fast-check';
import { DAY, millisOf, MONTHS, partsOf, type Part, type Parts } from '../reference/dates/calendar';
import { readPattern, type Element, type Pattern } from '../reference/dates/pattern';
import type { Slot } from '../reference/names/fields';
import { heldAsInteger } from './numbers';
import { oneIn, pick, pickWord, recased, roughened, weighted } from './choices';

const FIRST = millisOf({ year: 1 });
const LAST = millisOf({ year: 10_000 }) - 1;

const CALENDAR_EDGES =
  '0001-01-01 0999-12-31 1000-01-01 1582-10-10 1899-12-31 1900-01-01 1900-03-01 1969-01-01 1970-01-01 ' +
  '2000-02-29 2024-02-29 2024-12-31 2038-01-19 2069-01-01 2100-03-01 9999-12-31';

/** Days on which the clocks change in the zones that generated pairs use. */
const CLOCK_CHANGES =
  '2024-03-10 2024-11-03 2024-03-31 2024-10-27 2024-04-06 2024-10-05 2011-12-30 2018-11-04 1883-11-18 1985-12-31';

const near = (days: string) =>
  fc
    .tuple(pickWord(days), fc.noBias(fc.integer({ min: -8, max: 56 })), pick([0, 0, -1, 1, 59_999]))
    .map(([day, halfHours, extra]) => Date.parse(day) + halfHours * 1_800_000 + extra);

const moments = weighted(
  [4, fc.noBias(fc.integer({ min: 0, max: millisOf({ year: 2040 }) }))],
  [2, fc.noBias(fc.integer({ min: FIRST, max: LAST }))],
  [2, near(CALENDAR_EDGES)],
  [2, near(CLOCK_CHANGES)],
);

const JUST_OUTSIDE: readonly Parts[] = [
  ...[{ year: 2023 }, { year: 1900 }].map((year) => ({ ...year, month: 2, day: 29, dayOfYear: 366 })),
  { month: 2, day: 30 },
  { month: 4, day: 31 },
  { day: 32, dayOfYear: 367 },
  { day: 0, dayOfYear: 0 },
  ...[{ month: 13 }, { month: 0 }, { year: 0 }, { hour: 24 }, { minute: 60 }, { second: 60 }],
  { year: 0, month: 0, day: 0, dayOfYear: 0, hour: 0, minute: 0, second: 0, millisecond: 0 },
];

const parts = fc
  .tuple(moments, weighted<Parts>([5, fc.constant({})], [1, pick(JUST_OUTSIDE)]))
  .map(([millis, change]) => ({ ...partsOf(Math.min(LAST, Math.max(FIRST, millis))), ...change }));

function spell({ token, part, width }: Element, all: Record<Part, number>, way: string): string {
  const value = token === 'yy' ? all.year % 100 : all[part];
  if (part === 'month' && (width === 0 || way === 'named')) {
    const name = MONTHS[value - 1] ?? 'Smarch';
    const spelt = token.includes('Full') === (way === 'named') ? name.slice(0, 3) : name;
    return token.endsWith('ALLCAPS') ? spelt.toUpperCase() : spelt;
  }
  return String(value).padStart(way === 'unpadded' ? 1 : way === 'padded' ? width : token.length, '0');
}

function patterned({ elements, trailing }: Pattern): fc.Arbitrary<string> {
  const write = (all: Record<Part, number>, way = 'usual', gap?: string) =>
    elements.map((e, at) => (at ? (gap ?? e.separator) : e.separator) + spell(e, all, way)).join('') +
    trailing;
  const tolerated = fc
    .tuple(parts, pickWord('usual unpadded padded named'), pick([undefined, '', '/', '.', ' ', ', ', 'T']))
    .map((choices) => write(...choices));
  const usual = parts.map((all) => write(all));
  return weighted([8, usual], [5, tolerated], [1, recased(tolerated)], [1, isoDates]);
}

const written = (pattern: string) => {
  const { elements } = readPattern(pattern);
  return parts.map((all) => elements.map((e) => e.separator + spell(e, all, 'usual')).join(''));
};
const isoDates = written('yyyy_MM_dd');

const localTexts = weighted(
  [4, written('yyyy_MM_dd_T_HH_mm_ss_SSS')],
  [2, written('yyyy_MM_dd_HH_mm_ss')],
  [1, written('yyyy_MM_dd_T_HH_mm')],
  [1, isoDates],
  [1, fc.tuple(written('yyyy_MM_dd_T_HH_mm_ss'), pickWord('.5 ,25 .999999999 .1234567891 .')).map(join)],
);

const isoTexts = fc
  .tuple(
    localTexts,
    pickWord('Z Z Z Z   +01 -0530 +05:45 -04:56:02 +18:00 -18:01 +01:60 -00:00'),
    weighted([6, fc.constant('')], [1, pickWord('[Europe/Paris] [America/New_York] [UTC] [No/Where]')]),
  )
  .map(join);

function join(texts: readonly string[]): string {
  return texts.join('');
}

function counts(form: string): fc.Arbitrary<number> {
  const edges = pick([0, -1, 1, 59, 60, 61, 2_958_465, 2_958_466, 2 ** 31 - 1, 1e17]);
  const perUnit = form === 'epochMillis' ? 1 : form === 'epochSeconds' ? 1000 : DAY;
  if (form !== 'excel') return weighted([8, moments.map((at) => Math.floor(at / perUnit))], [1, edges]);
  const fractions = pick([0.5, 1.25, 59.999999999, 60.5, 45_000.99999999999]);
  return weighted([8, moments.map((at) => at / DAY + 25_569)], [1, edges], [1, fractions]);
}

export function dateValues({ type: { kind }, tags }: Slot): fc.Arbitrary<unknown> {
  const form = tags.get('date') ?? 'iso';
  const isInteger = kind === 'int32' || kind === 'int64';
  if (kind === 'Date')
    return weighted([20, moments], [1, pick([FIRST - 1, LAST + 1])]).map((t) => new Date(t));
  if (form === 'isoLocal') return roughened(weighted([3, localTexts], [1, isoTexts]));
  if (form === 'iso') return roughened(weighted([10, isoTexts], [2, isoDates], [1, recased(isoTexts)]));
  if (form === 'excel' || form.startsWith('epoch')) {
    if (isInteger) return heldAsInteger(counts(form).map(Math.floor).map(BigInt), kind);
    const texts = counts(form).map(String);
    return kind === 'float64' ? counts(form) : kind === 'decimal' ? texts : roughened(texts);
  }
  const pattern = readPattern(form);
  if (!isInteger) return roughened(patterned(pattern));
  const packed = fc.tuple(parts, oneIn(12), pick([0n, -1n, 10n])).map(([all, spoil, factor]) => {
    const digits = pattern.elements.map((element) => spell(element, all, 'padded')).join('');
    return BigInt(digits) * (spoil ? factor : 1n);
  });
  return heldAsInteger(packed, kind);
}
