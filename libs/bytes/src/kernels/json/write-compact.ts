import { QUOTE, SPACE } from '../../ascii';
import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { copy, put, SPAN } from '../spans';
import { readString } from './read-string';

/** Copies JSON that has been checked, without the white space between its values. */
export const writeCompact = kernel(
  'writeCompact',
  { o: I32, ...SPAN },
  { o: I32 },
  (f, { o, start: at, end }) => {
    f.while(at.lt(end), (_, again) => {
      const byte = f.let(I32.byteAt(at));
      f.increase(at);
      f.jumpIf(byte.le(SPACE), again);
      put(f, o, byte);
      f.jumpIf(byte.ne(QUOTE), again);
      const after = f.let(f.inline(readString, { at }).end.add(1));
      copy(f, o, { start: at, end: after });
      f.set(at, after);
    });
    f.return({ o });
  },
);
