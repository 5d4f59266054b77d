import { TABLES } from '../../memory-map';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';

/** Turns bytes into UTF-8 by the code page's table. It stops, `at` a byte that has no entry. */
export const decodeCodePage = (keepsAscii: boolean) =>
  kernel(
    `decodeCodePage(${keepsAscii})`,
    { ...SPAN, o: I32 },
    { at: I32, o: I32 },
    (f, { start: at, end, o }) => {
      f.while(at.lt(end), (done, again) => {
        if (keepsAscii) {
          const bytes = f.let(V128.at(at));
          f.store(o, bytes);
          const ascii = f.let(
            bytes
              .mask()
              .or(1 << VECTOR_BYTES)
              .ctz(),
          );
          f.if(
            ascii.eq(VECTOR_BYTES),
            () => (f.increase(at, VECTOR_BYTES), f.increase(o, VECTOR_BYTES), f.jump(again)),
          );
          f.increase(at, ascii);
          f.increase(o, ascii);
          f.jumpIf(at.ge(end), done);
        }
        const entry = f.let(I32.at(I32.byteAt(at).shl(2), TABLES.codePage));
        f.returnIf(entry.isZero(), { at, o });
        f.store(o, entry);
        f.increase(o, entry.shrU(24));
        f.increase(at);
      });
      f.return({ at: end, o: o.sub(at.sub(end)) });
    },
  );
