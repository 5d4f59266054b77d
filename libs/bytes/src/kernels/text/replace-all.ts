import { SCRATCH } from '../../memory-map';
import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { copy, ensureRoom, keep, reserve, sizeOf, SPAN, type Span } from '../spans';
import { search, TEXT_AND_PART } from './search';

export const replaceAll = kernel(
  'replaceAll',
  { ...TEXT_AND_PART, other: I32, otherEnd: I32 },
  SPAN,
  (f, { start, end, part, partEnd, other, otherEnd }) => {
    f.returnIf(part.eq(partEnd), { start, end });
    const result = reserve(f, 0);
    const o = f.let(result);
    const append = (text: Span) => (ensureRoom(f, SCRATCH, o, sizeOf(text)), copy(f, o, text));
    f.loop((done) => {
      const { at } = f.call(search('first'), { start, end, part, partEnd });
      append({ start, end: f.let(at.choose(at, end)) });
      f.jumpIf(at.isZero(), done);
      append({ start: other, end: otherEnd });
      f.set(start, at.add(partEnd.sub(part)));
    });
    keep(f, o);
    f.return({ start: result, end: o });
  },
);
