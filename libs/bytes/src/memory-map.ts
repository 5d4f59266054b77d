/*
 * Each thread has one memory, which all kernels and pairs share:
 *
 *   registers | tables | arenas | its shared conversions' data | the pair's data | input | output
 *
 * The output comes last, so a row that outgrows it traps, and no write needs a check. Kernels read and
 * write up to OVERRUN bytes past what they are given.
 */

export const OVERRUN = 128;

/** The first bytes stay zero: no text starts there, and they are the JSON reader's shape for any value. */
let used = 16;
const take = (bytes: number) => (used += Math.ceil(bytes / 16) * 16) - Math.ceil(bytes / 16) * 16;

/** Set after each whole row, so they hold even after a trap. */
export const REGISTERS = {
  read: take(4),
  written: take(4),
  records: take(4),
  filtered: take(4),
  lines: take(4),
  /** Where the current row ends, and the line breaks within it. */
  rowEnd: take(4),
  breaks: take(4),
  watchFormulas: take(4),
  /** Differs for each chunk that is loaded, and is never 0. */
  chunk: take(4),
  freeLead: take(4),
};

/** Takes what the JSON reader notes of values that nothing reads. */
export const SPARE_SLOT = take(16);

export const TABLES = {
  /** 10⁰ to 10¹⁹, as i64. */
  tens: take(20 * 8),
  /** 10⁰ to 10²², which are exact as f64. */
  floatTens: take(23 * 8),
  /** 5⁰ to 5²², as i64. */
  fives: take(23 * 8),
  /** Sixteen bytes of 255 and sixteen of 0, to load a mask from. */
  prefixMask: take(32),
  /** The same, the other way round. */
  suffixMask: take(32),
  /** Each number below 10,000, as four digits. */
  fourDigits: take(4 * 10_000),
  /** For each byte, its `BYTE_CLASS` bits. */
  byteClasses: take(256),
  /** For each byte, what it means after a backslash in JSON, or 0. */
  unescaped: take(256),
  /** For each byte, its value as a hexadecimal digit, or 255. */
  hexDigits: take(256),
  /** The numbers 0 to 15 between sixteens of 128, to load a swizzle from that moves all lanes alike. */
  lanes: take(48),
  /** Swizzles that take the digits from an amount's end: by its places, and then the same for grouped digits. */
  amountDigits: take(2 * 16 * 16),
  /** Swizzles that drop an amount's separators: by where its whole part ends, and by their count. */
  ungrouped: take(17 * 4 * 16),
  /** For each byte of a code page, its character. See `characterEntry`. */
  codePage: take(256 * 4),
  /** For each code point below 65,536, its other case, or 0 until it has been asked for. */
  upperCase: take(4 << 16),
  lowerCase: take(4 << 16),
};

/** What has stood before JSON values in this chunk, and a hash table of that. See `kernels/json/leads.ts`. */
export const LEADS = { count: 4096, bytes: 160, start: take(4096 * 160), index: take(4096 * 4) };

/** The JSON containers that are open. */
export const LEVELS = { count: 64, bytes: 32, start: take(64 * 32) };

/** Up to three bytes of UTF-8, with their count in the fourth. */
export const characterEntry = (bytes: Buffer): number =>
  bytes.readUIntLE(0, bytes.length) | (bytes.length << 24);

/** Room for what a row makes on its way. `next` is the register that says how far it is used. */
export interface Arena {
  readonly next: number;
  readonly start: number;
  readonly end: number;
}

const ARENA_REGISTERS = take(16);
const arena = (index: number, bytes: number): Arena => {
  const start = take(bytes + 2 * OVERRUN) + OVERRUN;
  return { next: ARENA_REGISTERS + 4 * index, start, end: start + bytes };
};

/** For kernels and the host. */
export const SCRATCH = arena(0, 1 << 21);
/** For texts made of pieces. Working out a piece may need another such text, which goes in the next. */
export const WORKBENCHES = [1, 2, 3].map((index) => arena(index, 1 << 18));

const CONVERSION_BYTES = 8 << 20;
/**
 * Each shared conversion has a place of its own here, which is filled when a pair that calls it moves in. A module that
 * shares none has the data of its late functions here.
 */
export const CONVERSIONS = { start: take(CONVERSION_BYTES), end: used };

export const DATA_START = take(0);
