import type { Body } from '../../wasm/body';
import { I32, I64 } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { sizeOf, type Span, wordPrefix } from '../spans';

// A few short words get a hash table in which no two meet, so finding one takes a comparison and no branch.

const MOST_WORDS = 16;
/** A key is a word's bytes, with its size plus 1 in the eighth. So no key is that of an empty slot. */
const LONGEST = 7;
const SLOT = { key: 0, value: 8, bytes: 16 };
const SLOT_BITS = 6;
const [MIXER, MOST_TRIES] = [0x9e3779b1, 200];

/** Undefined if the words do not suit. Of two equal words, the first counts. */
export function shortWordTable(
  words: readonly { readonly text: Buffer; readonly value: number }[],
): { bytes: Buffer; factor: number } | undefined {
  if (words.length > MOST_WORDS || words.some(({ text }) => text.length > LONGEST)) return undefined;
  const [bytes, key] = [Buffer.alloc(SLOT.bytes << SLOT_BITS), Buffer.alloc(8)];
  const fitsWith = (factor: number) =>
    words.every(({ text, value }) => {
      key.fill(0).set(text);
      key[LONGEST] = text.length + 1;
      const folded = key.readInt32LE(0) + Math.imul(key.readInt32LE(4), MIXER);
      const at = (Math.imul(folded, factor) >>> (32 - SLOT_BITS)) * SLOT.bytes;
      if (bytes[at + LONGEST] !== 0) return key.equals(bytes.subarray(at, at + key.length));
      bytes.set(key, at);
      return bytes.writeInt32LE(value, at + SLOT.value);
    });
  for (let tries = 0, factor = MIXER; tries < MOST_TRIES; tries++, factor = Math.imul(factor, MIXER)) {
    bytes.fill(0);
    if (fitsWith(factor)) return { bytes, factor };
  }
  return undefined;
}

/** The value of the word that a text is, or -1. */
export function findShortWord<R extends Types>(f: Body<R>, text: Span, table: number, factor: number): I64 {
  const size = f.let(sizeOf(text));
  const sized = wordPrefix(text.start, size.and(LONGEST)).or(size.add(1).widen().shl(56));
  const key = f.let(size.gtU(LONGEST).choose(I64.of(-1), sized));
  const folded = key.narrow().add(key.shrU(32).narrow().mul(MIXER));
  const slot = f.let(
    folded
      .mul(factor)
      .shrU(32 - SLOT_BITS)
      .mul(SLOT.bytes),
  );
  return I64.at(slot, table + SLOT.key)
    .eq(key)
    .choose(I32.at(slot, table + SLOT.value).widen(), I64.of(-1));
}
