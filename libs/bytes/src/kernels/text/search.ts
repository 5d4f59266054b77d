import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN, type Span } from '../spans';
import { sameBytes } from './same-bytes';

export const TEXT_AND_PART = { ...SPAN, part: I32, partEnd: I32 };

export const withPart = ({ start, end }: Span, part: Span) => ({
  start,
  end,
  part: part.start,
  partEnd: part.end,
});

/** Where `part` stands in the text, or 0. */
export const search = (which: 'first' | 'last') =>
  kernel(`search.${which}`, TEXT_AND_PART, { at: I32 }, (f, { start, end, part, partEnd }) => {
    const last = f.let(end.sub(partEnd.sub(part)));
    const at = f.let(which === 'first' ? start : last);
    f.returnIf(part.eq(partEnd), { at });
    const first = f.let(I32.byteAt(part));
    f.while(which === 'first' ? at.le(last) : at.ge(start), () => {
      f.if(I32.byteAt(at).eq(first), () =>
        f.returnIf(f.inline(sameBytes, { start: part, end: partEnd, other: at }).isSame, { at }),
      );
      f.increase(at, which === 'first' ? 1 : -1);
    });
    f.return({ at: 0 });
  });
