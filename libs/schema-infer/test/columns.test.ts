import { inferColumn } from './support';

const warning = (pattern) => [expect.stringMatching(pattern)];

test.each([
  [['1', '-20'], 'int32'],
  [['1', '2147483648', ''], 'int64?'],
  [['00417', '12345'], 'string'],
  [['+4930123456'], 'string'],
  [['555 123 456'], 'string'],
  [['12345678901234567890123'], 'string'],
  [['2500.00', '3'], 'decimal'],
  [['1.5e-7', '2'], 'float64'],
  [['0E-8', '12.50000000'], 'decimal'],
  [['12E45'], 'string'],
  [['true', 'false'], 'boolean'],
  [['TRUE', 'false', 'true'], 'boolean'],
  [['NO'], 'string'],
  [['1.2.10', '1.3.11'], 'string'],
  [['2024.03', '2024.04'], 'decimal'],
  [['12-34', 'abc'], 'string'],
  [['ABC123', 'ABC124'], 'string'],
  [['20240315', '20241399'], 'int32'],
  [['{"a":1.10}', '[]'], 'json'],
])('%j is %s', async (cells, type) => {
  expect(await inferColumn(cells)).toEqual({ type, warnings: [] });
});

test.each([
  [['2024-03-15', '2024-01-02'], 'date_yyyy_MM_dd'],
  [['15/03/2024', '01/02/2024'], 'date_dd_slash_MM_slash_yyyy'],
  [['12/11/2024', '3/15/2024', '1/2/2024'], 'date_M_slash_d_slash_yyyy'],
  [['May 1, 2024', 'March 5, 2024'], 'date_MonthFullName_space_d_comma_space_yyyy'],
  [['15MAR2024'], 'date_ddMonthNameALLCAPSyyyy'],
  [['2024-03'], 'date_yyyy_MM'],
  [['08:30', '00:00'], 'date_HH_mm'],
  [['2024-03-15 08:00:00'], 'date_yyyy_MM_dd_HH_mm_ss'],
  [
    ['2024-03-15 08:00:00.25+01', '2024-03-15 08:00:00+05:30'],
    'date_yyyy_MM_dd_HH_mm_ss_Fraction_ShortOffsetColon',
  ],
  [['2024-03-15 08:00:00.123456 UTC'], 'date_yyyy_MM_dd_HH_mm_ss_SSSSSS_zzz'],
  [['3/15/2024 4:45 PM', '3/1/2024 12:10 AM'], 'date_M_slash_d_slash_yyyy_h_mm_a'],
  [['Fri, 15 Mar 2024 08:00:00 GMT'], 'date_EEE_comma_space_dd_space_MonthName_space_yyyy_HH_mm_ss_zzz'],
  [['15/Mar/2024:08:00:00 -0700'], 'date_dd_slash_MonthName_slash_yyyy_colon_HH_mm_ss_space_XX'],
  [['2024-03-15-08.00.00.000000'], 'date_yyyy_MM_dd_dash_HH_dot_mm_dot_ss_SSSSSS'],
  [['2024-03-15+02:00'], 'date_yyyy_MM_dd_XXX'],
  [['2024-03-15T08:00:00', '2024-03-15T08:00:00.250'], 'date_isoLocal'],
  [['2024-03-15T08:00:00.000Z'], 'date_iso'],
  [['2024-03-15T08:00:00Z'], 'date_iso_Fraction'],
  [['2024-03-15T00:30:00+02:00', '2024-03-15T08:00:00.5Z'], 'date_isoOffset'],
  [['Y', 'N'], 'asBoolean_Y_N'],
  [['False', 'True'], 'asBoolean_True_False'],
  [['8%', '-12.5%'], 'asPercent'],
  [['1,234.50', '12.00'], 'withThousands'],
  [['£1,207.25', '(£3.10)'], 'asCurrency_GBP_withThousands_minusAsParens'],
  [['50.00-', '7.25'], 'minusAtEnd'],
])('%j is %s', async (cells, tags) => {
  expect(await inferColumn(cells)).toEqual({ type: 'string', tags, warnings: [] });
});

test.each([
  [['6/25/55'], 'string', 'date_M_slash_d_slash_yy', /century of "6\/25\/55" is a guess/],
  [['20240315', '99991231', '0'], 'int32?', 'date_yyyy_MM_dd_nullAs_0', /and 0 for null/],
  [['$5.10'], 'string', 'asCurrency_USD', /several currencies/],
  [['1.204,50 €'], 'string', 'asCurrency_EUR_after_spaced_decimalComma', /taken for a decimal mark/],
  [['39.1', 'NA'], 'string?', 'nullAs_NA', /"NA" is taken for null/],
  [['2024-03-15', 'NULL'], 'string?', 'date_yyyy_MM_dd_nullAs_NULL', /"NULL" is taken for null/],
])('%j is %s %s, which is a guess', async (cells, type, tags, pattern) => {
  expect(await inferColumn(cells)).toEqual({ type, tags, warnings: warning(pattern) });
});

test('epoch times need a name that suggests them', async () => {
  expect(await inferColumn(['1710489600000'], { name: 'createdAt' })).toMatchObject({
    tags: 'date_epochMillis',
  });
  expect(await inferColumn(['1710489600.25'], { name: 'ts' })).toMatchObject({
    tags: 'date_epochSeconds_Fraction',
  });
  expect(await inferColumn(['1710489600000'], { name: 'account' })).toEqual({ type: 'int64', warnings: [] });
});

test.each([
  [['01/02/2024', '03/04/2024'], /day and month cannot be told apart.*"dmy".*"mdy"/],
  [['2024-03-15', '2024-03-16', '2023-02-29'], /"2023-02-29" does not fit/],
  [['3/15/2024', '03/16/2024', '4/17/2024'], /would turn "03\/16\/2024" into "3\/16\/2024"/],
  [['2024-03-15', '0000-00-00'], /would turn "0000-00-00" into null/],
  [['1,234', '12'], /comma in "1,234" is unclear/],
  [['$5', '$6', '€7'], /"€7" does not fit/],
  [['12', '13', 'ca. 14'], /numbers and "ca\. 14"/],
  [['2024-03-15', ' NA'], /" NA" is not read/],
  [['12', 'N/A'], /int32 but for "N\/A".*"null"/],
  [['912345678901234567', '9.12346E+17'], /spreadsheet may have rounded/],
])('%j stays text, and says why', async (cells, pattern) => {
  expect(await inferColumn(cells)).toEqual({ type: 'string', warnings: warning(pattern) });
});

describe('a header that ends like tags', () => {
  test.each([
    ['stress_scale_10', ['7', '2'], 'int32'],
    ['card_default_30', ['1', ''], 'int32?'],
    ['launch_pad_39', ['A'], 'string'],
    ['due_date_yyyy', ['soon'], 'string'],
    ['code_toUpperCase', ['abc'], 'string'],
  ])('%s is plain', async (name, cells, type) => {
    expect(await inferColumn(cells, { name })).toEqual({
      type,
      plain: true,
      warnings: warning(/declared plain/),
    });
  });

  test('keeps tags that are meant', async () => {
    expect(await inferColumn(['20241503'], { name: 'paid_date_yyyy_dd_MM' })).toEqual({
      type: 'int32',
      warnings: [],
    });
    expect(await inferColumn(['03152024'], { name: 'paid_date_MMddyyyy' })).toEqual({
      type: 'string',
      warnings: [],
    });
    expect(await inferColumn(['20240315', '0'], { name: 'paid_date_yyyy_MM_dd_nullable' })).toEqual({
      type: 'int32?',
      warnings: warning(/would turn "0" into null/),
    });
  });
});
