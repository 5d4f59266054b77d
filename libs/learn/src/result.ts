import type { DifferenceExample, DifferenceGroup } from '@fieldcast/compare';

/**
 * What explains a field.
 *
 * - `names`: the names and the present config, with nothing added.
 * - `copy`: a source field under another name.
 * - `constant`, `tags`, `table`, `formula`: an override of that kind.
 * - `ignored`: it was not searched for.
 * - `unexplained`: nothing that the records bear out. The config makes it null.
 */
export type ExplanationKind =
  'names' | 'copy' | 'constant' | 'tags' | 'table' | 'formula' | 'ignored' | 'unexplained';

/** What was learnt of one target field, or of the filter. */
export interface LearntField {
  /** Its path, such as `customer.name` or `lines[].qty`. */
  readonly field: string;
  readonly kind: ExplanationKind;
  /** In words, or as the formula. */
  readonly explanation: string;
  /** The records on which the compiled mapper was checked against legacy. */
  readonly checked: number;
  /** Those of them in which it gives legacy's value. */
  readonly agreeing: number;
  /** Those of them that the search did not see. */
  readonly heldOut: number;
  /** The first of the records that do not agree. */
  readonly exceptions: readonly DifferenceExample[];
  /** What the records could not decide, such as `half-up or half-even: no tie was seen`. */
  readonly undecided: readonly string[];
}

/** What was learnt of one pair of types. */
export interface LearntPair {
  readonly from: string;
  readonly to: string;
  /** A manifest may have several captures of one pair. */
  readonly files: readonly { readonly input: string; readonly legacy: string }[];
  /** Only `explained` passes: the config gives every one of legacy's records, and no others. */
  readonly status: 'explained' | 'exceptions' | 'unexplained' | 'error';
  /** What stopped it: a file that cannot be read or paired, or a wrong option, path or model. */
  readonly error?: { readonly kind: 'data' | 'usage'; readonly message: string };
  /** The target fields by which records were matched. Empty if they went by position. */
  readonly key: readonly string[];
  readonly records: { readonly input: number; readonly legacy: number };
  readonly fields: readonly LearntField[];
  /** Absent if legacy has every record. */
  readonly filter?: LearntField;
  /** Differences that belong to no field, such as a key that occurs twice or a column that the model lacks. */
  readonly others: readonly DifferenceGroup[];
  readonly warnings: readonly string[];
  readonly seconds: number;
}

/** The result of `learn`, and the content of its JSON report. */
export interface LearningReport {
  readonly version: 1;
  /** Whether every field of every pair is explained, without exceptions. */
  readonly passed: boolean;
  /** The path of the config that was written. Absent if every pair of a manifest stopped. */
  readonly config?: string;
  /** The entries that were added to the vocabulary. */
  readonly vocabulary: Readonly<Record<string, string>>;
  readonly pairs: readonly LearntPair[];
}
