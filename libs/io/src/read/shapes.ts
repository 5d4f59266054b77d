import type { Field, Mapper, Schema } from '@fieldcast/core';
import { type DescribedField, describeFields } from '@fieldcast/core/inspect';
import { normaliseId } from '@fieldcast/core/internal';
import { Dates } from './dates';
import type { Fields } from './problem';

export interface FieldShape {
  readonly field: Field;
  readonly id: string;
  readonly nullable: boolean;
  readonly index: number;
  readonly described: DescribedField;
}

export interface FieldMatch {
  readonly shape: FieldShape;
  /** 0 for the exact name; higher is looser. */
  readonly rank: number;
}

const MOST_REMEMBERED_NAMES = 1024;
const loosely = (text: string) => normaliseId(text.normalize().replace(/[\s\u200b\ufeff]/g, ''));

/** From the strictest: the ways in which a header or key may name a field. */
const SPELLINGS: readonly (readonly [(shape: FieldShape) => string, (text: string) => string])[] = [
  [({ field }) => field.name, (text) => text],
  [({ id }) => id, (text) => text.trim()],
  [({ field }) => field.name, loosely],
  [({ id }) => id, loosely],
  [({ field, id }) => id + (field.name.slice(id.length).split('_')[1] ?? ''), loosely],
];

export const isSameName = (one: string, other: string): boolean => loosely(one) === loosely(other);

/** A record type as the mapper's rules read its names. */
export class RecordShape {
  readonly fields: readonly FieldShape[];
  readonly #blank: Fields;
  readonly #indexes: Map<string, FieldShape | undefined>[] = [];
  readonly #matches = new Map<string, FieldMatch | undefined>();

  constructor(mapper: Mapper, schema: Schema) {
    this.fields = describeFields(mapper, schema).map((described, index) => {
      const { field, id, nullable } = described;
      return { field, id, nullable, index, described };
    });
    this.#blank = Object.fromEntries(schema.fields.map(({ name }) => [name, null]));
  }

  /** A record of nulls. Every key is its own, so assigning even `__proto__` is safe. */
  blank(): Fields {
    return { ...this.#blank };
  }

  /** The one field that a header or key names. */
  find(name: string): FieldMatch | undefined {
    if (this.#matches.has(name)) return this.#matches.get(name);
    const match = this.#search(name);
    if (this.#matches.size < MOST_REMEMBERED_NAMES) this.#matches.set(name, match);
    return match;
  }

  #search(name: string): FieldMatch | undefined {
    for (const [rank, [nameOf, simplify]] of SPELLINGS.entries()) {
      const index = (this.#indexes[rank] ??= this.fields.reduce((found, shape) => {
        const key = simplify(nameOf(shape));
        return found.set(key, found.has(key) ? undefined : shape);
      }, new Map<string, FieldShape | undefined>()));
      const key = simplify(name);
      if (!index.has(key) || (key === '' && rank > 0)) continue;
      const shape = index.get(key);
      return shape && { shape, rank };
    }
    return undefined;
  }
}

/** What readers need to know of a mapper's types. */
export class Shapes {
  static readonly #byMapper = new WeakMap<Mapper, Shapes>();
  readonly #records = new WeakMap<Schema, RecordShape>();
  readonly dates: Dates;

  private constructor(private readonly mapper: Mapper) {
    this.dates = new Dates(mapper);
  }

  static of(mapper: Mapper): Shapes {
    const shapes = Shapes.#byMapper.get(mapper) ?? new Shapes(mapper);
    Shapes.#byMapper.set(mapper, shapes);
    return shapes;
  }

  record(schema: Schema): RecordShape {
    let shape = this.#records.get(schema);
    if (!shape) this.#records.set(schema, (shape = new RecordShape(this.mapper, schema)));
    return shape;
  }
}
