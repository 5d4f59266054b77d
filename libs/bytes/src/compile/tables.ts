import type { Span } from '../kernels/spans';
import { ENTRY, findWord } from '../kernels/text/find-word';
import { findShortWord, shortWordTable } from '../kernels/text/short-words';
import { addWord, emptyTable } from '../kernels/text/word-table';
import { F64, I32, I64, V128, VECTOR_BYTES } from '../wasm/expressions';
import { type Frame, isWellFormed } from './frame';
import { NeedsGeneralPath } from './needs-general-path';
import type { Value } from './values';

// The IR's tables and lists of words, as data of the module.

type Table = readonly (string | number)[];

export function wordIndex(frame: Frame, text: Span, words: readonly string[]): I64 {
  const {
    f,
    compilation: { data },
  } = frame;
  // No text of the row has half a character.
  const entries = words.flatMap((word, value) =>
    isWellFormed(word) ? { text: Buffer.from(word), value } : [],
  );
  const short = shortWordTable(entries);
  if (short) {
    const address = data.once(`short words ${JSON.stringify(words)}`, () => data.add(short.bytes));
    return findShortWord(f, text, address, short.factor);
  }
  const table = data.once(words, () => {
    const bytes = emptyTable(entries.length);
    for (const word of entries)
      addWord(bytes, { ...word, address: word.text.length > VECTOR_BYTES ? data.add(word.text) : 0 });
    return data.add(bytes);
  });
  const { entry } = f.call(findWord, { start: text.start, end: text.end, table });
  return entry.choose(I32.at(entry, ENTRY.value).widen(), I64.of(-1));
}

export function lookUp(frame: Frame, table: Table, type: 'integer' | 'float' | 'text', index: I32): Value {
  const {
    f,
    compilation: { data },
  } = frame;
  const address = data.once(type === 'text' || table.length > 32 ? table : `${type} ${table.join()}`, () => {
    const bytes = Buffer.alloc(8 * table.length);
    table.forEach((entry, at) => {
      if (typeof entry === 'number')
        return type === 'float'
          ? bytes.writeDoubleLE(entry, 8 * at)
          : bytes.writeBigInt64LE(BigInt(entry), 8 * at);
      if (!isWellFormed(entry)) throw new NeedsGeneralPath('a text holds half a character');
      bytes.writeInt32LE(data.text(entry), 8 * at);
      return bytes.writeInt32LE(data.text(entry) + Buffer.byteLength(entry), 8 * at + 4);
    });
    return data.add(bytes);
  });
  const offset = f.let(index.mul(8));
  if (type === 'text')
    return { type, start: f.let(I32.at(offset, address)), end: f.let(I32.at(offset, address + 4)) };
  return type === 'float'
    ? { type, value: F64.at(offset, address) }
    : { type, value: I64.at(offset, address) };
}

export const isOfShortWords = (table: Table): boolean =>
  table.length <= 1024 &&
  table.every(
    (word) => typeof word === 'string' && Buffer.byteLength(word) < VECTOR_BYTES && isWellFormed(word),
  );

/** Each short word lies in a vector whose last byte is its size, so one move writes it. */
export function writeShortWord({ f, compilation: { data } }: Frame, o: I32, table: Table, index: I32): void {
  const address = data.once(`words ${JSON.stringify(table)}`, () => {
    const bytes = Buffer.alloc(VECTOR_BYTES * table.length);
    table.forEach(
      (word, at) => (bytes[(at + 1) * VECTOR_BYTES - 1] = bytes.write(String(word), at * VECTOR_BYTES)),
    );
    return data.add(bytes);
  });
  const offset = f.let(index.mul(VECTOR_BYTES));
  f.store(o, V128.at(offset, address));
  f.increase(o, I32.byteAt(offset, address + VECTOR_BYTES - 1));
}
