import { I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';
import { search, TEXT_AND_PART } from './search';

/** The piece of a text at a position between its separators. If there is none, it is empty, and `count` says how many there are. */
export const splitPart = kernel(
  'splitPart',
  { ...TEXT_AND_PART, position: I64 },
  { ...SPAN, count: I32 },
  (f, { start, end, part, partEnd, position }) => {
    const count = f.let(I32.of(0));
    f.loop(() => {
      const found = f.let(I32.of(0));
      f.if(part.ne(partEnd), () => f.set(found, f.call(search('first'), { start, end, part, partEnd }).at));
      f.returnIf(position.eq(count.widen()), { start, end: found.choose(found, end), count });
      f.increase(count);
      f.returnIf(found.isZero(), { start: end, end, count });
      f.set(start, found.add(partEnd.sub(part)));
    });
  },
);
