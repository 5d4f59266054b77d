import type { FieldType, Schema } from '@fieldcast/core';
import type { Compilation } from '../compile/frame';
import { NeedsGeneralPath } from '../compile/values';
import { SHAPE, SHAPE_KIND, SLOT } from '../kernels/json/shapes';
import { addWord, emptyTable } from '../kernels/text/word-table';
import { pathTo } from '../run/key-learner';

/** How many other spellings and undeclared keys a record's table has room for. */
const LEARNT_KEYS = 120;
/** Past this many, records share a shape for their type, which cannot say where an undeclared key is. */
const MOST_PLACED_SHAPES = 128;

/** Describes types to the JSON reader. */
export class JsonShapes {
  readonly #shared = new Map<Schema, number>();

  constructor(private readonly compilation: Compilation) {}

  /** `path` is how a warning names the place, and undefined if the shape serves several. */
  of(type: FieldType, path: string | undefined, enclosing: readonly Schema[] = []): number {
    if (type.kind === 'record') return this.#record(type.schema, path, enclosing);
    if (!('item' in type)) return 0;
    const isList = type.kind === 'list';
    const item = this.of(type.item, isList && path !== undefined ? `${path}[]` : undefined, enclosing);
    return this.#add(isList ? SHAPE_KIND.list : SHAPE_KIND.dictionary, 0, item);
  }

  #record(schema: Schema, wanted: string | undefined, enclosing: readonly Schema[]): number {
    const { data, keyTables } = this.compilation;
    if (schema.variants || schema.fields.some(({ extraKeys }) => extraKeys))
      throw new NeedsGeneralPath(`${schema.name} has variants or extra keys in JSON`);
    const path = enclosing.includes(schema) || keyTables.size >= MOST_PLACED_SHAPES ? undefined : wanted;
    const known = path === undefined && this.#shared.get(schema);
    if (known) return known;

    const table = emptyTable(schema.fields.length + LEARNT_KEYS);
    const address = data.add(table);
    const shape = this.#add(SHAPE_KIND.record, address, schema.fields.length * SLOT.bytes);
    if (path === undefined) this.#shared.set(schema, shape);
    const fields = new Map<string, { value: number; extra: number }>();
    keyTables.set(shape, { schema, path, address, fields, room: LEARNT_KEYS });
    schema.fields.forEach(({ name, type }, index) => {
      const place = {
        value: index * SLOT.bytes,
        extra: this.of(type, path === undefined ? undefined : pathTo(path, name), [...enclosing, schema]),
      };
      const key = JSON.stringify(name).slice(1, -1);
      fields.set(name, place);
      addWord(table, { text: Buffer.from(key), address: data.text(key), ...place });
    });
    return shape;
  }

  #add(kind: number, keys: number, content: number): number {
    const bytes = Buffer.alloc(SHAPE.bytes);
    bytes.writeInt32LE(kind, SHAPE.kind);
    bytes.writeInt32LE(keys, SHAPE.keys);
    bytes.writeInt32LE(content, SHAPE.content);
    return this.compilation.data.add(bytes);
  }
}
