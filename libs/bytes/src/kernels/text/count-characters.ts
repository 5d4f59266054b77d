import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { lanesBefore, SPAN } from '../spans';
import { characterStarts } from './utf8';

export const countCharacters = kernel('countCharacters', SPAN, { count: I32 }, (f, { start, end }) => {
  const count = f.let(I32.of(0));
  f.doWhile(() => {
    f.increase(count, characterStarts(V128.at(start)).and(lanesBefore(start, end)).popcnt());
    f.increase(start, VECTOR_BYTES);
    return start.lt(end);
  });
  f.return({ count });
});
