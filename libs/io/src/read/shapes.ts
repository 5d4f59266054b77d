import type { Field, Mapper, Schema } from '@fieldcast/core';
import { type DescribedField, describeFields } from '@fieldcast/core/inspect';
import { looseId, normaliseId, signsAgree } from '@fieldcast/core/internal';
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

/** The names of a field, and how a header or key is simplified before it is looked up among them. */
type Spelling = readonly [
  namesOf: (shape: FieldShape) => readonly string[],
  simplify: (text: string) => string,
];

const MOST_REMEMBERED_NAMES = 1024;

const exactly = (text: string) => text;
const loosely = (text: string) => normaliseId(text.normalize().replace(/[\s\u200b\ufeff]/g, ''));
const name = ({ field }: FieldShape) => [field.name];
const id = (shape: FieldShape) => [shape.id];
const aliases = ({ field }: FieldShape) => field.aliases ?? [];
const column = ({ field }: FieldShape) => [field.column ?? field.name];
const idAndWord = ({ field, id }: FieldShape) => [id + (field.name.slice(id.length).split('_')[1] ?? '')];

// From the strictest.
const EXACT: readonly Spelling[] = [
  [name, exactly],
  [aliases, exactly],
  [id, (text) => text.trim()],
];
const LOOSE: readonly Spelling[] = [
  [name, loosely],
  [id, loosely],
  [idAndWord, loosely],
  [aliases, loosely],
];
const HEADERS: readonly Spelling[] = [[column, exactly], ...EXACT, [column, loosely], ...LOOSE];
const PUNCTUATED: readonly Spelling[] = [id, column, idAndWord, aliases].map((names) => [names, looseId]);

/** `Fee (%)` does not name the field `fee` whose column is `Fee ($)`. */
const hasOtherSigns = (shape: FieldShape, header: string) =>
  PUNCTUATED.some(([namesOf]) =>
    namesOf(shape).some((own) => looseId(own) === looseId(header) && !signsAgree(own, header)),
  );

export const isSameName = (one: string, other: string): boolean => loosely(one) === loosely(other);

/** Finds the one field that a text names in any of some spellings. */
class NameIndex {
  readonly #indexes: Map<string, FieldShape | undefined>[] = [];
  readonly #matches = new Map<string, FieldMatch | undefined>();

  constructor(
    private readonly fields: readonly FieldShape[],
    private readonly spellings: readonly Spelling[],
    private readonly firstRank = 0,
    /** An undeclared key comes again in every record, while most of what is tried as a header is a value. */
    private readonly remembersMisses = false,
  ) {}

  find(text: string): FieldMatch | undefined {
    if (this.#matches.has(text)) return this.#matches.get(text);
    const match = this.#search(text);
    if ((match || this.remembersMisses) && this.#matches.size < MOST_REMEMBERED_NAMES)
      this.#matches.set(text, match);
    return match;
  }

  #search(text: string): FieldMatch | undefined {
    for (const [at, spelling] of this.spellings.entries()) {
      const index = (this.#indexes[at] ??= this.#index(spelling));
      const [key, rank] = [spelling[1](text), this.firstRank + at];
      if (!index.has(key) || (key === '' && spelling[1] !== exactly)) continue;
      const shape = index.get(key);
      if (shape && spelling[1] === looseId && hasOtherSigns(shape, text)) return undefined;
      return shape && { shape, rank };
    }
    return undefined;
  }

  /** A key that two fields share names neither. */
  #index([namesOf, simplify]: Spelling): Map<string, FieldShape | undefined> {
    const index = new Map<string, FieldShape | undefined>();
    for (const shape of this.fields)
      for (const key of new Set(namesOf(shape).map(simplify)))
        index.set(key, index.has(key) ? undefined : shape);
    return index;
  }
}

/** A record type as the mapper's rules read its names. */
export class RecordShape {
  /** Without `extra`. */
  readonly fields: readonly FieldShape[];
  /** The field that stands for the keys that the type does not declare. */
  readonly extra: FieldShape | undefined;
  readonly headers: NameIndex;
  /** For headers that nothing else claims: `Ring No.` names `ringNo`. */
  readonly punctuatedHeaders: NameIndex;
  readonly #keys: NameIndex;
  readonly #nulls: Fields;
  readonly #absent: Fields;

  constructor(mapper: Mapper, schema: Schema) {
    const all = describeFields(mapper, schema).map((described, index) => {
      const { field, id, nullable } = described;
      return { field, id, nullable, index, described };
    });
    this.extra = all.find(({ field }) => field.extraKeys);
    this.fields = all.filter((shape) => shape !== this.extra).map((shape, index) => ({ ...shape, index }));
    // In an open type, a key that is only like a field's name is a key of its own.
    this.#keys = new NameIndex(this.fields, this.extra ? EXACT : [...EXACT, ...LOOSE], 0, true);
    this.headers = new NameIndex(all, HEADERS);
    this.punctuatedHeaders = new NameIndex(this.fields, PUNCTUATED, HEADERS.length);
    const blank = (value: (field: Field) => unknown) =>
      Object.fromEntries(this.fields.map(({ field }) => [field.name, value(field)]));
    this.#nulls = blank((field) => (mayBeAbsent(field) ? undefined : null));
    this.#absent = blank(() => undefined);
  }

  /** A record with no values yet. Every key is its own, so assigning even `__proto__` is safe. */
  blank(keepsAbsence = false): Fields {
    return { ...(keepsAbsence ? this.#absent : this.#nulls) };
  }

  /** The one field that a JSON key names. */
  find(key: string): FieldMatch | undefined {
    return this.#keys.find(key);
  }
}

export const mayBeAbsent = ({ optional, omitEmpty, absentAs }: Field): boolean =>
  optional === true || omitEmpty === true || absentAs !== undefined;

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
