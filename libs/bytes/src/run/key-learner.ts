import type { Schema } from '@fieldcast/core';
import { schemasOf } from '@fieldcast/core/internal';
import { IGNORED } from '../kernels/json/shapes';
import { ENTRY } from '../kernels/text/find-word';
import { addWord, writeEntry } from '../kernels/text/word-table';
import { VECTOR_BYTES } from '../wasm/expressions';

/** What the general path makes of JSON keys that are not a field's very name. */
export interface KeyReader {
  /** The field that the key names, if any. */
  fieldOf(schema: Schema, key: string): string | undefined;
  /** Notes an undeclared key, for a warning. */
  ignore(path: string): void;
}

/** What an entry of a record's table holds. See `SHAPE.keys`. */
export interface KeyPlace {
  readonly value: number;
  readonly extra?: number;
}

/** The keys of a record at one place in the input. Plain data. */
export interface KeyTable {
  /** Its position in `schemasOf` the source. */
  readonly schema: number;
  /** Undefined if the table serves several places. */
  readonly path: string | undefined;
  readonly address: number;
  readonly fields: ReadonlyMap<string, KeyPlace>;
  /** For all other keys, if they are not to be warned of. */
  readonly others: KeyPlace | undefined;
  /** How many more keys fit. */
  readonly room: number;
}

export const pathTo = (holder: string, key: string): string => (holder === '' ? key : `${holder}.${key}`);

/** Room for the texts of long keys, and at its start for the entry of a key that does not fit its table. */
export const LEARNT_BYTES = 1 << 15;

/** Adds keys to a module's tables as they are met. It lasts for one chunk, whose result may yet be dropped. */
export class KeyLearner {
  readonly #learnt = new Map<KeyTable, number>();
  #used = ENTRY.bytes;

  constructor(
    private readonly keys: KeyReader,
    private readonly source: Schema,
    private readonly room: number,
  ) {}

  /** The address of the key's entry, or 0. */
  learn(memory: Buffer, table: KeyTable, text: Buffer): number {
    const key = JSON.parse(`"${text.toString()}"`) as string;
    const field = this.keys.fieldOf(schemasOf(this.source)[table.schema]!, key);
    const known = (field === undefined ? undefined : table.fields.get(field)) ?? table.others;
    if (!known) {
      if (table.path === undefined) return 0;
      this.keys.ignore(pathTo(table.path, key));
    }
    const place = known ?? { value: IGNORED };

    const word = { text, address: this.room + this.#used, ...place };
    const [count, size] = [this.#learnt.get(table) ?? 0, text.length > VECTOR_BYTES ? text.length : 0];
    if (count >= table.room || this.#used + size > LEARNT_BYTES) {
      writeEntry(memory.subarray(this.room), word);
      return this.room;
    }
    this.#learnt.set(table, count + 1);
    this.#used += text.copy(memory, word.address, 0, size);
    return table.address + addWord(memory.subarray(table.address), word);
  }
}
