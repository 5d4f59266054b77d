import { BACKSLASH, byteOf, QUOTE, SPACE, wordOf, ZERO } from '../../ascii';
import { I32, I64, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { NAMED_CONTROLS } from '../byte-classes';
import { put, SPAN } from '../spans';
import { escapedBytes } from './unescape';

/** Writes text as `JSON.stringify` does. */
export const writeString = kernel(
  'writeString',
  { o: I32, ...SPAN },
  { o: I32 },
  (f, { o, start: at, end }) => {
    put(f, o, QUOTE);
    f.loop((_, again) => {
      const bytes = f.let(V128.at(at));
      f.store(o, bytes);
      const [plain, rest] = [
        f.let(
          escapedBytes(bytes)
            .or(1 << VECTOR_BYTES)
            .ctz(),
        ),
        f.let(end.sub(at)),
      ];
      f.if(plain.ge(rest), () => {
        f.storeByte(o.add(rest), QUOTE);
        f.return({ o: o.add(rest).add(1) });
      });
      f.if(
        plain.eq(VECTOR_BYTES),
        () => (f.increase(at, VECTOR_BYTES), f.increase(o, VECTOR_BYTES), f.jump(again)),
      );
      f.increase(o, plain);
      const byte = f.let(I32.byteAt(at.add(plain)));
      f.increase(at, plain.add(1));

      const letter = f.let(
        Object.entries(NAMED_CONTROLS).reduce(
          (other, [named, control]) => byte.eq(byteOf(control)).choose(I32.of(byteOf(named)), other),
          byte,
        ),
      );
      f.if(letter.ge(SPACE), () => (put(f, o, BACKSLASH), put(f, o, letter), f.jump(again)));
      const low = f.let(byte.and(15));
      f.store(o, I64.of(wordOf('\\u00')));
      f.storeByte(o, byte.shrU(4).add(ZERO), 4);
      f.storeByte(o, low.add(low.lt(10).choose(I32.of(ZERO), I32.of(byteOf('a') - 10))), 5);
      f.increase(o, 6);
    });
  },
);
