import { SCRATCH } from '../../memory-map';
import { I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { copy, isEmpty, keep, reserve, sizeOf, SPAN } from '../spans';

export const repeat = kernel('repeat', { ...SPAN, count: I64 }, SPAN, (f, { count, ...text }) => {
  f.returnIf(count.le(0).or(isEmpty(text)), { start: text.start, end: text.start });
  const size = f.let(sizeOf(text).widen().mul(count));
  f.trapIf(count.gtU(SCRATCH.end).or(size.gtU(SCRATCH.end)));
  const start = reserve(f, size.narrow());
  const [o, end] = [f.let(start), f.let(start.add(size.narrow()))];
  f.if(sizeOf(text).eq(1), () => {
    const eight = f.let(I32.byteAt(text.start).widen().mul(0x0101010101010101n));
    f.doWhile(() => (f.store(o, eight), f.increase(o, 8), o.lt(end)));
  });
  f.while(o.lt(end), () => copy(f, o, text));
  keep(f, end);
  f.return({ start, end });
});
