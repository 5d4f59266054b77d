import { decodeRow, isProblem, nextRow, type Side } from '@fieldcast/compare/learning';
import { seededRandom } from '../search/counting';
import type { Row } from '../trials/leaves';

/** A record, and how many come before it in its file. */
export interface NumberedRow {
  readonly at: number;
  readonly row: Row;
}

export interface Draw {
  /** In random order. */
  readonly rows: readonly NumberedRow[];
  /** The records of the whole file. */
  readonly count: number;
}

/** A file that is read as canonical rows, as often as needed and never into memory as a whole. */
export class RowFile {
  constructor(
    private readonly open: () => Promise<Side>,
    /** Told how many records and bytes a pass has read. */
    private readonly pause: (records: number, bytes: number) => Promise<void>,
  ) {}

  /** So many records, each as likely as any other. Of two files with as many records, it takes the same positions. */
  async draw(size: number): Promise<Draw> {
    const random = seededRandom();
    const drawn: { at: number; bytes: Buffer }[] = [];
    const count = await this.#scan((bytes, start, end, at) => {
      const slot = at < size ? at : random(at + 1);
      if (slot < size) drawn[slot] = { at, bytes: Buffer.from(bytes.subarray(start, end)) };
    });
    for (let last = drawn.length - 1; last > 0; last--) {
      const other = random(last + 1);
      [drawn[last], drawn[other]] = [drawn[other]!, drawn[last]!];
    }
    return {
      count,
      rows: drawn
        .filter(({ bytes }) => !isProblem(bytes, 0))
        .map(({ at, bytes }) => ({ at, row: decodeRow(bytes, 0) })),
    };
  }

  async collect(isWanted: (bytes: Buffer, start: number, at: number) => boolean): Promise<NumberedRow[]> {
    const rows: NumberedRow[] = [];
    await this.#scan((bytes, start, _, at) => {
      if (!isProblem(bytes, start) && isWanted(bytes, start, at))
        rows.push({ at, row: decodeRow(bytes, start) });
    });
    return rows;
  }

  async #scan(visit: (bytes: Buffer, start: number, end: number, at: number) => void): Promise<number> {
    const side = await this.open();
    let count = 0;
    try {
      for (let batch = await side.next(); batch; batch = await side.next()) {
        const { rows } = batch;
        // Without quotes, a row ends at the first line break, which Node finds faster.
        const isBare = !rows.includes('"');
        for (let start = 0; start < rows.length; count++) {
          const end = isBare ? rows.indexOf(0x0a, start) + 1 : nextRow(rows, start);
          visit(rows, start, end, count);
          start = end;
        }
        await this.pause(count, batch.bytesRead);
      }
    } finally {
      await side.close();
    }
    return count;
  }
}
