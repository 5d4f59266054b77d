import type { Pair } from '@fieldcast/io/jobs';
import type { FieldNode } from '../fields/field-tree';
import type { Place } from '../findings/difference';
import type { Findings } from '../findings/findings';
import type { Cause, RecordCounts } from '../result';
import { cellEnd, decodeCell, decodeProblem, decodeRow, isProblem, nextRow, QUOTE } from '../rows/cells';
import { showRecord } from '../rows/values';
import type { KeyReader } from './key-reader';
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
    return keys && (isProblem(this.#bytes, this.#start) ? [] : keys.show(this.#bytes, this.#start));
  }

  compare(ours: Buffer, at: number, ourRow: number, legacy: Buffer, other: number, legacyRow: number): void {
    const { fields, findings, counts } = this.setup;
    this.#hold(ours, at, ourRow, legacyRow);
    if (isProblem(ours, at) || isProblem(legacy, other)) {
      if (isProblem(ours, at)) this.#addProblem('ours', ours, at);
      if (isProblem(legacy, other)) this.#addProblem('legacy', legacy, other);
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
    if (isProblem(bytes, at)) return this.#addProblem(side, bytes, at);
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

  #addProblem(side: SideName, bytes: Buffer, at: number): void {
    const { field, value = null, reason } = decodeProblem(bytes, at);
    const source = field === undefined ? undefined : [{ field, value }];
    const cause = side === 'ours' ? 'unconvertible-record' : 'unreadable-legacy-record';
    const atFault = side === 'ours' ? { source } : { legacy: value ?? undefined };
    this.setup.findings.add({ cause, reason, ...atFault }, this);
  }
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
