import { ZERO } from '../../ascii';
import { I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { put } from '../spans';
import { tenTo } from './digits';
import { writeInteger } from './write-integer';

const LARGEST_EXPONENT = 18;

/** Writes a number that is not negative, with leading zeros up to `width`. */
export const writePadded = kernel(
  'writePadded',
  { o: I32, value: I64, width: I32 },
  { o: I32 },
  (f, { o, value, width }) => {
    f.while(width.gt(1), (full) => {
      f.increase(width, -1);
      f.jumpIf(value.ge(tenTo(width.min(LARGEST_EXPONENT))), full);
      put(f, o, ZERO);
    });
    f.return(f.call(writeInteger, { o, value }));
  },
);
