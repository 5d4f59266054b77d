import { deserialize, serialize } from 'node:v8';
import type { RowOrigin, Run, Side } from '../rows/batch';
import { isProblem, nextRow } from '../rows/cells';
import type { KeyReader } from './key-reader';
import { KeyTable } from './key-table';
import type { Matching } from './matching';
import { Partitions, rowNumber, rowStart } from './partitions';
import type { RowDiffer, SideName } from './row-differ';
import { remainsOf } from './salvage';
import { Spill, type Stored } from './spill';

const MOST_PARTS = 512;
/** Small enough for a part's table to stay in the processor's cache, while the parts last. */
const BYTES_PER_PART = 1 << 18;

/**
 * A hash join in two passes. Both sides are dealt out to disk by the hash of the key; then each part of ours
 * is held in memory while the same part of legacy's goes by. Keys and rows are compared whole, never by hash.
 */
export async function matchByKey(
  matching: Matching,
  keys: KeyReader,
  bytes: number | undefined,
): Promise<void> {
  const count = Math.min(MOST_PARTS, 2 ** Math.ceil(Math.log2((bytes ?? Infinity) / BYTES_PER_PART + 1)));
  const spill = new Spill();
  const ours = new SpilledSide('ours', matching.ours, spill, count);
  const legacy = new SpilledSide('legacy', matching.legacy, spill, count);
  try {
    // In turns, so that a thread that reads the legacy file is kept busy.
    while (!ours.isDone || !legacy.isDone) {
      const isOurTurn = legacy.isDone || (!ours.isDone && matching.counts.ours <= matching.counts.legacy);
      await (isOurTurn ? ours : legacy).takeBatch(matching, keys);
    }
    const table = new KeyTable();
    for (let part = 0; part < count; part++) {
      joinPart(part, ours.partitions, legacy.partitions, table, matching.differ);
      await matching.pause((part + 1) / count);
    }
  } finally {
    try {
      matching.findings.locateExamples({
        ours: (row) => ours.originOf(row),
        legacy: (row) => legacy.originOf(row),
      });
    } finally {
      spill.close();
    }
  }
}

function joinPart(
  part: number,
  ours: Partitions,
  legacy: Partitions,
  table: KeyTable,
  differ: RowDiffer,
): void {
  const addLone = (
    side: SideName,
    cause: Parameters<RowDiffer['addLone']>[1],
    bytes: Buffer,
    entry: number,
  ) => differ.addLone(side, cause, bytes, rowStart(bytes, entry), rowNumber(bytes, entry));

  table.clear();
  ours.forEach(part, (bytes, entry) => {
    if (table.find(bytes, entry) < 0) table.add(bytes, entry, false);
    else addLone('ours', 'duplicate-key', bytes, entry);
  });
  legacy.forEach(part, (bytes, entry) => {
    const index = table.find(bytes, entry);
    if (index < 0) {
      table.add(bytes, entry, true);
      return addLone('legacy', 'missing-record', bytes, entry);
    }
    if (table.isTaken[index]) return addLone('legacy', 'duplicate-legacy-key', bytes, entry);
    table.isTaken[index] = true;
    const held = table.entries[index] as number;
    const { bytes: own } = table;
    differ.compare(
      own,
      rowStart(own, held),
      rowNumber(own, held),
      bytes,
      rowStart(bytes, entry),
      rowNumber(bytes, entry),
    );
  });
  table.entries.forEach((entry, index) => {
    if (!table.isTaken[index]) addLone('ours', 'extra-record', table.bytes, entry);
  });
}

/** A side's rows by key, and their origins by row, since the file may be a pipe that cannot be read again. */
class SpilledSide {
  isDone = false;
  readonly partitions: Partitions;
  readonly #origins: { readonly firstRow: number; readonly stored: Stored }[] = [];
  #loaded: { readonly stored: Stored; readonly runs: Run[] } | undefined;

  constructor(
    private readonly name: SideName,
    private readonly side: Side,
    private readonly spill: Spill,
    parts: number,
  ) {
    this.partitions = new Partitions(spill, parts);
  }

  async takeBatch(matching: Matching, keys: KeyReader): Promise<void> {
    const batch = await matching.pull(this.name);
    this.isDone = !batch;
    if (!batch) return;
    const { rows, firstRow, runs } = batch;
    this.#origins.push({ firstRow, stored: this.spill.store(serialize(runs)) });
    for (let at = 0, row = firstRow; at < rows.length; row++) {
      const keyRow = isProblem(rows, at) ? remainsOf(rows, at)?.keyRow : at;
      if (keyRow === undefined) {
        matching.differ.addLone(this.name, 'other', rows, at, row);
        at = nextRow(rows, at);
      } else {
        keys.read(rows, keyRow);
        this.partitions.add(rows, at, row, keys);
        at = keys.next;
      }
    }
  }

  originOf(row: number): RowOrigin {
    const { stored } = this.#origins.findLast(({ firstRow }) => firstRow <= row)!;
    if (this.#loaded?.stored !== stored) {
      this.#loaded = { stored, runs: deserialize(Buffer.from(this.spill.load(stored))) as Run[] };
    }
    return this.side.originOf(this.#loaded.runs, row);
  }
}
