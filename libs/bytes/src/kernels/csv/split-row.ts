import { BACKSLASH, byteOf, CR, LF, QUOTE, SPACE } from '../../ascii';
import type { CsvInput } from '../../layout';
import type { Body } from '../../wasm/body';
import { I32, type I64, type V128 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { quotesAndControls } from '../byte-classes';
import { BLOCK_BYTES, blockAt, maskOfBlock } from '../spans';
import { isBlankRow, mayStartBlankRow } from './is-blank-row';
import { mayHoldRows } from './may-hold-rows';
import { readQuoted } from './read-quoted';

/** A cell is where its text starts and ends, without quotes. */
export const CELL_BYTES = 8;

/** Delimiters are noted so many at a time, whether they are there or not, since their count cannot be predicted. */
const UNROLLED = 8;
/** A block may be all delimiters. */
export const SPARE_CELLS = BLOCK_BYTES + UNROLLED + 1;

const OPENERS = { quoted: [QUOTE], bare: [], dump: [BACKSLASH] } as const;
const DUMP_NULL = BACKSLASH | (byteOf('N') << 8);

const PARAMETERS = { at: I32, end: I32, cells: I32, lastCell: I32 };
const RESULTS = { next: I32 };
const LEAVE = { next: 0 };

/** Notes the cells of the row at a position, and gives the start of the next. Gives 0 unless it fills the cells exactly. */
export const splitRow = ({ delimiter, padded, doubtsQuotes, cells: style, rowEnds }: CsvInput) =>
  kernel(
    `splitRow${JSON.stringify([delimiter, padded, doubtsQuotes, style, rowEnds])}`,
    PARAMETERS,
    RESULTS,
    (f, { at, end, cells, lastCell }) => {
      f.if(mayStartBlankRow(I32.byteAt(at), delimiter), () =>
        f.returnIf(f.call(isBlankRow, { at, delimiter }).isBlank, LEAVE),
      );
      const isLoose = style === 'quoted' && delimiter >= SPACE;
      const stopsIn = (bytes: V128) =>
        isLoose ? quotesAndControls(bytes) : bytes.isOneOf([...OPENERS[style], LF, CR]);
      const cell = f.let(cells);
      f.store(cell, at);
      f.loop((rowEnd, nextBlock) => {
        const others = noteDelimiters(f, at, cell, delimiter, stopsIn);
        f.returnIf(cell.gt(lastCell), LEAVE);
        f.increase(at, others.ctz().narrow());
        f.jumpIf(others.isZero(), nextBlock);
        if (style === 'bare') return (f.store(cell, at, 4), f.jump(rowEnd));
        const stop = f.let(I32.byteAt(at));
        f.if(stop.ne(OPENERS[style][0]), () => {
          f.store(cell, at, 4);
          f.jumpIfAny([stop.eq(LF), stop.eq(CR)], rowEnd);
          f.increase(at);
          f.returnIf(at.ge(end), LEAVE);
          f.jump(nextBlock);
        });

        const start = I32.at(cell);
        if (style === 'dump') {
          const isNull = at.eq(start).and(I32.twoBytesAt(at).eq(DUMP_NULL));
          f.returnIf(isNull.and(I32.byteAt(at, 2).isOneOf([delimiter, LF, CR])).isZero(), LEAVE);
          return f.increase(at, 2);
        }
        const afterPadding = at.eq(start.add(1)).and(I32.byteAt(start).eq(SPACE)).and(cell.ne(cells));
        const opensCell = padded ? at.eq(start).or(afterPadding) : at.eq(start);
        f.if(opensCell.isZero(), () => (f.increase(at), f.jump(nextBlock)));
        f.doWhile(() => {
          const { closing, hasBreaks } = f.inline(readQuoted, { start: at.add(1), cell });
          if (doubtsQuotes) {
            const [before, after] = [cell.sub(cells), lastCell.sub(cell)].map((bytes) =>
              bytes.divU(CELL_BYTES),
            ) as [I32, I32];
            f.if(hasBreaks, () =>
              f.returnIf(
                f.call(mayHoldRows(delimiter), { start: at, end: closing, before, after }).mayHold,
                LEAVE,
              ),
            );
          }
          f.set(at, closing.add(1));
          f.returnIf(at.ge(end), LEAVE);
          f.jumpIf(I32.byteAt(at).ne(delimiter), rowEnd);
          f.increase(at);
          f.increase(cell, CELL_BYTES);
          f.returnIf(cell.gt(lastCell), LEAVE);
          f.store(cell, at);
          return I32.byteAt(at).eq(QUOTE);
        });
      });
      f.returnIf(cell.ne(lastCell), LEAVE);
      f.block((ends) => {
        f.jumpIfAny(
          rowEnds.map((byte) => I32.byteAt(at).eq(byte)),
          ends,
        );
        f.return(LEAVE);
      });
      if (padded) {
        f.while(cell.gt(cells), () => {
          const start = f.let(I32.at(cell));
          f.store(
            cell,
            start.add(
              I32.byteAt(start)
                .eq(SPACE)
                .and(I32.byteAt(start.sub(1)).ne(QUOTE)),
            ),
          );
          f.increase(cell, -CELL_BYTES);
        });
      }
      f.return({ next: at.add(I32.twoBytesAt(at).eq(CR | (LF << 8))).add(1) });
    },
  );

/** Ends a cell at each delimiter of a block, up to its first stop. Gives the bits of those. */
function noteDelimiters(
  f: Body<typeof RESULTS>,
  at: I32,
  cell: I32,
  delimiter: number,
  stopsIn: (bytes: V128) => V128,
): I64 {
  const block = blockAt(f, at);
  const bitsOf = (test: (bytes: V128) => V128) => f.let(maskOfBlock(block.map(test)));
  const [delimiters, others] = [bitsOf((bytes) => bytes.eq(delimiter)), bitsOf(stopsIn)];
  f.set(delimiters, delimiters.and(others.sub(1)).and(others.xor(-1)));
  const next = f.let(cell);
  f.increase(cell, delimiters.popcnt().narrow().mul(CELL_BYTES));
  // One store sets a cell's end, and the next one's start just after it.
  const BOTH = 2 ** 32 + 1;
  const base = f.let(
    at
      .widen()
      .mul(BOTH)
      .add(2 ** 32),
  );
  f.doWhile(() => {
    for (let index = 0; index < UNROLLED; index++) {
      f.store(next, delimiters.ctz().mul(BOTH).add(base), 4 + index * CELL_BYTES);
      f.set(delimiters, delimiters.and(delimiters.sub(1)));
    }
    f.increase(next, UNROLLED * CELL_BYTES);
    return delimiters.ne(0);
  });
  return others;
}
