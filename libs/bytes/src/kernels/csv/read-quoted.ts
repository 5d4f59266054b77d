import { CR, LF, QUOTE } from '../../ascii';
import { REGISTERS } from '../../memory-map';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { keep, lowBits, put, reserve, SPAN } from '../spans';
import { countBreaks } from '../text/count-breaks';

/** Copies a cell's text with each pair of quotes as one. A quote before the copy shows that it was quoted. */
const undoubleQuotes = kernel('undoubleQuotes', SPAN, SPAN, (f, { start: at, end }) => {
  const o = reserve(f, end.sub(at).add(1));
  put(f, o, QUOTE);
  const start = f.let(o);
  f.doWhile(() => {
    const bytes = f.let(V128.at(at));
    f.store(o, bytes);
    const quotes = f.let(bytes.eq(QUOTE).mask());
    const count = f.let(
      quotes
        .or(1 << (VECTOR_BYTES - 1))
        .ctz()
        .add(1),
    );
    f.set(count, count.min(f.let(end.sub(at))));
    f.increase(o, count);
    f.increase(at, count.add(quotes.ne(0)));
    return at.lt(end);
  });
  keep(f, o);
  f.return({ start, end: o });
});

/**
 * Reads from after an opening quote into a cell, and gives the position of the closing one. A quote after the
 * input ends the search.
 */
export const readQuoted = kernel(
  'readQuoted',
  { start: I32, cell: I32 },
  { closing: I32, hasBreaks: I32 },
  (f, { start, cell }) => {
    const [at, breaks, isDoubled] = [f.let(start), f.let(I32.of(0)), f.let(I32.of(0))];
    f.loop((closed, again) => {
      const bytes = f.let(V128.at(at));
      const [quotes, found] = [f.let(bytes.eq(QUOTE).mask()), f.let(bytes.isWithin(LF, CR).mask())];
      f.if(quotes.isZero(), () => {
        f.set(breaks, breaks.or(found));
        f.increase(at, VECTOR_BYTES);
        f.jump(again);
      });
      f.set(breaks, breaks.or(found.and(lowBits(quotes.ctz()))));
      f.increase(at, quotes.ctz());
      f.jumpIf(I32.byteAt(at, 1).ne(QUOTE), closed);
      f.set(isDoubled, 1);
      f.increase(at, 2);
    });
    const text = { start, end: f.let(at) };
    f.if(breaks, () =>
      f.store(REGISTERS.breaks, f.call(countBreaks, text).count.add(I32.at(REGISTERS.breaks))),
    );
    f.if(isDoubled, () => {
      const copied = f.call(undoubleQuotes, text);
      f.set(text.start, copied.start);
      f.set(text.end, copied.end);
    });
    f.store(cell, text.start);
    f.store(cell, text.end, 4);
    f.return({ closing: at, hasBreaks: breaks });
  },
);
