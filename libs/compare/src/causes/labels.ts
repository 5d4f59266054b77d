import type { Cause, DifferenceGroup } from '../result';

export const LABELS: Record<Cause, string> = {
  'letter-case': 'letter case',
  spaces: 'spaces',
  'day-month-swapped': 'day and month swapped',
  'constant-offset': 'constant offset',
  'default-for-null': 'a default where legacy has null',
  rounding: 'rounding',
  'number-spelling': 'the same number in other digits',
  'date-spelling': 'the same date in another spelling',
  'null-or-empty': 'null on one side, empty text on the other',
  'null-on-one-side': 'null on one side',
  other: 'no known cause',
  'invalid-legacy-value': 'the legacy value does not fit its type',
  'missing-column': 'column only in the legacy file (missing from ours)',
  'extra-column': 'column only in ours (extra)',
  'missing-record': 'record only in the legacy file (missing from ours)',
  'extra-record': 'record only in ours (extra)',
  'duplicate-key': 'duplicate key in ours',
  'duplicate-legacy-key': 'duplicate key in the legacy file',
  'unconvertible-record': 'the record cannot be converted',
  'unreadable-legacy-record': 'the legacy record cannot be read',
};

/** Causes that describe a habit of the legacy system, and so can be expected of tomorrow's records too. */
export const HABITS: readonly Cause[] = [
  'letter-case',
  'spaces',
  'day-month-swapped',
  'constant-offset',
  'default-for-null',
  'rounding',
  'number-spelling',
  'date-spelling',
  'null-or-empty',
];

export const labelOf = ({ cause, offset }: Pick<DifferenceGroup, 'cause' | 'offset'>): string =>
  offset === undefined ? LABELS[cause] : `${LABELS[cause]}: legacy is ours ${offset}`;
