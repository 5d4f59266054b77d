import fc from 'fast-check';
import { pick, pickWord, weighted } from '../values/choices';

/** The shape of `Side`, which imports this file. */
interface DateSide {
  readonly type: string;
  readonly tags: readonly string[];
  readonly defaults: string;
}

const TEXT_PATTERNS =
  'yyyy_MM_dd yyyyMMdd dd_slash_MM_slash_yyyy M_slash_d_slash_yy d_dot_M_dot_yyyy_dot ddMMyy yyyy_DDD ' +
  'dd_MonthNameALLCAPS_yy ddMonthNameyyyy MonthFullName_space_d_comma_space_yyyy yyyy_MM_dd_HH_mm_ss ' +
  'yyyy_MM_dd_T_HH_mm_ss_SSS yyyyMMdd_HHmmss HH_mm_T_MonthName_dd_yyyy HH_mm_dd_MM_yyyy yyyy_dash_MM_dash_dd_space_HH_colon_mm ' +
  'MonthName_space_d_comma_space_yyyy_comma_space_h_mm_ss_a EEEE_comma_space_d_space_MonthFullName_space_yyyy ' +
  'EEE_MonthName_space_dd_HH_mm_ss_zzz_yyyy yyyy_char5E74_M_char6708_d_char65E5 yyyy_MM_dd_T_HH_mm_ss_literalZ yyyy_MM_ddXXX';
const PART_PATTERNS =
  'MonthNameALLCAPS MonthName MonthFullNameALLCAPS MM_dd yyyy_MM MonthName_yy yyyy yy d DDD HH_mm HHmmss mm_ss_SSS ' +
  'EEE EEEEALLCAPS h_mm_a hh_mm_aLowercase HH_mm_ss_Fraction HH_mm_XXX isoTime isoTime_FractionTrimmed isoOffsetTime ' +
  'arrayTime arrayYearMonth';
const TIMES =
  '_HH _HH_mm _T_HH_mm_ss _HHmmssSSS _comma_HH_dot_mm _h_mm_a _KK_mm_ss_a _kk_mm _H_m_s _HH_mm_ss_SS _HH_mm_ss_SSSSSS ' +
  '_HH_mm_ss_Fraction _HH_mm_ss_FractionTrimmed _T_HH_mm_ss_FractionInThrees';
const OFFSETS = '_XXX _XX _xxx _space_xx _ShortOffset _ShortOffsetZ _ShortOffsetColon _zzz _VV';
const ZONES = 'Asia_Tokyo America_New_York Europe_Berlin Australia_Lord_Howe UTC plus0530 minus0800';

const sometimes = (times: number, words: string) =>
  weighted([times - 1, fc.constant('')], [1, pickWord(words)]);

/** Any order of day, month and year, in any spelling, with any separators, and perhaps a time and an offset. */
const freePatterns = fc
  .tuple(
    fc.tuple(
      pickWord('yyyy yyyy yy'),
      pickWord('MM MM M MonthName MonthNameALLCAPS MonthFullName MonthFullNameALLCAPS'),
      pickWord('dd d'),
    ),
    fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    pick(['_', '_', '_slash_', '_dot_', '_space_', '_comma_space_', '_dash_', '']),
    weighted([1, fc.constant('')], [3, pickWord(TIMES)]),
    sometimes(3, OFFSETS),
  )
  .map(([tokens, order, gap, time, offset]) => {
    const date = order.map((at) => tokens[at]).join(gap);
    // Digits that run together may be a mistake, and beside the newer tokens a mistake is a plain name.
    return gap === '' && /(^|[^M])M([^Mo]|$)|(^|[^d])d([^d]|$)/.test(date)
      ? date
      : date + time + (time && offset);
  });

const isoForms = fc
  .tuple(
    pickWord('iso iso isoLocal isoOffset isoOffset isoZoned'),
    sometimes(3, '_ss _SSS _SSSSSSS _Fraction _FractionTrimmed _FractionInThrees'),
    sometimes(4, '_xxx _XX _ShortOffsetColon'),
  )
  .map(([form, precision, offset]) => form + precision + (form === 'isoLocal' ? '' : offset));

const dated = (types: string, forms: fc.Arbitrary<string>, defaults: string): fc.Arbitrary<DateSide> =>
  fc.tuple(pickWord(types), forms).map(([type, form]) => ({ type, tags: [`date_${form}`], defaults }));

const tagged = (sides: fc.Arbitrary<DateSide>, tag: fc.Arbitrary<string>) =>
  fc.tuple(sides, tag).map(([side, more]) => ({ ...side, tags: [...side.tags, more].filter(Boolean) }));

const texts = weighted(
  [4, dated('string', pickWord(TEXT_PATTERNS), '19700101 01011970')],
  [4, dated('string', freePatterns, '19700101 010170')],
  [5, dated('string', isoForms, '0 19700101 99991231235959')],
);

const wallClocks = weighted(
  [13, tagged(texts, sometimes(6, 'orJava'))],
  [
    3,
    dated(
      'int32 int64',
      pickWord('yyyy_MM_dd MM_dd_yyyy d_MM_yyyy yyMMdd yyyy_DDD yyyyMMddHH'),
      '19700101 1011970',
    ),
  ],
  [1, dated('int64', pickWord('yyyy_MM_dd_HH_mm_ss yyyyMMddHHmmssSSS ddMMyyyy_HHmm'), '19700101000000')],
  [1, dated('string', pickWord('arrayDate arrayDateTime'), '0')],
  [2, dated('int64 int32 float64 decimal string', pickWord('epochDays excel'), '0 1')],
);

export const fullDates = weighted<DateSide>(
  [10, tagged(wallClocks, sometimes(5, ZONES.replace(/\w+/g, 'inZone_$&')))],
  [2, dated('int64 int32 float64 decimal string', pickWord('epochMillis epochSeconds'), '0 1')],
  [1, dated('decimal string', pickWord('epochSeconds_Fraction epochSeconds_SSSSSS jacksonSeconds'), '0 1p5')],
  [1, dated('int64 decimal string', pickWord('epochMicros epochNanos'), '0 1')],
  [1, dated('Date', fc.constant('iso'), '0')],
  [2, pickWord('Date Date string').map((type) => ({ type, tags: [], defaults: '0' }))],
);

export const partDates = weighted(
  [3, dated('string', pickWord(PART_PATTERNS), 'JAN march 1970 0101 1')],
  [1, dated('int32', pickWord('yyyy yy M MM_dd yyyy_MM HH_mm HHmmssSSS DDD'), '1970 101 1')],
);

export const dates = weighted<readonly [DateSide, DateSide]>(
  [6, fc.tuple(fullDates, fullDates)],
  [2, fc.tuple(fullDates, partDates)],
  [1, fc.tuple(partDates, partDates)],
  [1, partDates.map((both) => [both, both])],
);
