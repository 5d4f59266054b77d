import { I32, I64, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN } from '../spans';
import { characterSize } from './utf8';

/** Where the text is after so many characters, or its end. */
export const skipCharacters = kernel(
  'skipCharacters',
  { ...SPAN, count: I64 },
  { at: I32 },
  (f, { start: at, end, count }) => {
    f.returnIf(count.ge(end.sub(at).widen()), { at: end });
    const left = f.let(count.gt(0).choose(count.narrow(), I32.of(0)));
    f.while(left.gt(0).and(at.lt(end)), () => {
      const ascii = f.let(
        V128.at(at)
          .mask()
          .or(1 << VECTOR_BYTES)
          .ctz(),
      );
      f.set(ascii, ascii.min(left));
      f.increase(at, ascii.isZero().choose(characterSize(f.let(I32.byteAt(at))), ascii));
      f.set(left, left.sub(ascii).sub(ascii.isZero()));
    });
    f.return({ at: at.min(end) });
  },
);
