import type { Frame } from '../compile/frame';
import { CELL_BYTES, SPARE_CELLS, splitRow } from '../kernels/csv/split-row';
import { isEmpty, sizeOf, startsWith } from '../kernels/spans';
import type { CsvInput } from '../layout';
import { REGISTERS } from '../memory-map';
import type { I32 } from '../wasm/expressions';
import { cellAt, CsvSource, isQuoted } from './csv-source';
import type { RowReader } from './reader';

export const csvRows =
  (layout: CsvInput): RowReader =>
  (frame, at, end) => {
    const { f, compilation } = frame;
    const count = layout.columns.length + layout.emptyColumns;
    const cells = (compilation.cells = compilation.data.reserve((count + SPARE_CELLS) * CELL_BYTES));
    f.store(REGISTERS.breaks, 1);
    const { next } = f.call(splitRow(layout), { at, end, cells, lastCell: cells + (count - 1) * CELL_BYTES });
    frame.leaveIf(next.isZero());
    for (let column = layout.columns.length; column < count; column++)
      f.scoped(() => frame.leaveIf(sizeOf(cellAt(frame, cells, column))));
    leaveOtherRows(frame, layout, cells, at);
    if (layout.keepsEmptyText) {
      // A row of nulls has two quotes, the delimiters and a line break, and there they mean no empty text.
      const first = cellAt(frame, cells, 0);
      f.if(next.sub(at).le(count + 3), () => frame.leaveIf(isEmpty(first).and(isQuoted(first))));
    }
    return { record: new CsvSource(compilation, layout, cells).root, next };
  };

function leaveOtherRows(frame: Frame, { leaves }: CsvInput, cells: number, row: I32): void {
  const { f } = frame;
  for (const text of leaves.starts) frame.leaveIf(startsWith(f, row, text));
  for (const text of leaves.ends)
    frame.leaveIf(startsWith(f, cellAt(frame, cells, 0).end.sub(Buffer.byteLength(text)), text));
  for (const texts of leaves.cells) {
    f.block((differs) => {
      texts.forEach((text, column) => {
        const cell = cellAt(frame, cells, column);
        f.jumpIfAny(
          [startsWith(f, cell.start, text).isZero(), sizeOf(cell).ne(Buffer.byteLength(text))],
          differs,
        );
      });
      frame.leave();
    });
  }
}
