import { QUOTE, SPACE } from '../../ascii';
import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { copy, put, SPAN } from '../spans';
import { passString } from './read-string';
import { unescape } from './unescape';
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
      const [closing, isPlain] = [f.let(at.add(1)), f.let(I32.of(1))];
      f.block((passed) => passString(f, closing, passed, () => f.set(isPlain, 0)));
      f.if(
        isPlain,
        () => copy(f, o, { start: at, end: closing.add(1) }),
        () => {
          const text = f.call(unescape, { start: at.add(1), end: closing });
          f.returnIf(text.start.isZero(), { o: 0 });
          f.set(o, f.call(writeString, { o, ...text }).o);
        },
      );
      f.set(at, closing.add(1));
    });
    f.return({ o });
  },
);
