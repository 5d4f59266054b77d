import { nanosecondsOf, preciseDate } from '@fieldcast/core/runtime';
import { SCRATCH } from '../memory-map';

// How values pass between a module and JavaScript: through memory, a few words each.

/** What a call into JavaScript comes to. */
export const HOST_STATUS = { leave: 0, value: 1, null: 2 };

/** What only JavaScript can hold, by the handle that a module has for it. */
export type Held = Map<number, unknown>;

/** Makes one call, with its arguments and result at their places in memory, and gives its status. */
export type HostSite = (memory: Buffer, held: Held) => number;

export type Decode = (memory: Buffer, held: Held) => unknown;

export const WORD = 8;

export type PassedType = 'boolean' | 'integer' | 'bigint' | 'float' | 'text' | 'date' | 'foreign';

type Codec = {
  decode(this: void, memory: Buffer, at: number, held: Held): unknown;
  /** False if the value is not of the type. */
  encode(this: void, memory: Buffer, at: number, value: unknown, held: Held): boolean;
};

const NUMBER: Codec = {
  decode: (memory, at) => memory.readDoubleLE(at),
  encode: (memory, at, value) => typeof value === 'number' && memory.writeDoubleLE(value, at) > 0,
};

/** Each type takes two words at most. Integers travel as floats, which spares a BigInt. */
export const CODECS: Record<PassedType, Codec> = {
  boolean: {
    decode: (memory, at) => memory[at] === 1,
    encode: (memory, at, value) => typeof value === 'boolean' && memory.writeInt32LE(Number(value), at) > 0,
  },
  integer: {
    ...NUMBER,
    encode: (memory, at, value, held) =>
      Number.isSafeInteger(value) && NUMBER.encode(memory, at, value, held),
  },
  float: NUMBER,
  bigint: {
    decode: (memory, at) => memory.readBigInt64LE(at),
    encode: (memory, at, value) =>
      typeof value === 'bigint' &&
      BigInt.asIntN(64, value) === value &&
      memory.writeBigInt64LE(value, at) > 0,
  },
  text: {
    decode: (memory, at) => memory.toString('utf8', memory.readInt32LE(at), memory.readInt32LE(at + WORD)),
    encode(memory, at, value) {
      const span = typeof value === 'string' && keepText(memory, value);
      if (!span) return false;
      memory.writeInt32LE(span[0], at);
      return memory.writeInt32LE(span[1], at + WORD) > 0;
    },
  },
  date: {
    decode: (memory, at) => preciseDate(memory.readDoubleLE(at), memory.readDoubleLE(at + WORD)),
    encode(memory, at, value) {
      memory.writeDoubleLE(Date.prototype.getTime.call(value), at);
      memory.writeDoubleLE(nanosecondsOf(value as Date), at + WORD);
      return !Number.isNaN(memory.readDoubleLE(at));
    },
  },
  foreign: {
    decode: (memory, at, held) => held.get(memory.readInt32LE(at)),
    // The module has put the call's own handle there.
    encode: (memory, at, value, held) => (held.set(memory.readInt32LE(at), value), true),
  },
};

/** Puts a text among the row's other texts, unless it has no UTF-8 or there is no room. */
export function keepText(memory: Buffer, text: string): [start: number, end: number] | undefined {
  const start = memory.readInt32LE(SCRATCH.next);
  if (start + 3 * text.length > SCRATCH.end) return undefined;
  const size = memory.write(text, start);
  if (size !== text.length && /\p{Surrogate}/u.test(text)) return undefined;
  memory.writeInt32LE(start + size, SCRATCH.next);
  return [start, start + size];
}
