import type { FieldType, Schema } from '@fieldcast/core';
import type { Pair } from '@fieldcast/io/jobs';
import type { FieldNode } from '../fields/field-tree';
import type { Place } from '../findings/difference';
import type { Findings } from '../findings/findings';
import type { Cause, RecordCounts } from '../result';
import {
  cellEnd,
  decodeCell,
  decodeProblem,
  decodeRow,
  isProblem,
  nextRow,
  QUOTE,
  type Value,
} from '../rows/cells';
import { showRecord, showValue } from '../rows/values';
import type { KeyReader } from './key-reader';
import { remainsOf } from './salvage';
import { ValueDiffer } from './value-differ';

export type SideName = 'ours' | 'legacy';

export interface DifferSetup {
  readonly pair: Pair;
  readonly fields: readonly FieldNode[];
  readonly keys: KeyReader | undefined;
  readonly isTable: boolean;
  readonly findings: Findings;
  readonly counts: RecordCounts;
}

/** Compares canonical rows, and tells the findings. Only cells whose bytes differ are decoded. */
export class RowDiffer implements Place {
  ourRow: number | undefined;
  legacyRow: number | undefined;
  /** Where the rows after the last two that were compared start. */
  ourNext = 0;
  legacyNext = 0;
  readonly #values: ValueDiffer;
  #bytes: Buffer = Buffer.alloc(0);
  #start = 0;

  constructor(private readonly setup: DifferSetup) {
    this.#values = new ValueDiffer(setup.pair.mapper, setup.findings, this, setup.isTable);
  }

  key(): (string | null)[] | undefined {
    const { keys } = this.setup;
    const keyRow =
      keys && isProblem(this.#bytes, this.#start) ? remainsOf(this.#bytes, this.#start)?.keyRow : this.#start;
    return keys && (keyRow === undefined ? [] : keys.show(this.#bytes, keyRow));
  }

  compare(ours: Buffer, at: number, ourRow: number, legacy: Buffer, other: number, legacyRow: number): void {
    const { fields, findings, counts } = this.setup;
    this.#hold(ours, at, ourRow, legacyRow);
    if (isProblem(ours, at) || isProblem(legacy, other)) {
      if (isProblem(ours, at))
        this.#addUnconvertible(ours, at, isProblem(legacy, other) ? undefined : decodeRow(legacy, other));
      if (isProblem(legacy, other)) this.#addUnreadable(legacy, other);
      [this.ourNext, this.legacyNext] = [nextRow(ours, at), nextRow(legacy, other)];
      return;
    }
    const before = findings.total;
    for (let column = 0; column < fields.length; column++) {
      let length = 0;
      let byte = ours[at] as number;
      // No byte above the quote can end a cell.
      while (byte > QUOTE && byte === legacy[other + length]) byte = ours[at + ++length] as number;
      const ourEnd = cellEnd(ours, at + length);
      const legacyEnd = cellEnd(legacy, other + length);
      let isSame = ourEnd - at === legacyEnd - other;
      for (; isSame && at + length < ourEnd; length++) isSame = ours[at + length] === legacy[other + length];
      const node = fields[column] as FieldNode;
      if (!isSame && !node.isSkipped) {
        this.#values.compareField(node, decodeCell(ours, at, ourEnd), decodeCell(legacy, other, legacyEnd));
      }
      at = ourEnd + 1;
      other = legacyEnd + 1;
    }
    this.ourNext = at;
    this.legacyNext = other;
    counts.compared++;
    if (findings.total === before) counts.equal++;
  }

  /** Takes a row that has no partner. */
  addLone(side: SideName, cause: Cause, bytes: Buffer, at: number, row: number): void {
    this.#hold(bytes, at, side === 'ours' ? row : undefined, side === 'legacy' ? row : undefined);
    if (isProblem(bytes, at))
      return side === 'ours' ? this.#addUnconvertible(bytes, at) : this.#addUnreadable(bytes, at);
    const { pair, fields, findings } = this.setup;
    let text: string | undefined;
    // Most are only counted, so the text is made when it is asked for.
    const shown = (wanted: SideName) =>
      side === wanted ? (text ??= showRecord(decodeRow(bytes, at), pair.to, fields)) : undefined;
    findings.add(new LoneRecord(cause, shown), this);
  }

  #hold(bytes: Buffer, start: number, ourRow: number | undefined, legacyRow: number | undefined): void {
    this.#bytes = bytes;
    this.#start = start;
    this.ourRow = ourRow;
    this.legacyRow = legacyRow;
  }

  #addUnconvertible(bytes: Buffer, at: number, partner?: Value[]): void {
    const { field: blamed, value = null, reason } = decodeProblem(bytes, at);
    const { field, positions } = remainsOf(bytes, at) ?? {};
    const source = blamed === undefined ? undefined : [{ field: blamed, value }];
    const legacy = partner && positions && valueAt(partner, this.setup.pair.to, positions);
    this.setup.findings.add(
      { cause: 'unconvertible-record', field: field ?? blamed, reason, source, legacy },
      this,
    );
  }

  #addUnreadable(bytes: Buffer, at: number): void {
    const { value, reason } = decodeProblem(bytes, at);
    this.setup.findings.add({ cause: 'unreadable-legacy-record', reason, legacy: value ?? undefined }, this);
  }
}

function valueAt(row: Value[], schema: Schema, positions: readonly number[]): string | null {
  let [value, type]: [Value, FieldType] = [row, { kind: 'record', schema, nullable: false }];
  for (const position of positions) {
    value = Array.isArray(value) ? (value[position] ?? null) : null;
    type = type.kind === 'record' ? type.schema.fields[position]!.type : 'item' in type ? type.item : type;
  }
  return showValue(value, type);
}

class LoneRecord {
  constructor(
    readonly cause: Cause,
    private readonly shown: (side: SideName) => string | undefined,
  ) {}

  get ours(): string | undefined {
    return this.shown('ours');
  }

  get legacy(): string | undefined {
    return this.shown('legacy');
  }
}
