import { nullability } from '@fieldcast/rules-nullability';
import { fails, withRules } from '../../../test/rules/fields';
import { dates } from '../src';
import { isDateTag, tagOfJavaPattern, tagOfTokens, tagOfZone } from '../src/internal';

const { converts, refuses, compile } = withRules([dates()]);
const [ISO, LOCAL, OFFSET] = ['iso', 'isoLocal', 'isoOffset'].map((form) => `date_${form}: string`);
const DAY = 'date_yyyy_MM_dd: string';
const bad = (...inputs) => inputs.map((input) => [input, fails('invalid-date')]);
const same = (...inputs) => inputs.map((input) => [input, input]);

describe('fractions', () => {
  converts(ISO, ISO, ...same('2031-07-04T01:02:03.0004Z', '2031-07-04T01:02:03.123456700Z'));
  converts(LOCAL, LOCAL, ...same('2031-07-04T01:02:03.654321', '2031-07-04T01:02:03.6543210'));
  const precisions = {
    ss: '',
    SSS: '.120',
    SSSSS: '.12000',
    Fraction: '.1200',
    FractionTrimmed: '.12',
    FractionInThrees: '.120',
  };
  for (const [precision, digits] of Object.entries(precisions)) {
    converts(ISO, `date_iso_${precision}: string`, [
      '2031-07-04 01:02:03.1200',
      `2031-07-04T01:02:03${digits}Z`,
    ]);
  }
  converts(ISO, 'date_epochMillis: int64', ['1969-12-31T23:59:59.9999Z', -1n]);
  converts(
    'date_HH_mm_ss_SSSSSS: string',
    'date_HHmmssSSSSSS: int64',
    ['01:02:03.000456', 10203000456n],
    ...bad('01:02:03.456'),
  );

  test('a Date stays an ordinary Date, and hands its finer digits on', () => {
    const { x } = compile(ISO, 'Date').map({ x_date_iso: '2031-07-04T01:02:03.000456Z' });
    expect(x).toEqual(new Date('2031-07-04T01:02:03Z'));
    const copy = compile('Date', 'Date').map({ x });
    expect(compile('Date', 'string').map(copy).x).toBe('2031-07-04T01:02:03.000456Z');
  });
});

describe('counts with a fraction', () => {
  const halves = (spell) => [
    [spell('1900000000.000001'), '2030-03-17T17:46:40.000001Z'],
    [spell('-0.25'), '1969-12-31T23:59:59.750Z'],
    [spell('1.000000001'), '1970-01-01T00:00:01.000000001Z'],
    ...bad(spell('1.0000000001')),
  ];
  converts('date_epochSeconds: decimal', ISO, ...halves(String));
  converts('date_epochSeconds: float64', ISO, ...halves(Number), ...bad(1e300));
  converts('date_epochSeconds: string', 'date_epochSeconds: string', ...same('12.50', '-12.5', '7'));
  converts(ISO, 'date_epochSeconds: decimal', ['1970-01-01T00:00:01.5Z', '1']);
  converts(ISO, 'date_epochSeconds_SSS: decimal', ['1969-12-31T23:59:59.7509Z', '-0.250']);
  converts(
    'date_epochNanos: int64',
    'date_epochMicros: int64',
    [1900000000123456789n, 1900000000123456n],
    [-1n, -1n],
  );
  converts(ISO, 'date_epochNanos: int64', ...bad('2263-01-01'));
  refuses(ISO, 'date_epochSeconds_Fraction: int64', 'invalid-tag', /whole seconds/);
});

describe('offsets', () => {
  converts(
    OFFSET,
    OFFSET,
    ...same('2031-07-04T00:15:00+05:45', '2031-07-04T00:15:00.50+00:00', '2031-07-04T00:15:00Z'),
  );
  converts(OFFSET, 'string', ...same('2031-07-04T00:15:00-03:00'));
  converts(OFFSET, DAY, ['2031-07-04T00:15:00+05:45', '2031-07-04']);
  converts(ISO, DAY, ['2031-07-04T00:15:00+05:45', '2031-07-03'], ['2031-07-04+05:45', '2031-07-04']);
  converts(
    ISO,
    'date_iso_ss: string',
    ...[' UTC', ' GMT', ' +00:00', ' Z'].map((end) => [`2031-03-01 00:15:00${end}`, '2031-03-01T00:15:00Z']),
    ['2032-03-01 00:15:00.0000000 +0100', '2032-02-29T23:15:00Z'],
    ['2031-12-31 23:15:00 UTC-02', '2032-01-01T01:15:00Z'],
    ...bad(...['Z+01', ' UTCZ', 'UTC', ' BST', '[BST]'].map((end) => `2031-03-01 00:15:00${end}`)),
  );
  converts('Date', 'date_iso_SSS_xxx: string', [new Date(0), '1970-01-01T00:00:00.000+00:00']);
  converts(
    'date_isoOffsetTime: string',
    'date_isoOffsetTime: string',
    ...same('23:59:00.5-08:00', '23:59:00'),
  );
  converts('date_isoTime: string', 'date_isoTime: string', ['07:05', '07:05:00'], ...bad('07:05Z', '24:00'));
  converts(
    'date_EEE_MonthName_space_dd_HH_mm_ss_zzz_yyyy: string',
    OFFSET,
    ['Fri Jul 04 10:00:00 GMT+08:00 2031', '2031-07-04T10:00:00+08:00'],
    ...bad('Fri Jul 04 10:00:00 CST 2031', 'Sat Jul 04 10:00:00 UTC 2031', 'Fri Jul 04 10:00:00  2031'),
  );
});

describe('12-hour time', () => {
  converts(
    'date_h_mm_a: string',
    'date_HH_mm: string',
    ['12:05 AM', '00:05'],
    ['12:05 PM', '12:05'],
    ['1:05\u202fpm', '13:05'],
    ['01:05PM', '13:05'],
    ...bad('0:05 AM', '13:05 PM', '1:05'),
  );
  converts('date_HH_mm_space_a: string', 'date_HH_mm: string', ['13:05 PM', '13:05'], ...bad('01:05 PM'));
});

describe('a zone for one field', () => {
  const TOKYO = 'date_isoLocal_inZone_Asia_Tokyo: string';
  converts(TOKYO, 'date_isoLocal_inZone_minus0330: string', ['2031-07-04T09:00', '2031-07-03T20:30:00']);
  converts(OFFSET, TOKYO, ['2031-07-04T09:00+01:00', '2031-07-04T17:00:00']);
  converts(TOKYO, OFFSET, ['2031-07-04T09:00', '2031-07-04T09:00:00+09:00']);
  converts(LOCAL, TOKYO, ...same('2031-07-04T09:00:00'));
  converts(TOKYO, LOCAL, ...same('2031-07-04T09:00:00'));
  refuses(ISO, 'inZone_Asia_Tokyo: Date', 'invalid-tag', /wall-clock side/);
  refuses(ISO, 'date_isoLocal_inZone_Asia_Atlantis: string', 'invalid-tag', /names no time zone/);

  test.each(['BST', 'ist', 'AST', 'PST', 'CEST'])('%s is no zone', (timeZone) =>
    expect(() => dates({ timeZone })).toThrow(/abbreviation/),
  );
  withRules([dates({ timeZone: '+02:00' })]).converts(LOCAL, 'Date', ['1970-01-01T02:00', new Date(0)]);
  // Recife kept summer time for one week, and Monrovia changed by 44 minutes and 30 seconds.
  converts(
    ISO,
    'date_HH_mm_inZone_America_Recife: string',
    ['2000-10-11T12:00Z', '10:00'],
    ['2000-10-16T12:00Z', '09:00'],
  );
  converts(
    ISO,
    'date_isoTime_inZone_Africa_Monrovia: string',
    ['1972-01-07T00:44:29Z', '23:59:59'],
    ['1972-01-07T00:44:30Z', '00:44:30'],
  );
});

describe("zero dates and the calendar's ends", () => {
  for (const form of [ISO, LOCAL, OFFSET]) {
    converts(
      `${form}?`,
      'Date?',
      ['0000-00-00 00:00:00', null],
      ['0000-00-00', null],
      ...bad('0000-00-00 00:00:01'),
    );
  }
  test('a zero date that cannot be null says so', () =>
    expect(() => compile(LOCAL, 'Date').map({ x_date_isoLocal: '0000-00-00 00:00:00' })).toThrow(
      /zero date.*nullable/,
    ));

  const ends = [
    ['America/New_York', '9999-12-31T23:59:59', '+010000-01-01T04:59:59.000Z', '0001-01-01T00:00:00'],
    ['Europe/Berlin', '0001-01-01T00:00:00', '0000-12-31T23:06:32.000Z', '9999-12-31T23:59:59'],
  ];
  for (const [timeZone, wall, instant, otherEnd] of ends) {
    const zoned = withRules([dates({ timeZone })]);
    zoned.converts(LOCAL, ISO, [wall, instant]);
    zoned.converts(ISO, LOCAL, [instant, wall], [`${otherEnd}Z`, otherEnd]);
    zoned.converts('Date', LOCAL, [new Date(instant), wall], [new Date(`${otherEnd}Z`), otherEnd]);
  }
  const marked = withRules([dates(), nullability()]);
  marked.converts(
    'date_isoLocal_nullAs_99991231: string',
    'Date?',
    ['9999-12-31', null],
    ['9999-12-31 00:00:00', null],
  );
  marked.converts('date_yyyy_MM_dd_nullAs_99991231: string', 'Date?', ['9999/12/31', null]);
});

describe("Java's forms", () => {
  const ARRAY = 'date_arrayDateTime: string';
  converts(ARRAY, ARRAY, ...same('[2031,7,4,1,2]', '[2031,7,4,1,2,3]', '[2031,7,4,1,2,0,4]'), [
    '[2031, 7, 4, 1, 2, 0]',
    '[2031,7,4,1,2]',
  ]);
  converts(
    ARRAY,
    LOCAL,
    ...bad('[2031,7,4]', '[2031,2,30,1,2]', '[2031,7,4,1,2,', '[2031,7,4,1,2]3]', '[2031,7,4,1,2,3,4,'),
  );
  converts('date_arrayDate: json', `${DAY}?`, [[2031, 7, 4], '2031-07-04']);
  converts(
    ISO,
    'date_jacksonSeconds: decimal',
    ['1970-01-01', '0.0'],
    ['1969-12-31T23:59:58.25Z', '-2.250000000'],
  );
  converts('date_jacksonSeconds: decimal', ISO, ['-2.250000000', '1969-12-31T23:59:58.250Z']);
  converts(
    'date_isoZoned_orJava_inZone_minus0800: string',
    'date_isoZoned: string',
    ['[2031,7,4,22,27,36]', '2031-07-04T22:27:36-08:00'],
    [' [2031,7,4,22,27,36]', '2031-07-04T22:27:36-08:00'],
    ['2031-07-04T22:27:36+02:00[Europe/Berlin]', '2031-07-04T22:27:36+02:00[Europe/Berlin]'],
  );
  converts(
    { x: { type: 'string?', tags: 'date_yyyy_MM_dd_orJava', lenient: true } },
    `${DAY}?`,
    ...[[2031, 7, 4], 'Jul 4, 2031', 1940889600000, 20310704].map((value) => [value, '2031-07-04']),
    [0, '1970-01-01'],
    ['0', null],
    ...bad(1940889600001, [2031, 7, 4, 1, 2]),
  );
  converts(
    { x: { type: 'Date', lenient: true } },
    'Date',
    ...[1940893320250, 1940893320.25].map((value) => [value, new Date(1940893320250)]),
    ['Jul 4, 2031, 1:02:00 AM', new Date(1940893320000)],
    ...bad(1940893320, '20310704', 'soon'),
  );
});

test.each(
  'zone offset a x Z h_m_s m_d_yyyy d_m_yy ds yyyy_MM_dd_a yyyy_MM_dd_x yyyy_MM_dd_hms yyyy_hash dd_ms XXX Fraction iso_S iso_offset array'.split(
    ' ',
  ),
)('a name that ends in date_%s stays plain', (tail) => expect(isDateTag(tail.split('_'))).toBe(false));

test.each([
  [tagOfJavaPattern('yyyy-MM-dd HH:mm:ss'), { tag: 'date_yyyy_MM_dd_HH_mm_ss' }],
  [tagOfJavaPattern("yyyyMMdd'T'HH'Z'"), { tag: 'date_yyyyMMdd_T_HH_literalZ' }],
  [tagOfJavaPattern('HH:mm a'), { tag: 'date_HH_colon_mm_space_a' }],
  [
    tagOfTokens([{ token: 'ss' }, { token: 'Fraction' }, { text: '_' }]),
    { tag: 'date_ss_Fraction_char005F' },
  ],
  [tagOfJavaPattern('YYYY-MM-dd'), { problem: expect.stringMatching(/week-based/) }],
  [tagOfJavaPattern('hh:mm'), { problem: expect.stringMatching(/12-hour/) }],
  [tagOfJavaPattern("yyyy 'Q"), { problem: expect.stringMatching(/not closed/) }],
  [tagOfZone('GMT+8'), 'inZone_plus0800'],
  [tagOfZone('Etc/GMT+8'), 'inZone_minus0800'],
  [tagOfZone('America/Port-au-Prince'), 'inZone_America_Port_au_Prince'],
  [tagOfZone('Japan'), 'inZone_Asia_Tokyo'],
  [tagOfZone('CST'), undefined],
])('proposes %j', (proposed, wanted) => expect(proposed).toEqual(wanted));
