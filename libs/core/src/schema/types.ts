export const SCALAR_KINDS = ['string', 'boolean', 'int32', 'int64', 'float64', 'decimal', 'Date'] as const;

/** The built-in types of single values. In memory an `int64` is a bigint, and a `decimal` a string. */
export type ScalarKind = (typeof SCALAR_KINDS)[number];

/** A declared enum. `codes`, where declared, lines up with `members`. */
export interface Enum {
  readonly name: string;
  readonly members: readonly string[];
  readonly codes?: readonly (string | number)[];
}

/** A parsed type. `nullable` is its `?`; tags may override that when a pair is compiled. */
export type FieldType = { readonly nullable: boolean } & (
  | { readonly kind: ScalarKind }
  | { readonly kind: 'enum'; readonly enum: Enum }
  | { readonly kind: 'record'; readonly schema: Schema }
  | { readonly kind: 'list' | 'dictionary'; readonly item: FieldType }
  /** Any JSON value. A `foreign` one is the type `unknown`: in memory it may be anything, and is not copied. */
  | { readonly kind: 'json'; readonly foreign?: true }
  | { readonly kind: 'unsupported'; readonly reason: string }
);

/** What a model may say of a field beyond its type and tags. A loaded field has only the keys that were given. */
export interface FieldDetails {
  /**
   * The key may be absent. A target leaves it out for null, unless its type is nullable too: then null stays
   * null, and an absent key stays absent.
   */
  readonly optional?: boolean;
  /** A target also leaves the key out for `''`, `[]` and an empty `Record`. It makes the field optional. */
  readonly omitEmpty?: boolean;
  /**
   * The value that an absent key stands for, as the field holds it. A target leaves the key out for it, unless
   * `optional` is `false`.
   */
  readonly absentAs?: string | number | boolean;
  /** What the field holds unless a source says otherwise, such as the key that names a subtype. It is always written. */
  readonly fixed?: string | number | boolean;
  /** Other keys to read where the name is absent. They also match names on the other side. */
  readonly aliases?: readonly string[];
  /** The field's name in CSV and other tables. */
  readonly column?: string;
  /** A source value of another JSON type is read from its text, as `"2024"` is for an `int32`. */
  readonly lenient?: boolean;
  /** This `Record` stands for all the keys that the type does not declare. Its own name is never a key. */
  readonly extraKeys?: boolean;
  /** Shown as a `model-warning` by every pair that uses the field. */
  readonly warning?: string;
}

/** A field of a loaded type. */
export interface Field extends FieldDetails {
  /** Its key in a record, tags and all. */
  readonly name: string;
  readonly type: FieldType;
  /** Tags given beside the type, or `''`. */
  readonly tags: string;
  /** The name is never read for tags. */
  readonly plain: boolean;
  /** Where it is nullable, null is written as `0` or `false`. */
  readonly primitive: boolean;
  /** The declared enums that the field's name or tags mention, by the name used there. */
  readonly enums: ReadonlyMap<string, Enum>;
}

/** The types that a record may have, chosen by the value of one of its fields. */
export interface Variants {
  /** The name of the field that chooses. */
  readonly by: string;
  /** Its value, as text → the record's type. A type that is a case of itself means its own fields. */
  readonly cases: ReadonlyMap<string, Schema>;
  /** The type for any other value, or none. Without it, such a record fails. */
  readonly fallback?: Schema;
}

/**
 * Variants as a model declares them. Each case names a type that lists all of its fields.
 *
 * @example
 * { by: 'kind', cases: { card: 'Card', cash: 'Cash' } }
 */
export interface VariantsDefinition {
  /** A field of the type: text, an enum, an integer or a boolean. */
  readonly by: string;
  /** Its value → the name of a type. */
  readonly cases: Readonly<Record<string, string>>;
  /** The name of the type for any other value, or none. */
  readonly fallback?: string;
}

declare const recordTypes: unique symbol;

/** An immutable record type, from `schema()` or `model.type()`. */
export interface Schema<Output = unknown, Input = unknown> {
  readonly name: string;
  /** In the order of a result's keys. With variants, those that all cases have. */
  readonly fields: readonly Field[];
  /** Present if its records may have one of several types. */
  readonly variants?: Variants;
  /** Shown as a `model-warning` by every pair that uses the type. */
  readonly warning?: string;
  /** Carries the inferred record types; absent at run time. */
  readonly [recordTypes]?: { readonly output: Output; readonly input: Input };
}

/** A type such as `'int32?'` or `'Line[]'`, alone or with more about the field. */
export type FieldDefinition =
  | string
  | (FieldDetails & {
      readonly type: string;
      /** Tags for a field that cannot be renamed, such as `'date_yyyy_MM_dd'`. */
      readonly tags?: string;
      /** The name is never read for tags. */
      readonly plain?: boolean;
      /** The field cannot hold null, so where it is nullable, null is written as `0` or `false`. */
      readonly primitive?: boolean;
      /** Which declared enum a name in the tags means, where that is not the enum of that name. */
      readonly enums?: Readonly<Record<string, string>>;
    })
  | {
      /** Why the field's type cannot be represented. Only pairs that use the field fail. */
      readonly unsupported: string;
    };

/** Member names, or member name → code. */
export type EnumDefinition = readonly string[] | Readonly<Record<string, string | number>>;

/** The content of a model file. */
export interface ModelFile {
  /** For editors. Fieldcast ignores it. */
  readonly $schema?: string;
  /** The format version. Absent means 1. */
  readonly version?: 1;
  /** Enum name → its members. */
  readonly enums?: Readonly<Record<string, EnumDefinition>>;
  /** Type name → field name → its type. */
  readonly types: Readonly<Record<string, Readonly<Record<string, FieldDefinition>>>>;
  /** Types whose field names are never read for tags. */
  readonly plain?: readonly string[];
  /** Type name → the types that its records may have. */
  readonly variants?: Readonly<Record<string, VariantsDefinition>>;
  /** Type name → what every pair that uses it shows as a `model-warning`. */
  readonly warnings?: Readonly<Record<string, string>>;
}

/** The types of a model file, from `loadModel`. */
export interface Model {
  /** In the order of the file. */
  readonly typeNames: readonly string[];
  /**
   * The type of that name. `Order` also finds `shop.Order`, if no other type ends so.
   *
   * @throws ModelError if there is none, or more than one.
   */
  type(name: string): Schema<Record<string, unknown>, object>;
}
