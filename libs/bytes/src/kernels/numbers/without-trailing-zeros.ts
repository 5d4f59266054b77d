import { POINT, ZERO } from '../../ascii';
import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';

/** Where a decimal ends without the zeros that end its fraction, and without a point that is then last. */
export const withoutTrailingZeros = kernel(
  'withoutTrailingZeros',
  SPAN,
  { end: I32 },
  (f, { start, end }) => {
    f.while(start.lt(end).and(I32.byteAt(start).ne(POINT)), () => f.increase(start));
    f.while(start.lt(end).and(I32.byteAt(end.sub(1)).le(ZERO)), () => f.increase(end, -1));
    f.return({ end });
  },
);
