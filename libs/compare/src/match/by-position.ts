import type { Batch } from '../rows/batch';
import { nextRow } from '../rows/cells';
import type { Matching } from './matching';
import type { SideName } from './row-differ';

/** The next row of a side. */
interface Cursor {
  batch: Batch | undefined;
  at: number;
  row: number;
}

/** Compares the first record with the first, and so on. */
export async function matchByPosition(matching: Matching): Promise<void> {
  const { findings, differ } = matching;
  const ours: Cursor = { batch: await matching.pull('ours'), at: 0, row: 0 };
  const legacy: Cursor = { batch: await matching.pull('legacy'), at: 0, row: 0 };
  const locator = {
    ours: (row: number) => matching.ours.originOf(ours.batch?.runs ?? [], row),
    legacy: (row: number) => matching.legacy.originOf(legacy.batch?.runs ?? [], row),
  };

  function addRest(side: SideName, cursor: Cursor, { rows }: Batch): void {
    const cause = side === 'ours' ? 'extra-record' : 'missing-record';
    for (; cursor.at < rows.length; cursor.at = nextRow(rows, cursor.at))
      differ.addLone(side, cause, rows, cursor.at, cursor.row++);
  }

  while (ours.batch || legacy.batch) {
    if (ours.batch && legacy.batch) compareStretch(matching, ours, ours.batch, legacy, legacy.batch);
    else if (ours.batch) addRest('ours', ours, ours.batch);
    else if (legacy.batch) addRest('legacy', legacy, legacy.batch);
    findings.locateExamples(locator);
    if (ours.at === ours.batch?.rows.length) [ours.batch, ours.at] = [await matching.pull('ours'), 0];
    if (legacy.at === legacy.batch?.rows.length)
      [legacy.batch, legacy.at] = [await matching.pull('legacy'), 0];
  }
}

/** Goes to the end of the batch that ends first. */
function compareStretch(
  { differ, counts }: Matching,
  ours: Cursor,
  one: Batch,
  legacy: Cursor,
  other: Batch,
): void {
  const [ourBytes, legacyBytes] = [one.rows.length - ours.at, other.rows.length - legacy.at];
  const length = Math.min(ourBytes, legacyBytes);
  if (one.rows.compare(other.rows, legacy.at, legacy.at + length, ours.at, ours.at + length) === 0) {
    const shorter = ourBytes === length ? one : other;
    const count = shorter.firstRow + shorter.count - ours.row;
    counts.compared += count;
    counts.equal += count;
    for (const cursor of [ours, legacy]) [cursor.at, cursor.row] = [cursor.at + length, cursor.row + count];
    return;
  }
  while (ours.at < one.rows.length && legacy.at < other.rows.length) {
    differ.compare(one.rows, ours.at, ours.row++, other.rows, legacy.at, legacy.row++);
    ours.at = differ.ourNext;
    legacy.at = differ.legacyNext;
  }
}
