import type { Verdict } from '../causes/recognise';
import type { FieldNode, Step } from '../fields/field-tree';

/** The rows that are in hand, each by its number on its side. */
export interface Place {
  readonly ourRow: number | undefined;
  readonly legacyRow: number | undefined;
  /** Undefined when matching by position. */
  key(): (string | null)[] | undefined;
}

export interface Difference extends Verdict {
  /** The name to group by. */
  readonly field?: string;
  readonly node?: FieldNode;
  /** The way to the value. It is only valid during the call that takes the difference. */
  readonly steps?: readonly Step[];
  readonly ours?: string | null;
  readonly legacy?: string | null;
  /** For a record that cannot be converted: the value that is at fault. */
  readonly source?: readonly { readonly field: string; readonly value: string | null }[];
}
