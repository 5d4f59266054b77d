import { QUOTE, SPACE } from '../../ascii';
import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { copy, put, SPAN } from '../spans';
import { passString } from './read-string';
import { textAt } from './unescape';
import { writeString } from './write-string';

/** Copies checked JSON without white space, and with strings as `JSON.stringify` spells them. Gives 0 for half a character. */
export const writeCompact = kernel(
  'writeCompact',
  { o: I32, ...SPAN },
  { o: I32 },
  (f, { o, start: at, end }) => {
    f.while(at.lt(end), (_, again) => {
      const byte = f.let(I32.byteAt(at));
      f.if(byte.ne(QUOTE), () => {
        put(f, o, byte);
        f.set(o, o.sub(byte.le(SPACE)));
        f.increase(at);
        f.jump(again);
      });
      const closing = f.let(at.add(1));
      f.block((written) => {
        passString(f, closing, written, (place) => {
          f.returnIf(place.isZero(), { o: 0 });
          f.set(o, f.call(writeString, { o, ...textAt(place) }).o);
          f.jump(written);
        });
        copy(f, o, { start: at, end: closing.add(1) });
      });
      f.set(at, closing.add(1));
    });
    f.return({ o });
  },
);
