import { VECTOR_BYTES } from '../../wasm/expressions';
import { ENTRY, hashOf, TABLE_HEAD } from './find-word';

// Fills the tables that `findWord` searches.

export interface Word {
  readonly text: Buffer;
  /** Where that text lies in memory. */
  readonly address: number;
  readonly value: number;
  readonly extra?: number;
}

/** A table that stays at most half full with so many words. */
export function emptyTable(words: number): Buffer {
  const entryBytes = ENTRY.bytes * 2 ** Math.ceil(Math.log2(2 * words + 2));
  const table = Buffer.alloc(TABLE_HEAD + entryBytes);
  table.writeInt32LE(entryBytes - ENTRY.bytes);
  return table;
}

/** Of two equal words, the one that was added first is found. Gives the entry's offset in the table. */
export function addWord(table: Buffer, word: Word): number {
  const mask = table.readInt32LE();
  let offset = hashOf(word.text) & mask;
  while (table.readInt32LE(TABLE_HEAD + offset + ENTRY.size) !== 0) offset = (offset + ENTRY.bytes) & mask;
  writeEntry(table.subarray(TABLE_HEAD + offset), word);
  return TABLE_HEAD + offset;
}

export function writeEntry(entry: Buffer, { text, address, value, extra = 0 }: Word): void {
  text.copy(entry, 0, 0, VECTOR_BYTES);
  entry.writeInt32LE(text.length + 1, ENTRY.size);
  entry.writeInt32LE(address, ENTRY.text);
  entry.writeInt32LE(value, ENTRY.value);
  entry.writeInt32LE(extra, ENTRY.extra);
}
