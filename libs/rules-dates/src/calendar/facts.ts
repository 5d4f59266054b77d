export type Part = 'year' | 'month' | 'day' | 'dayOfYear' | 'weekday' | 'hour' | 'minute' | 'second';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** 0001-01-01 and 9999-12-31, in days since 1970-01-01. */
export const FIRST_DAY = -719_162;
export const LAST_DAY = 2_932_896;

/** The first and last millisecond of the years 1 to 9999. */
export const FIRST_MILLI = FIRST_DAY * DAY;
export const LAST_MILLI = (LAST_DAY + 1) * DAY - 1;

export const SECONDS_IN_DAY = 86_400;
export const LARGEST_OFFSET = 18 * 3600;
export const NANOS_IN_MILLI = 1_000_000;
export const MOST_PLACES = 9;

/** How an offset was written. The first three are what a scan gives. */
export const OffsetForm = { none: 0, utc: 1, digits: 2, gmt: 3 } as const;

export const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export const MONTH_NAMES = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

/** By month from 1, in a common year. */
export const DAYS_IN_MONTH = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
export const DAYS_BEFORE_MONTH = DAYS_IN_MONTH.map((_, month) =>
  DAYS_IN_MONTH.slice(0, month).reduce((a, b) => a + b, 0),
);

/** Excel's serial for 1970-01-01. Excel believes in 29 February 1900, so serials before that are one lower. */
export const EXCEL_EPOCH = 25_569;
export const EXCEL_PHANTOM_DAY = 60;
