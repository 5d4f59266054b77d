import type { FieldType, Schema } from '@fieldcast/core';
import { schemasOf } from '@fieldcast/core/internal';
import type { Compilation } from '../compile/frame';
import { EXTRA, IGNORED, SHAPE, SHAPE_KIND, SLOT } from '../kernels/json/shapes';
import { addWord, emptyTable } from '../kernels/text/word-table';
import { type KeyPlace, type KeyTable, pathTo } from '../run/key-learner';
import { indexesOf } from './json-source';

/** How many other spellings and undeclared keys a record's table has room for. */
const LEARNT_KEYS = 120;
/** Past this many, records share a shape for their type, which cannot say where an undeclared key is. */
const MOST_PLACED_SHAPES = 128;

/** Where a value lies. `path` is how a warning names it, and undefined if the shape serves several places. */
interface Position {
  readonly path: string | undefined;
  readonly enclosing: readonly Schema[];
}

/** Describes types to the JSON reader. */
export class JsonShapes {
  readonly #shared = new Map<Schema, number>();

  constructor(private readonly compilation: Compilation) {}

  of(type: FieldType, { path, enclosing }: Position): number {
    if ('item' in type) {
      const isList = type.kind === 'list';
      const content = this.of(type.item, {
        path: isList && path !== undefined ? `${path}[]` : undefined,
        enclosing,
      });
      return this.#add(() => ({ kind: isList ? SHAPE_KIND.list : SHAPE_KIND.dictionary, content }));
    }
    if (type.kind !== 'record') return 0;
    const { schema } = type;
    const isPlaced =
      path !== undefined &&
      !enclosing.includes(schema) &&
      this.compilation.keyTables.size < MOST_PLACED_SHAPES;
    if (isPlaced)
      return this.#add((shape) =>
        this.#record(shape, schema, schema, { path, enclosing: [...enclosing, schema] }),
      );
    return (
      this.#shared.get(schema) ??
      this.#add(
        (shape) => (
          this.#shared.set(schema, shape),
          this.#record(shape, schema, schema, { path: undefined, enclosing })
        ),
      )
    );
  }

  /** Every case of a type with variants has the slots of `whole`, which has all their fields. */
  #record(shape: number, schema: Schema, whole: Schema, position: Position): Partial<typeof SHAPE> {
    const { variants } = schema;
    if (variants) {
      const caseShape = (type: Schema) => this.#add((inner) => this.#record(inner, type, whole, position));
      const cases = [...variants.cases].map(([value, type]) => [value, { value: caseShape(type) }] as const);
      const by = new Map([[variants.by, { value: 0 }]]);
      const content = this.#add((inner) => ({
        kind: SHAPE_KIND.record,
        keys: this.#keys(inner, schema, { path: undefined, fields: by, others: { value: IGNORED } }),
        content: SLOT.bytes,
      }));
      return { kind: SHAPE_KIND.variants, keys: this.#table(new Map(cases), 0), content };
    }

    const { path, enclosing } = position;
    const fields = new Map<string, KeyPlace>();
    let [extras, others]: [number, KeyPlace | undefined] = [0, undefined];
    for (const { name, extraKeys } of schema.fields) {
      const index = indexesOf(whole).get(name)!;
      const { type } = whole.fields[index]!;
      if (extraKeys && 'item' in type)
        [extras, others] = [
          index * SLOT.bytes,
          { value: EXTRA, extra: this.of(type.item, { path: undefined, enclosing }) },
        ];
      else
        fields.set(name, {
          value: index * SLOT.bytes,
          extra: this.of(type, { path: path === undefined ? path : pathTo(path, name), enclosing }),
        });
    }
    const keys = this.#keys(shape, schema, { path, fields, others });
    return { kind: SHAPE_KIND.record, keys, content: whole.fields.length * SLOT.bytes, extras };
  }

  #keys(shape: number, type: Schema, keys: Pick<KeyTable, 'path' | 'fields' | 'others'>): number {
    const schema = schemasOf(this.compilation.request.from).indexOf(type);
    const address = this.#table(keys.fields, LEARNT_KEYS);
    this.compilation.keyTables.set(shape, { ...keys, schema, address, room: LEARNT_KEYS });
    return address;
  }

  /** The texts are entered as JSON spells them. */
  #table(entries: ReadonlyMap<string, KeyPlace>, room: number): number {
    const { data } = this.compilation;
    const table = emptyTable(entries.size + room);
    for (const [name, place] of entries) {
      const spelled = JSON.stringify(name).slice(1, -1);
      addWord(table, { text: Buffer.from(spelled), address: data.text(spelled), ...place });
    }
    return data.add(table);
  }

  /** `describe` is given the shape's address, for a type that holds itself. */
  #add(describe: (shape: number) => Partial<typeof SHAPE>): number {
    const bytes = Buffer.alloc(SHAPE.bytes);
    const shape = this.compilation.data.add(bytes);
    for (const [part, value] of Object.entries(describe(shape)))
      bytes.writeInt32LE(value, SHAPE[part as keyof typeof SHAPE]);
    return shape;
  }
}
