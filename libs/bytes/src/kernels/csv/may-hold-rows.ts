import { CR, LF } from '../../ascii';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { lanesBefore, SPAN } from '../spans';

/** Whether a cell's first line has the delimiters that its row has `after` it, and its last line those `before` it. */
export const mayHoldRows = (delimiter: number) =>
  kernel(
    `mayHoldRows(${delimiter})`,
    { ...SPAN, before: I32, after: I32 },
    { mayHold: I32 },
    (f, { start, end, before, after }) => {
      const [at, count] = [f.let(start), f.let(I32.of(0))];
      f.doWhile(() => {
        f.increase(count, V128.at(at).eq(delimiter).mask().and(lanesBefore(at, end)).popcnt());
        f.increase(at, VECTOR_BYTES);
        return at.lt(end);
      });
      f.returnIf(count.lt(before.add(after)), { mayHold: 0 });

      const countLine = (edge: I32, step: number, wanted: I32) =>
        f.while(
          edge
            .ge(start)
            .and(edge.lt(end))
            .and(I32.byteAt(edge).isOneOf([LF, CR]).isZero()),
          () => {
            f.set(wanted, wanted.sub(I32.byteAt(edge).eq(delimiter)));
            f.increase(edge, step);
          },
        );
      countLine(f.let(start), 1, after);
      countLine(f.let(end.sub(1)), -1, before);
      f.return({ mayHold: before.le(0).and(after.le(0)) });
    },
  );
