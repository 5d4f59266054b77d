import { CR, LF } from '../../ascii';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { lanesBefore, SPAN } from '../spans';

/** Counts line breaks, CRLF as one. The byte before the text must be no CR, unless it is that of a CRLF. */
export const countBreaks = kernel('countBreaks', SPAN, { count: I32 }, (f, { start, end }) => {
  const count = f.let(I32.of(0));
  f.doWhile(() => {
    const bytes = f.let(V128.at(start));
    const loneFeeds = bytes
      .eq(LF)
      .mask()
      .and(V128.at(start.sub(1)).eq(CR).mask().xor(-1));
    f.increase(count, bytes.eq(CR).mask().or(loneFeeds).and(lanesBefore(start, end)).popcnt());
    f.increase(start, VECTOR_BYTES);
    return start.lt(end);
  });
  f.return({ count });
});
