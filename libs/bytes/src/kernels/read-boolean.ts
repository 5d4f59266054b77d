import { CASE_BIT, eightOf, wordOf } from '../ascii';
import { I32, I64 } from '../wasm/expressions';
import { kernel } from '../wasm/function';
import { sizeOf, SPAN, wordPrefix } from './spans';

const WORDS = [
  ['false', 'f', 'no', 'n', '0'],
  ['true', 't', 'yes', 'y', '1'],
] as const;
const LONGEST = 5;

/** Gives 1 or 0 for core's words in any case, and -1 for anything else. */
export const readBoolean = kernel('readBoolean', SPAN, { value: I32 }, (f, text) => {
  const size = f.let(sizeOf(text));
  f.returnIf(size.gtU(LONGEST), { value: -1 });
  const word = f.let(wordPrefix(text.start, size));
  // Only a letter has the bit above the case bit.
  f.set(word, word.or(word.shrU(1).and(eightOf(CASE_BIT))).or(size.widen().shl(56)));
  const isAny = (words: readonly string[]) =>
    words
      .map((each) => word.eq(I64.of(wordOf(each) | (BigInt(each.length) << 56n))))
      .reduce((any, next) => any.or(next));
  f.return({ value: isAny(WORDS[1]).shl(1).add(isAny(WORDS[0])).sub(1) });
});
