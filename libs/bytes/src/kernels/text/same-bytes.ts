import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { lanesBefore, SPAN } from '../spans';

/** Whether a text's bytes are also at `other`. */
export const sameBytes = kernel(
  'sameBytes',
  { ...SPAN, other: I32 },
  { isSame: I32 },
  (f, { start, end, other }) => {
    f.doWhile(() => {
      f.returnIf(V128.at(start).eq(V128.at(other)).mask().xor(-1).and(lanesBefore(start, end)), {
        isSame: 0,
      });
      f.increase(start, VECTOR_BYTES);
      f.increase(other, VECTOR_BYTES);
      return start.lt(end);
    });
    f.return({ isSame: 1 });
  },
);
