import { type FieldNode, lineage } from '../fields/field-tree';
import { cellEnd, decodeCell, decodeRow, encodeCell, isUnfit, nextRow, type Value } from '../rows/cells';
import { showValue } from '../rows/values';

/** Takes the key out of canonical rows. Its properties describe the last row. */
export class KeyReader {
  /** The key's cells, each with a byte after it. */
  bytes: Buffer = Buffer.alloc(256);
  length = 0;
  hash = 0;
  /** Where the next row starts. */
  next = 0;
  /** For each part of the key, its position in the row and in each record on the way. */
  readonly #paths: number[][];
  readonly #starts: Int32Array;

  constructor(
    top: readonly FieldNode[],
    private readonly fields: readonly FieldNode[],
  ) {
    this.#paths = fields.map((field) =>
      lineage(field).map((node) => (node.parent?.children ?? top).indexOf(node)),
    );
    this.#starts = new Int32Array(Math.max(...this.#paths.map(([column = 0]) => column)) + 2);
  }

  read(row: Buffer, at: number): void {
    const starts = this.#starts;
    for (let column = 0; column < starts.length - 1; column++) at = cellEnd(row, (starts[column] = at)) + 1;
    starts[starts.length - 1] = at;
    this.next = nextRow(row, at - 1);
    this.length = 0;
    this.hash = 0x811c9dc5 | 0;
    for (const path of this.#paths) {
      const column = path[0] as number;
      const start = starts[column] as number;
      const end = (starts[column + 1] as number) - 1;
      if (path.length === 1) this.#append(row, start, end);
      else {
        const cell = Buffer.from(encodeCell(within(decodeCell(row, start, end), path.slice(1))));
        this.#append(cell, 0, cell.length);
      }
    }
    // FNV-1a leaves keys that differ only in their last byte close together.
    this.hash = Math.imul(this.hash ^ (this.hash >>> 15), 0x85ebca6b);
    this.hash ^= this.hash >>> 13;
  }

  show(row: Buffer, at: number): (string | null)[] {
    const values = decodeRow(row, at);
    return this.fields.map(({ type }, part) => showValue(within(values, this.#paths[part] ?? []), type));
  }

  #append(from: Buffer, start: number, end: number): void {
    let { length, hash } = this;
    if (length + end - start >= this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * (length + end - start + 1));
    const { bytes } = this;
    for (let at = start; at < end; at++)
      hash = Math.imul(hash ^ (bytes[length++] = from[at] as number), 0x01000193);
    bytes[length] = 0x09;
    this.length = length + 1;
    this.hash = Math.imul(hash ^ 0x09, 0x01000193);
  }
}

const within = (value: Value, path: readonly number[]): Value =>
  path.reduce(
    (holder: Value, at) => (Array.isArray(holder) ? (holder[at] ?? null) : isUnfit(holder) ? holder : null),
    value,
  );
