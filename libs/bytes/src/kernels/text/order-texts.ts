import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';

/** These start U+E000 to U+FFFF, which in UTF-16 come after the characters of four bytes. */
const LATE_BYTES = [0xee, 0xef];

/** Below, at or above zero, as JavaScript orders the two texts. */
export const orderTexts = kernel(
  'orderTexts',
  { ...SPAN, other: I32, otherEnd: I32 },
  { order: I32 },
  (f, { start, end, other, otherEnd }) => {
    const rank = (byte: I32) => byte.add(byte.isOneOf(LATE_BYTES).shl(8));
    f.while(start.lt(end).and(other.lt(otherEnd)), () => {
      const [ours, theirs] = [f.let(I32.byteAt(start)), f.let(I32.byteAt(other))];
      f.returnIf(ours.ne(theirs), { order: rank(ours).sub(rank(theirs)) });
      f.increase(start);
      f.increase(other);
    });
    f.return({ order: end.sub(start).sub(otherEnd.sub(other)) });
  },
);
