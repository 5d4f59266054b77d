import { groupBy } from '../support/collections';
import { didYouMean } from '../support/did-you-mean';
import { isObject } from '../support/options';
import { defineEnum } from './define-enum';
import { ModelError } from './model-error';
import { readField } from './read-field';
import { checkNoLoop, readVariants } from './read-variants';
import { parseType } from './type-expression';
import { type Enum, type Field, type FieldType, SCALAR_KINDS, type Schema } from './types';

/** What a model says of one type. */
export interface TypeDefinition {
  readonly name: string;
  readonly fields: unknown;
  readonly plain: boolean;
  readonly variants?: unknown;
  readonly warning?: unknown;
}

/** A model may declare types of these names, and then they are its own. */
const FREE_FORM = new Map<string, FieldType>([
  ['json', { kind: 'json', nullable: true }],
  ['unknown', { kind: 'json', nullable: true, foreign: true }],
]);
const NO_ENUMS: ReadonlyMap<string, Enum> = new Map();
const scopes = new WeakMap<object, Scope>();

export function isSchema(value: unknown): value is Schema {
  return scopes.has(value as object);
}

export function scopeOf(schema: Schema): Scope {
  return scopes.get(schema)!;
}

/** A type with one plain field for each of these records. */
export function holderOf(parts: readonly (readonly [string, Schema])[]): Schema {
  const fields = parts.map(([name, schema]): Field => {
    return {
      name,
      type: { kind: 'record', schema, nullable: false },
      tags: '',
      plain: true,
      primitive: false,
      enums: NO_ENUMS,
    };
  });
  const holder = { name: parts.map(([, { name }]) => name).join('And'), fields };
  scopes.set(holder, parts[0] ? scopeOf(parts[0][1]) : new Scope());
  return holder;
}

/** The declared names that field definitions may refer to. */
export class Scope {
  private readonly declared = new Map<string, FieldType>();
  private readonly parsed = new Map<string, FieldType>();
  private readonly enumsByFirstWord: Map<string, (readonly [string, Enum])[]>;

  constructor(enumDefinitions: unknown = {}) {
    if (!isObject(enumDefinitions)) throw new ModelError('"enums" must be an object of name → members.');
    const enums = Object.entries(enumDefinitions).map(([name, members]) => defineEnum(name, members));
    for (const each of enums) this.declare(each.name, { kind: 'enum', enum: each, nullable: false });
    // A tag cannot spell `shop.Status`, so an enum also goes by its last part where no other ends so.
    const byLastPart = groupBy(enums, ({ name }) => [name.slice(name.lastIndexOf('.') + 1)]);
    const short = [...byLastPart]
      .filter(([, found]) => found.length === 1)
      .map(([name, [only]]) => [name, only!] as const);
    const spellings = new Map([...short, ...enums.map((each) => [each.name, each] as const)]);
    this.enumsByFirstWord = groupBy(spellings, ([name]) => name.split('_', 1));
  }

  use(schema: Schema): void {
    this.declare(schema.name, { kind: 'record', schema, nullable: false });
  }

  /** Declares every type before reading any field, so that types may refer to each other. */
  define(types: readonly TypeDefinition[]): Schema[] {
    const schemas: { -readonly [Key in keyof Schema]: Schema[Key] }[] = types.map(({ name }) => ({
      name,
      fields: [],
    }));
    for (const schema of schemas) this.use(schema);
    types.forEach(({ name, fields, plain, variants, warning }, index) => {
      const schema = schemas[index]!;
      schema.fields = Object.freeze(this.readFields(name, fields, plain));
      if (variants !== undefined)
        schema.variants = at(name, 'variants', () =>
          readVariants(schema, variants, (each) => this.resolve(each)),
        );
      if (typeof warning === 'string') schema.warning = warning;
      else if (warning !== undefined)
        throw new ModelError(`The warning of ${JSON.stringify(name)} must be text.`);
      scopes.set(schema, this);
    });
    for (const schema of schemas) if (schema.variants) at(schema.name, 'variants', () => checkNoLoop(schema));
    return schemas.map((schema) => Object.freeze(schema));
  }

  /** The type of that name, or else those whose qualified name ends in it. */
  typesNamed(name: string): Schema[] {
    const exact = this.declared.get(name);
    const found = exact
      ? [exact]
      : [...this.declared].filter(([other]) => other.endsWith(`.${name}`)).map(([, type]) => type);
    return found.flatMap((type) => (type.kind === 'record' ? type.schema : []));
  }

  private declare(name: string, type: FieldType): void {
    if (SCALAR_KINDS.some((kind) => kind === name) || this.declared.has(name)) {
      throw new ModelError(`The name ${JSON.stringify(name)} is taken by another type or enum. Rename one.`);
    }
    this.declared.set(name, type);
  }

  private readFields(typeName: string, definitions: unknown, plain: boolean): Field[] {
    if (!isObject(definitions)) {
      throw new ModelError(`Type ${JSON.stringify(typeName)} must be an object of field name → type.`);
    }
    const fields = Object.entries(definitions).map(([name, definition]) =>
      at(typeName, { name }, () => Object.freeze(readField(name, definition, plain, this))),
    );
    if (fields.filter(({ extraKeys }) => extraKeys).length > 1)
      throw new ModelError(`Type ${JSON.stringify(typeName)} has two fields with "extraKeys". Keep one.`);
    return fields;
  }

  typeOf(expression: string): FieldType {
    let type = this.parsed.get(expression);
    if (!type) this.parsed.set(expression, (type = parseType(expression, (name) => this.resolve(name))));
    return type;
  }

  private resolve(name: string): FieldType {
    const type = this.declared.get(name) ?? FREE_FORM.get(name);
    if (type) return type;
    const builtIn = [...SCALAR_KINDS, ...FREE_FORM.keys()];
    const hint = didYouMean(name, [...builtIn, ...this.declared.keys()]);
    throw new ModelError(
      `Unknown type ${JSON.stringify(name)}.${hint || ` Declare it, or use ${builtIn.join(', ')}.`}`,
    );
  }

  /** Core knows no tag, so it keeps every enum that the words could mean. */
  enumsIn(words: string, aliases?: Record<string, unknown>): ReadonlyMap<string, Enum> {
    if (this.enumsByFirstWord.size === 0 && !aliases) return NO_ENUMS;
    const found = new Map<string, Enum>();
    for (const word of words.split('_')) {
      for (const [name, each] of this.enumsByFirstWord.get(word) ?? []) {
        if (words.includes(name)) found.set(name, each);
      }
    }
    for (const [alias, name] of Object.entries(aliases ?? {})) {
      const type = this.resolve(String(name));
      if (type.kind !== 'enum') throw new ModelError(`${JSON.stringify(name)} is not an enum.`);
      found.set(alias, type.enum);
    }
    return found.size > 0 ? found : NO_ENUMS;
  }
}

/** Says where in the model an error is. */
function at<T>(type: string, part: 'variants' | { name: string }, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const place = part === 'variants' ? part : `field ${JSON.stringify(part.name)}`;
    throw new ModelError(`Type ${JSON.stringify(type)}, ${place}: ${error.message}`);
  }
}
