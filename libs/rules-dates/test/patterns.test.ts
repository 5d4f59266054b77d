import { fails, withRules } from '../../../test/rules/fields';
import { dates } from '../src';

const { converts, refuses } = withRules([dates()]);
const BAD = fails('invalid-date');
const PACKED = 'date_yyyy_MM_dd: int32';
const bad = (...inputs) => inputs.map((input) => [input, BAD]);

describe('tokens and separators are written', () => {
  const written = {
    yyyy_MM_dd_HH_mm_ss_SSS: '2024-03-05 08:07:06.009',
    yyyyMMddHHmmss: '20240305080706',
    yy_M_d: '24-3-5',
    yyyy_DDD: '2024-065',
    MonthName: 'Mar',
    MonthNameALLCAPS: 'MAR',
    MonthFullName: 'March',
    MonthFullNameALLCAPS: 'MARCH',
    dd_slash_MM_slash_yyyy: '05/03/2024',
    dd_dot_MM_dot: '05.03.',
    HH_dash_mm: '08-07',
    MM_colon_dd: '03:05',
    MonthFullName_space_d_comma_space_yyyy: 'March 5, 2024',
    yyyy_MM_dd_T_HH_mm: '2024-03-05T08:07',
    HH_mm_dd_MM: '08:07 05-03',
    ddMonthNameALLCAPSyy: '05MAR24',
  };
  for (const [pattern, text] of Object.entries(written)) {
    converts('Date', `date_${pattern}: string`, [new Date('2024-03-05T08:07:06.009Z'), text]);
    converts(`date_${pattern}: string`, `date_${pattern}: string`, [text, text], [` ${text} `, text]);
  }
});

describe('years', () => {
  converts(
    'date_yy: string',
    'date_yyyy: int32',
    ['69', 1969],
    ['68', 2068],
    ['00', 2000],
    ...bad('5', '2024'),
  );
  converts(
    'date_yyyy: string',
    'date_yy: string',
    ['1905', '05'],
    ['0001', '01'],
    ['9999', '99'],
    ...bad('0000'),
  );
  converts('Date', 'date_yyyy: string', ...bad(new Date('+010000-01-01'), new Date('0000-12-31')));
  withRules([dates({ twoDigitYearStart: 1930 })]).converts(
    'date_yy: int32',
    'date_yyyy: int32',
    [30, 1930],
    [29, 2029],
  );
});

describe('packed digits', () => {
  converts(PACKED, 'date_MM_dd_yyyy: int32', [20240315, 3152024], ...bad(240315, -20240315, 120240315));
  converts('date_M_dd_yyyy: int32', PACKED, [3152024, 20240315], ...bad(3150999));
  converts(
    'date_yyyyMMddHHmmssSSS: int64',
    'date_iso: string',
    [20240315080706009n, '2024-03-15T08:07:06.009Z'],
    ...bad(240315080706009n, -1n),
  );
  converts('Date', 'date_yyyyMMddHHmmssSSS: int64', [
    new Date('2024-03-15T08:07:06.009Z'),
    20240315080706009n,
  ]);
  converts(
    'Date',
    'date_yyyyMMddHH: int32',
    [new Date('2024-03-15T08:00Z'), 2024031508],
    ...bad(new Date('2200-01-01')),
  );
  refuses('Date', 'date_yyyy_MonthName: int32', 'invalid-tag', /only digits/);
  refuses('Date', 'date_yyyy_slash_MM: int32', 'invalid-tag', /only digits/);
  refuses('Date', 'date_yyyy_M_dd: int32', 'invalid-tag', /fixed widths/);
  refuses('Date', 'date_yyyyMMddHHmm: int32', 'invalid-tag', /int64/);
  refuses('Date', 'date_yyyy: float64', 'invalid-tag', /not on a field of type float64/);
});

describe('reading text', () => {
  const ides = (...texts) => texts.map((text) => [text, 20240315]);
  converts(
    'date_yyyy_MM_dd: string',
    PACKED,
    ...ides(
      ' 2024-03-15\t',
      '2024/03/15',
      '2024 -- 3 . 15',
      '2024T03T15',
      '20240315',
      '2024-mar-15',
      '2024 MARCH 15',
    ),
    ...bad(
      '-2024-03-15',
      '2024-03-15.',
      '24-03-15',
      '2024315',
      '2024-0315',
      '2024x03x15',
      '2024-Marc-15',
      '15-03-2024',
      '2024-03-15-01',
      '2024-03',
      '２０２４-03-15',
    ),
  );
  converts(
    'date_dd_MM_yyyy: string',
    PACKED,
    ...ides('15.3.2024', '15032024', '2024-03-15'),
    ...bad('03-15-2024', '2024/03/15'),
  );
  converts('date_dd_MM_yyyy: string', 'date_yyyy: string', ['20-12-0112', '0112'], ...bad('20120112'));
  converts('date_MM_dd_yy: string', PACKED, ...ides('3/15/24', '2024-03-15'), ['1924-03-15', 19240315]);
  converts(
    'date_dd_MonthName_yyyy: string',
    PACKED,
    ...ides('15 march 2024', '15MAR2024', '2024-03-15'),
    ...bad('15-03-2024'),
  );
  converts(
    'date_dd_dot_MM_dot: string',
    'date_MM_dd: int32',
    ['15.03.', 315],
    ['15.3', 315],
    ...bad('.15.03.'),
  );
  converts('date_ss_SSS: string', 'date_SSS: int32', ['1.050', 50], ...bad('1.5'));
  converts(
    'date_dd_MonthNameALLCAPS_T_HH: string',
    'date_MM_dd_HH: int32',
    ['28-FEBT22', 22822],
    [' 28-febT22', 22822],
    ['1-OCTT2', 100102],
    ['1-OCT2', 100102],
  );
  converts('date_dd_MonthName_HH: string', 'date_MM: int32', ...bad('28-FebT22'));
  refuses('Date', 'date_yyyyMd: string', 'invalid-tag', /unpadded/);
});

describe('a date must exist', () => {
  converts(PACKED, PACKED, [20000229, 20000229], ...bad(19000229, 20230229, 20240431, 20241301, 20240100));
  converts('date_MM_dd: int32', 'date_dd_MM: int32', [229, 2902], ...bad(230));
  converts('date_DDD: int32', 'date_DDD: string', [366, '366'], ...bad(367, 0));
  converts('date_yyyy_DDD: int32', PACKED, [2024366, 20241231], [2023060, 20230301], ...bad(2023366));
  converts('date_HH_mm_ss: int32', 'date_HH_mm: string', [235959, '23:59'], ...bad(240000, 6000, 60));
});

describe('zero and blank dates', () => {
  converts('date_yyyy_MM_dd: int32?', 'Date?', [0, null], [null, null]);
  converts('date_yyyy_MM_dd: int64?', 'Date?', [0n, null]);
  converts(PACKED, 'Date?', ...bad(0));
  converts(
    'date_yyyy_MM_dd: string?',
    'Date?',
    ['0000-00-00', null],
    ['0', null],
    ['0000-00-00T00:00', null],
    ...bad('0000-00-00Z', '--'),
  );
  converts('date_yyyy_MM_dd: string', 'date_yyyy_MM_dd: string?', [' ', null], ...bad('0000-00-00'));
  converts('date_dd_MM_yy: string?', 'date_yyyy_MM_dd: string?', ['0000-00-00', null], ...bad('0000-01-01'));
  converts('date_HH_mm: int32?', 'date_HH_mm: string?', [0, '00:00']);
  converts('date_epochSeconds: int32?', 'Date?', [0, new Date(0)]);
});

describe('parts', () => {
  converts(PACKED, 'date_yyyy_MM_dd_HH_mm_ss_SSS: string', [20240315, '2024-03-15 00:00:00.000']);
  refuses('date_MM_dd: int32', PACKED, 'incompatible-types', /needs a year/);
  refuses('date_yyyy_dd: int32', PACKED, 'incompatible-types', /needs a month/);
  refuses('date_yyyy_MM: int32', 'Date', 'incompatible-types', /needs a day/);
  refuses('Date', 'date_MM_DDD: string', 'invalid-tag', /cannot also have a month/);
  refuses('Date', 'date_yyyy_yy: string', 'invalid-tag', /year twice/);
  refuses('date_MM_dd: int32', 'date_DDD: int32', 'incompatible-types', /needs a year/);
});

describe("Java's look-alikes say what was meant", () => {
  const advice = {
    YYYY: 'yyyy',
    YY: 'yy',
    MM_DD: 'dd',
    hh_mm: 'HH',
    HH_mm_SS: 'ss',
    MMM: 'MonthName',
    MMMM: 'MonthFullName',
    yyyy_mm_dd: 'MM',
    HH_MM: 'mm',
  };
  for (const [pattern, meant] of Object.entries(advice)) {
    refuses('Date', `date_${pattern}: string`, 'invalid-tag', `Write ${meant}`);
  }
});

describe('ordinary names stay plain', () => {
  converts({ birth_date: 'string' }, { birthDate: 'string' }, ['soon', 'soon']);
  converts({ order_date_id: 'int32' }, { orderDateId: 'int32' }, [7, 7]);
  converts({ birth_date_date_yyyy_MM_dd: 'int32' }, { birthDate: 'Date' }, [19700102, new Date(86_400_000)]);
  converts({ birth_date_yyyy_MM_dd: 'int32' }, { birthDate: 'Date' }, [19700102, new Date(86_400_000)]);
});

describe('an offset is not taken for a time', () => {
  converts(
    'date_HH_mm_ss: string',
    'date_HH_mm_ss: int32',
    ['10-00-05', 100005],
    ['10:00.05', 100005],
    ...bad('10:00+02', '10:00-05', '10:00 -05'),
  );
  converts(
    'date_yyyy_MM_dd_HH_mm: string',
    'date_HH_mm: int32',
    ['2024-03-15-05-30', 530],
    ['2024-03-15-05.30', 530],
    ...bad('2024-03-15+01:00', '2024-03-15-05:00'),
  );
  converts('date_yyyy_MM_dd_dash_HH_mm: string', 'date_HH_mm: int32', ['2024-3-15-05:00', 500]);
});
