// What the JSON reader is told of a type, and what it notes of each value. Both are 32-bit words in memory.

/** How to read an object or array. The shape at address 0 only checks it. */
export const SHAPE = {
  kind: 0,
  /**
   * For a record: the table of its keys. An entry's `value` is the offset of a slot, and its `extra` a shape.
   * For variants: the table of the values that choose, each with its case's shape.
   */
  keys: 4,
  /**
   * For a record: the size of its slots together. For a list or dictionary: the shape of its items. For
   * variants: the shape of a record that has only the field that chooses.
   */
  content: 8,
  /** For a record with extra keys: the offset of the slot that has them as its items. */
  extras: 12,
  /** The leads that have opened it where the reader started with it, and the chunk that they are of. */
  guesses: 16,
  chunk: 32,
  bytes: 48,
};
export const SHAPE_KIND = { any: 0, record: 1, list: 2, dictionary: 3, variants: 4 };

/** In place of a slot's offset: for a value that nothing reads, for an item or extra key, and for a container's end. */
export const [IGNORED, EXTRA, CLOSES] = [-1, -2, -3];

/**
 * A value from `start` to `end`, a string's without its quotes. In `content`, a record has the slots of its
 * fields, a list or dictionary its first item, and a string with escapes the `place` that `unescape` gave.
 */
export const SLOT = { start: 0, end: 4, kind: 8, content: 12, bytes: 16 };

/** An item starts with its slot. */
export const ITEM = { keyStart: 16, keyEnd: 20, next: 24, bytes: 32 };

/** A slot of zeros is that of an absent key. */
export const KIND = {
  absent: 0,
  null: 1,
  false: 2,
  true: 3,
  number: 4,
  text: 5,
  escapedText: 6,
  object: 7,
  array: 8,
};
