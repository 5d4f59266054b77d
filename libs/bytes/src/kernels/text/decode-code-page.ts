import { TABLES } from '../../memory-map';
import type { Body } from '../../wasm/body';
import { I32, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { BLOCK_BYTES, blockAt, maskOfBlock, SPAN } from '../spans';

const RESULTS = { at: I32, o: I32 };

/** Turns bytes into UTF-8 by the code page's table. It stops, `at` a byte that has no entry. */
export const decodeCodePage = (keepsAscii: boolean) =>
  kernel(`decodeCodePage(${keepsAscii})`, { ...SPAN, o: I32 }, RESULTS, (f, { start: at, end, o }) => {
    // A block is copied whole, and its rest again after each wide character.
    const copyBlock = (from: I32, to: I32) =>
      blockAt(f, from).map((bytes, index) => (f.store(to, bytes, index * VECTOR_BYTES), bytes));
    if (keepsAscii) {
      f.while(at.add(BLOCK_BYTES).le(end), () => {
        const wide = f.let(maskOfBlock(copyBlock(at, o)));
        f.while(wide.ne(0), () => {
          const lane = f.let(wide.ctz().narrow());
          const size = putCharacter(f, f.let(at.add(lane)), f.let(o.add(lane)));
          copyBlock(f.let(at.add(lane).add(1)), f.let(o.add(lane).add(size)));
          f.increase(o, size.sub(1));
          f.set(wide, wide.and(wide.sub(1)));
        });
        f.increase(at, BLOCK_BYTES);
        f.increase(o, BLOCK_BYTES);
      });
    }
    f.while(at.lt(end), () => (f.increase(o, putCharacter(f, at, o)), f.increase(at)));
    f.return({ at, o });
  });

/** Gives its size. */
function putCharacter(f: Body<typeof RESULTS>, at: I32, o: I32): I32 {
  const entry = f.let(I32.at(I32.byteAt(at).shl(2), TABLES.codePage));
  f.returnIf(entry.isZero(), { at, o });
  f.store(o, entry);
  return f.let(entry.shrU(24));
}
