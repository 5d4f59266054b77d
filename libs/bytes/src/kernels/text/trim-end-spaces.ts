import { SPACE } from '../../ascii';
import { V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';

export const trimEndSpaces = kernel('trimEndSpaces', SPAN, SPAN, (f, { start, end }) => {
  f.doWhile(() => {
    const others = V128.at(end.sub(VECTOR_BYTES)).eq(SPACE).mask().xor(0xffff);
    const spaces = f.let(others.clz().sub(32 - VECTOR_BYTES));
    f.set(end, end.sub(spaces));
    return spaces.eq(VECTOR_BYTES).and(start.lt(end));
  });
  f.return({ start, end: start.lt(end).choose(end, start) });
});
