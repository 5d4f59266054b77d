import { defaults } from '@fieldcast/rules-defaults';
import { nullability } from '@fieldcast/rules-nullability';
import { fails, withRules } from '../../../test/rules/fields';
import { dates } from '../src';

const { converts, refuses, compile } = withRules([dates(), defaults(), nullability()]);
const ISO = 'date_iso: string';
const LOCAL = 'date_isoLocal: string';
const MINUTES = 'date_yyyy_MM_dd_HH_mm: string';
const bad = (...inputs) => inputs.map((input) => [input, fails('invalid-date')]);

describe('date_iso', () => {
  converts(ISO, ISO, ...bad('2024-03-15T09:00+01[[Europe/Paris]', '2024-03-15T09:00+01[Europe/Paris]]'));
  const eight = (...texts) => texts.map((text) => [text, '2024-03-15T08:00:00.000Z']);
  converts(
    ISO,
    ISO,
    ...eight(
      '2024-03-15T08:00:00.000Z',
      '2024-03-15 08:00',
      ' 2024-03-15t08:00:00z ',
      '2024-03-15T09:00+01',
      '2024-03-15T09:00+0100',
      '2024-03-15T02:30-05:30',
      '2024-03-15T09:00:30+01:00:30',
      '2024-03-16T02:00+18:00',
      '2024-03-15T09:00+01:00[Europe/Berlin]',
      '2024-03-15T09:00[Europe/Berlin]',
      '2024-03-15-08:00',
    ),
    ['2024-03-15', '2024-03-15T00:00:00.000Z'],
    ['2024-03-15T08:00:00,5Z', '2024-03-15T08:00:00.500Z'],
    ['2024-03-15T08:00:00.999999999Z', '2024-03-15T08:00:00.999999999Z'],
    ...bad(
      '2023-02-29',
      '2023-02-29T08:00:00.000Z',
      '2024-03-15T24:00',
      '2024-03-15T08',
      '2024-03-15T08:00:60',
      '2024-03-15T08:00+18:01',
      '2024-03-15T08:00:00.1234567890Z',
      '2024-03-15T08:00[Mars/Olympus]',
      '15/03/2024',
    ),
  );
  converts('string', 'Date', ['2024-03-15T08:00Z', new Date(1710489600000)]);
  converts('Date', 'string', [new Date(1710489600000), '2024-03-15T08:00:00.000Z']);
  converts('date_iso: Date', 'date_epochSeconds: int32', [new Date(1000), 1]);
  refuses('int32', 'Date', 'incompatible-types', /plain int32/);
  refuses('Date', 'int64', 'incompatible-types', /plain int64/);
  refuses('Date', 'date_iso: int64', 'invalid-tag', /string or Date/);

  test('a Date is copied', () => {
    const x = new Date(5);
    expect(compile('Date', 'Date').map({ x }).x).not.toBe(x);
  });
});

describe('date_isoLocal', () => {
  converts(
    LOCAL,
    LOCAL,
    ['2024-03-15T08:00:00', '2024-03-15T08:00:00'],
    ['2024-03-15T08:00:00.000', '2024-03-15T08:00:00'],
    ['2024-03-15T08:00:00.05', '2024-03-15T08:00:00.050'],
    ['2024-03-15T08:00:00.123456789', '2024-03-15T08:00:00.123456789'],
    ['2024-03-15 08:00', '2024-03-15T08:00:00'],
    ['0001-01-01', '0001-01-01T00:00:00'],
    ...bad(
      '2024-03-15T08:00:00Z',
      '2024-03-15T08:00:00+01:00',
      '2024-03-15T08:00[UTC]',
      '2023-02-29T08:00:00',
      '2024-03-15T08:00:001',
    ),
  );
  converts('date_yyyy_MM_dd: int32', LOCAL, [20240315, '2024-03-15T00:00:00']);
  refuses('Date', 'date_isoLocal: Date', 'invalid-tag', /goes on a string/);
});

describe('counts since 1970', () => {
  converts(
    'date_epochMillis: int64',
    ISO,
    [-1n, '1969-12-31T23:59:59.999Z'],
    ...bad(253402300800000n, 2n ** 62n),
  );
  converts(
    'date_epochSeconds: string',
    ISO,
    [' 60.0 ', '1970-01-01T00:01:00.000Z'],
    ['1.5', '1970-01-01T00:00:01.500Z'],
    ...bad('1e3', 'now'),
  );
  converts('date_epochSeconds: float64', 'date_epochMillis: decimal', [2, '2000'], [2.5, '2500']);
  converts(
    'Date',
    'date_epochSeconds: int32',
    [new Date(1999), 1],
    [new Date(-1), -1],
    ...bad(new Date('2040-01-01')),
  );
  converts('Date', 'date_epochDays: int32', [new Date(-1), -1], [new Date('2024-03-15T23:00Z'), 19797]);
  converts(
    'date_epochDays: int32',
    'date_yyyy_MM_dd: string',
    [-719162, '0001-01-01'],
    [2932896, '9999-12-31'],
    ...bad(-719163, 2932897),
  );
  refuses('Date', 'date_epochDays: boolean', 'invalid-tag', /number or string/);
});

describe('date_excel', () => {
  converts(
    'date_excel: int32',
    'date_yyyy_MM_dd: int32',
    [1, 19000101],
    [59, 19000228],
    [61, 19000301],
    [45366, 20240315],
    [2958465, 99991231],
    ...bad(0, 60, 2958466),
  );
  converts(
    'date_excel: float64',
    LOCAL,
    [45366.5, '2024-03-15T12:00:00'],
    [45366.333333333, '2024-03-15T08:00:00'],
    [45366 + 2 ** -11, '2024-03-15T00:00:42.188'],
    [45366 + 3 * 2 ** -11, '2024-03-15T00:02:06.563'],
    ...bad(60.5, 0.5, 1e300),
  );
  converts(
    'date_excel: string',
    LOCAL,
    ['45366', '2024-03-15T00:00:00'],
    ['45366.25', '2024-03-15T06:00:00'],
    ['45366.3333333333', '2024-03-15T08:00:00'],
    ['45366.33333333333333333333', '2024-03-15T08:00:00'],
    ['45366.00000015625', '2024-03-15T00:00:00.014'],
    [' +1.5 ', '1900-01-01T12:00:00'],
    ['45366.000000005', '2024-03-15T00:00:00'],
    ['45366.0000000058', '2024-03-15T00:00:00.001'],
    ...bad('10000000', '1e3', '60.5', '-45366', '.5', '2958465.9999999999'),
  );
  converts(
    LOCAL,
    'date_excel: float64',
    ['2024-03-15T18:00', 45366.75],
    ['1900-01-01T14:00', 1.5833333333333333],
    ['1900-02-28', 59],
    ['1900-03-01', 61],
    ...bad('1899-12-31'),
  );
  converts(LOCAL, 'date_excel: int32', ['2024-03-15T18:00', 45366]);
  converts(LOCAL, 'date_excel: decimal', ['2024-03-15T18:00', '45366.75']);
});

describe('in a time zone', () => {
  const { converts } = withRules([dates({ timeZone: 'Europe/Berlin' })]);
  for (const wallClock of [MINUTES, LOCAL, 'string']) {
    converts(
      wallClock,
      ISO,
      ['2024-07-01 12:00', '2024-07-01T10:00:00.000Z'],
      ['2024-03-31 02:30', '2024-03-31T01:30:00.000Z'],
      ['2024-10-27 02:30', '2024-10-27T00:30:00.000Z'],
    );
  }
  converts(
    ISO,
    MINUTES,
    ['2024-07-01T10:00:00.000Z', '2024-07-01 12:00'],
    ['2024-07-01T10:00Z', '2024-07-01 12:00'],
    ['2024-07-01T06:00[America/New_York]', '2024-07-01 12:00'],
    ['2024-03-31T02:30', '2024-03-31 02:30'],
    ...bad('2023-02-29T10:00:00.000Z'),
  );
  converts(LOCAL, MINUTES, ['2024-03-31T02:30:00', '2024-03-31 02:30']);
  converts('Date', LOCAL, [new Date('2024-01-01T23:30Z'), '2024-01-02T00:30:00']);
  converts('Date', 'date_epochDays: int32', [new Date('1970-01-01T23:30Z'), 1]);
  converts('date_excel: int32', 'date_epochSeconds: int32', [25569, -3600]);
  // Samoa skipped this day.
  withRules([dates({ timeZone: 'Pacific/Apia' })]).converts(ISO, 'date_yyyyMMdd: int32', [
    '2011-12-30',
    20111230,
  ]);
});

describe.each(['epochSeconds', 'epochMillis', 'epochMicros', 'epochNanos', 'epochDays'])(
  'date_%s',
  (form) => {
    converts(
      `date_${form}_nullAs_empty: string`,
      'Date?',
      ['0', new Date(0)],
      ['000', new Date(0)],
      ['', null],
    );
    converts('Date?', `date_${form}_nullAs_empty: string`, [new Date(0), '0'], [null, '']);
    refuses('Date?', `date_${form}_default_empty: string`, 'invalid-default', /since 1970/);
  },
);

test('bad options are refused', () => {
  expect(() => dates({ timeZone: 'Mars/Olympus' })).toThrow(/unknown time zone "Mars\/Olympus"/);
  expect(() => dates({ timezone: 'UTC' })).toThrow(/Did you mean "timeZone"/);
  expect(() => dates({ twoDigitYearStart: 50 })).toThrow(/such as 1950/);
  expect(() => dates({ twoDigitYearStart: 1950.5 })).toThrow(/twoDigitYearStart/);
});
