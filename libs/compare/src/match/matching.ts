import type { Findings } from '../findings/findings';
import type { RecordCounts } from '../result';
import type { Batch, Side } from '../rows/batch';
import type { RowDiffer, SideName } from './row-differ';

/** What either way of matching records works with. */
export interface Matching {
  readonly ours: Side;
  readonly legacy: Side;
  readonly differ: RowDiffer;
  readonly findings: Findings;
  readonly counts: RecordCounts;
  /** The side's next batch, counted and shown as progress. */
  pull(side: SideName): Promise<Batch | undefined>;
  /** Lets in signals, and shows how much of the work after reading is done. */
  pause(share: number): Promise<void>;
}
