import { type Field, type Mapper, type Schema, schema as defineSchema } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';
import { normaliseId } from '@fieldcast/core/internal';
import type { Fields } from './record-reader';

export interface FieldShape {
  readonly field: Field;
  readonly id: string;
  readonly nullable: boolean;
  readonly index: number;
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
    this.fields = describeFields(mapper, schema).map(({ field, id, nullable }, index) => ({
      field,
      id,
      nullable,
      index,
    }));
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
  #readDate: ((text: string) => Date) | undefined;

  private constructor(private readonly mapper: Mapper) {}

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

  /** ISO 8601 text, read by the mapper's own date rule so that its time zone holds for files too. */
  date(text: string): Date | undefined {
    const date = new Date(text);
    if (date.toJSON() === text && text.length === 24 && !text.startsWith('0000')) return date;
    try {
      this.#readDate ??= this.#compileDateReader();
      return this.#readDate(text);
    } catch {
      return undefined;
    }
  }

  #compileDateReader(): (text: string) => Date {
    const from = defineSchema('IsoText', { value: 'string' });
    const compiled = this.mapper.compile(from, defineSchema('Instant', { value: 'Date' }));
    return (value) => compiled.map({ value }).value;
  }
}
