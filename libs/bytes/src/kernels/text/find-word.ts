import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { SPAN, vectorPrefix, wordPrefix } from '../spans';
import { sameBytes } from './same-bytes';

/** A hash table of texts starts with the mask of its entries' offsets. */
export const TABLE_HEAD = 16;

/** Each starts with the text's first sixteen bytes. `size` is one more than the text's, and 0 in a free entry. */
export const ENTRY = { size: 16, text: 20, value: 24, extra: 28, bytes: 32 };

const FACTORS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f] as const;
/** The lowest bits of a product are poorly mixed. */
const DROPPED_BITS = 6;

/** What `findWord` works out: from the first sixteen bytes, the size, and the last four of a longer text. */
export function hashOf(text: Buffer): number {
  const head = Buffer.concat([text], VECTOR_BYTES);
  const seed = text.length + (text.length > VECTOR_BYTES ? text.readInt32LE(text.length - 4) : 0);
  const sum =
    FACTORS.reduce((sum, factor, lane) => sum + Math.imul(head.readInt32LE(4 * lane), factor), seed) | 0;
  return Math.imul(sum ^ (sum >>> 15), FACTORS[0]) >>> DROPPED_BITS;
}

/** The entry of a text, or 0. */
export const findWord = kernel(
  'findWord',
  { ...SPAN, table: I32 },
  { entry: I32 },
  (f, { start, end, table }) => {
    const size = f.let(end.sub(start));
    const [isLong, headSize] = [f.let(size.gt(VECTOR_BYTES)), f.let(size.min(VECTOR_BYTES))];
    const lanes = [0, 8]
      .map((offset) => f.let(wordPrefix(start, headSize, offset)))
      .flatMap((word) => [word.narrow(), word.shrU(32).narrow()]);
    const seed = size.add(isLong.choose(I32.at(end.sub(4)), I32.of(0)));
    const sum = f.let(lanes.reduce((sum, lane, index) => sum.add(lane.mul(FACTORS[index]!)), seed));
    const offset = f.let(sum.xor(sum.shrU(15)).mul(FACTORS[0]).shrU(DROPPED_BITS));
    const head = f.let(vectorPrefix(start, headSize));
    f.loop(() => {
      const entry = f.let(table.add(offset.and(I32.at(table))).add(TABLE_HEAD));
      const stored = f.let(I32.at(entry, ENTRY.size));
      f.if(
        V128.at(entry)
          .eq(head)
          .mask()
          .eq(0xffff)
          .and(stored.eq(size.add(1))),
        () => {
          f.returnIf(isLong.isZero(), { entry });
          f.returnIf(f.inline(sameBytes, { start, end, other: I32.at(entry, ENTRY.text) }).isSame, { entry });
        },
      );
      f.returnIf(stored.isZero(), { entry: 0 });
      f.increase(offset, ENTRY.bytes);
    });
  },
);
