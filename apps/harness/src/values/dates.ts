import fc from 'fast-check';
import { DAY, END, FIRST, millisOf, partsOf, type Parts, type Stamp } from '../reference/dates/calendar';
import { ARRAYS, type Form, formOf, INSTANT_COUNTS } from '../reference/dates/forms';
import { type Element, type Pattern, readPattern } from '../reference/dates/pattern';
import { writeArray } from '../reference/dates/whole-forms';
import { spell, writePatterned } from '../reference/dates/write-pattern';
import type { Slot } from '../reference/names/slot';
import { oneIn, pick, pickWord, recased, roughened, weighted } from './choices';
import { heldAsInteger } from './numbers';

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
  [2, fc.noBias(fc.integer({ min: FIRST, max: END - 1 }))],
  [2, near(CALENDAR_EDGES)],
  [2, near(CLOCK_CHANGES)],
);

const JUST_OUTSIDE: readonly Parts[] = [
  ...[{ year: 2023 }, { year: 1900 }].map((year) => ({ ...year, month: 2, day: 29, dayOfYear: 366 })),
  { month: 2, day: 30 },
  { month: 4, day: 31 },
  { day: 32, dayOfYear: 367 },
  { day: 0, dayOfYear: 0 },
  ...[{ month: 13 }, { month: 0 }, { year: 0 }, { hour: 24 }, { minute: 60 }, { second: 60 }, { weekday: 3 }],
  { year: 0, month: 0, day: 0, dayOfYear: 0, hour: 0, minute: 0, second: 0 },
];

const stamps: fc.Arbitrary<Stamp> = fc
  .tuple(
    moments,
    weighted<Parts>([5, fc.constant({})], [1, pick(JUST_OUTSIDE)]),
    pick([0, 0, 0, 1, 120_000_000, 123_000_000, 123_456_000, 999_999_999]),
    pick([undefined, undefined, 1, 4, 7]),
    pick([0, 0, 3600, -18_000, 20_700, -17_762, 64_800]),
    pick([undefined, 'Europe/Paris', 'America/Port-au-Prince', 'BST']),
  )
  .map(([millis, change, nanos, digits, seconds, zoneId]) => {
    const parts = { ...partsOf(Math.min(END - 1, Math.max(FIRST, millis))), ...change };
    return { parts, nanos, digits, offset: seconds * 1000, zoneId };
  });

/** An element in another spelling that a pattern may read. */
function respell(element: Element, stamp: Stamp, way: string): string {
  const { part, width, token } = element;
  if (way === 'named' && part === 'month') {
    return spell(
      { ...element, width: 0, token: token.includes('Full') ? 'MonthName' : 'MonthFullName' },
      stamp,
    );
  }
  if (way === 'named' && part === 'offset') return spell({ ...element, token: 'zzz', part: 'zone' }, stamp);
  const text = spell(element, stamp);
  return way === 'padded'
    ? text.padStart(width, '0')
    : way === 'unpadded'
      ? text.replace(/^0+(?=\d)/, '')
      : text;
}

function patterned(pattern: Pattern): fc.Arbitrary<string> {
  const tolerated = fc
    .tuple(stamps, pickWord('usual unpadded padded named'), pick([undefined, '', '/', '.', ' ', ', ', 'T']))
    .map(([stamp, way, gap]) => {
      const before = (e: Element, at: number) => (at > 0 && e.separator ? (gap ?? e.separator) : e.separator);
      return (
        pattern.elements.map((e, at) => before(e, at) + respell(e, stamp, way)).join('') + pattern.trailing
      );
    });
  const usual = stamps.map((stamp) => writePatterned(stamp, pattern));
  return weighted([8, usual], [5, tolerated], [1, recased(tolerated)], [1, isoDates]);
}

const written = (pattern: string) => stamps.map((stamp) => writePatterned(stamp, readPattern(pattern)));
const joined = (...texts: fc.Arbitrary<string>[]) => fc.tuple(...texts).map((all) => all.join(''));

const isoDates = written('yyyy_MM_dd');
const times = weighted(
  [4, written('HH_mm_ss_SSS')],
  [4, written('HH_mm_ss_Fraction')],
  [1, written('HH_mm')],
  [1, joined(written('HH_mm_ss'), pickWord('.5 ,25 .1234567891 .'))],
);
const localTexts = weighted([8, joined(isoDates, pick(['T', 'T', ' ']), times)], [1, isoDates]);
const offsets = pick([
  ...'Z Z Z Z   +01 -0530 +05:45 -04:56:02 +18:00 -18:01 +01:60 -00:00 +00:00'.split(' '),
  ...[' UTC', ' GMT', ' +01:00', ' UTC-03'],
]);
const zones = weighted(
  [5, fc.constant('')],
  [1, pickWord('[Europe/Paris] [America/New_York] [UTC] [No/Where] [IST]')],
);
const isoTexts = weighted(
  [20, joined(localTexts, offsets, zones)],
  [1, pickWord('0000-12-31T23:06:32Z +010000-01-01T04:59:59.000Z 9999-12-31T23:59:59Z 0000-00-00T00:00:00')],
);

const arrays = (name: string) => stamps.map((stamp) => writeArray(stamp, ARRAYS.get(name)!));

const javaTexts = weighted(
  [2, isoTexts],
  [2, fc.oneof(...[...ARRAYS.keys()].map(arrays))],
  [
    2,
    fc.oneof(
      written('MonthName_space_d_comma_space_yyyy_h_mm_ss_a'),
      written('MonthName_space_d_comma_space_yyyy'),
    ),
  ],
  [2, joined(moments.map(String), pickWord('  .25'))],
);

function counts({ name }: Form): fc.Arbitrary<string> {
  const edges = pickWord('0 -1 1 59 60 61 2958465 2958466 2147483647 100000000000000000');
  const perUnit = name.endsWith('Seconds') ? 1000 : INSTANT_COUNTS.includes(name) ? 1 : DAY;
  if (name === 'excel') {
    const fractions = pickWord('0.5 1.25 59.999999999 60.5 45000.99999999999');
    return weighted([8, moments.map((at) => String(at / DAY + 25_569))], [1, edges], [1, fractions]);
  }
  const ends = { epochMicros: '000 999 120', epochNanos: '000000 999999 000120' }[name];
  const fractions = name.endsWith('Seconds') ? '   .0 .5 .250 .000001 .123456 .123456789 .1234567891' : '';
  const whole = moments.map((at) => String(Math.floor(at / perUnit)));
  return weighted([8, joined(whole, pickWord(ends ?? fractions))], [1, edges]);
}

function ownTexts(form: Form): fc.Arbitrary<string> {
  const { name } = form;
  if (name === 'pattern') return patterned(readPattern(form.text));
  if (ARRAYS.has(name))
    return weighted([6, arrays(name)], [1, arrays(name).map((text) => text.replaceAll(',', ', '))]);
  if (name === 'isoTime') return times;
  if (name === 'isoOffsetTime') return joined(times, offsets);
  if (name === 'isoLocal') return weighted([3, localTexts], [1, isoTexts]);
  return name.startsWith('iso')
    ? weighted([10, isoTexts], [2, isoDates], [1, recased(isoTexts)])
    : counts(form);
}

export function dateValues({ type: { kind }, tags }: Slot): fc.Arbitrary<unknown> {
  const form = formOf(tags.get('date') ?? 'iso');
  if (kind === 'Date') {
    return weighted([20, moments], [1, pick([FIRST - 1, END, END + DAY])]).map((time) => new Date(time));
  }
  if (kind === 'string')
    return roughened(weighted([3, ownTexts(form)], [tags.has('orJava') ? 2 : 0, javaTexts]));
  if (kind !== 'int32' && kind !== 'int64')
    return kind === 'float64' ? counts(form).map(Number) : counts(form);
  if (form.name !== 'pattern') {
    return heldAsInteger(
      counts(form).map((text) => BigInt(text.replace(/\..*/, ''))),
      kind,
    );
  }
  const packed = fc.tuple(stamps, oneIn(12), pick([0n, -1n, 10n])).map(([stamp, spoil, factor]) => {
    const digits = readPattern(form.text).elements.map((element) => respell(element, stamp, 'padded'));
    return BigInt(digits.join('').replace(/\D/g, '')) * (spoil ? factor : 1n);
  });
  return heldAsInteger(packed, kind);
}
