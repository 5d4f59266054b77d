/** Why two values differ, or what else sets the two sides apart. */
export type Cause =
  | 'letter-case'
  | 'spaces'
  | 'day-month-swapped'
  | 'constant-offset'
  | 'default-for-null'
  | 'rounding'
  | 'number-spelling'
  | 'date-spelling'
  | 'null-or-empty'
  | 'null-on-one-side'
  | 'other'
  | 'invalid-legacy-value'
  | 'missing-column'
  | 'extra-column'
  | 'missing-record'
  | 'extra-record'
  | 'duplicate-key'
  | 'duplicate-legacy-key'
  | 'unconvertible-record'
  | 'unreadable-legacy-record';

/** One difference. Values are text, so that no digit is lost; a side without the record has none. */
export interface DifferenceExample {
  /** The input's record, counted from 1, and the line on which it starts. */
  readonly record?: number;
  readonly line?: number;
  readonly legacyRecord?: number;
  readonly legacyLine?: number;
  readonly key?: readonly (string | null)[];
  /** The group's field, with the positions and keys on the way to it: `lines[2].qty`. */
  readonly path?: string;
  /** The source fields that ours was made from. */
  readonly source?: readonly { readonly field: string; readonly value: string | null }[];
  readonly ours?: string | null;
  readonly legacy?: string | null;
  /** Why a record or value could not be read or converted. */
  readonly reason?: string;
}

/** Overrides that remove a group of differences. */
export interface Fix {
  /** To be merged into the pair's entry in the config: `fields`, `sourceFields`, `nested` or `filter`. */
  readonly overrides: object;
  /** The records of a sample on which they were tried, and how many of those then agree with legacy. */
  readonly checked: number;
  readonly agreeing: number;
}

/** The differences that share a field and a cause. */
export interface DifferenceGroup {
  /** Absent where whole records differ. */
  readonly field?: string;
  readonly cause: Cause;
  /** Legacy's value less ours, for `constant-offset`. */
  readonly offset?: string;
  /** What produced our value. */
  readonly rule?: string;
  /** Given by the `compare` of `@fieldcast/harness`, where its search finds one. */
  readonly fix?: Fix;
  readonly count: number;
  readonly accepted: boolean;
  readonly examples: readonly DifferenceExample[];
}

export interface RecordCounts {
  /** Records of the input, less those that the pair's filter leaves out. */
  ours: number;
  legacy: number;
  /** Records that were found on both sides and compared field by field. */
  compared: number;
  /** Those of them in which no field differs. */
  equal: number;
  filtered: number;
}

/** How one input compares with one legacy file. */
export interface Comparison {
  readonly input: string;
  readonly legacy: string;
  readonly from: string;
  readonly to: string;
  /** Only `equal` and `accepted` pass. `empty` means that no record was compared. */
  readonly status: 'equal' | 'accepted' | 'different' | 'empty' | 'error';
  /** What stopped the comparison: a file that cannot be read on, or a wrong option, path or model. */
  readonly error?: { readonly kind: 'data' | 'usage'; readonly message: string };
  /** Empty if records were matched by position. */
  readonly key: readonly string[];
  readonly ignored: readonly string[];
  readonly tolerances: readonly { readonly field: string; readonly tolerance: string }[];
  /** The fields that were compared. */
  readonly fields: readonly string[];
  readonly records: Readonly<RecordCounts>;
  readonly differences: { readonly new: number; readonly accepted: number };
  /** New differences first, then the most frequent. */
  readonly groups: readonly DifferenceGroup[];
  readonly warnings: readonly string[];
  readonly seconds: number;
}

/** The result of `compare`, and the content of its JSON report. */
export interface ComparisonReport {
  readonly version: 1;
  readonly passed: boolean;
  readonly comparisons: readonly Comparison[];
}

export const hasPassed = ({ status }: Comparison): boolean => status === 'equal' || status === 'accepted';
