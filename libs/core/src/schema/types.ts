export const SCALAR_KINDS = ['string', 'boolean', 'int32', 'int64', 'float64', 'decimal', 'Date'] as const;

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
  | { readonly kind: 'unsupported'; readonly reason: string }
);

export interface Field {
  readonly name: string;
  readonly type: FieldType;
  /** Tags given beside the type, or `''`. */
  readonly tags: string;
  readonly plain: boolean;
  readonly primitive: boolean;
  /** The declared enums that the field's name or tags mention, by the name used there. */
  readonly enums: ReadonlyMap<string, Enum>;
}

declare const recordTypes: unique symbol;

/** An immutable record type, from `schema()` or `model.type()`. */
export interface Schema<Output = unknown, Input = unknown> {
  readonly name: string;
  readonly fields: readonly Field[];
  /** Carries the inferred record types; absent at run time. */
  readonly [recordTypes]?: { readonly output: Output; readonly input: Input };
}

/** A type such as `'int32?'` or `'Line[]'`, alone or with more about the field. */
export type FieldDefinition =
  | string
  | {
      readonly type: string;
      /** Tags for a field that cannot be renamed, such as `'date_yyyy_MM_dd'`. */
      readonly tags?: string;
      /** The name is never read for tags. */
      readonly plain?: boolean;
      /** The field cannot hold null, so where it is nullable, null is written as `0` or `false`. */
      readonly primitive?: boolean;
      /** Which declared enum a name in the tags means, where that is not the enum of that name. */
      readonly enums?: Readonly<Record<string, string>>;
    }
  | {
      /** Why the field's type cannot be represented. Only pairs that use the field fail. */
      readonly unsupported: string;
    };

/** Member names, or member name → code. */
export type EnumDefinition = readonly string[] | Readonly<Record<string, string | number>>;

/** The content of a model file. */
export interface ModelFile {
  readonly $schema?: string;
  /** The format version. Absent means 1. */
  readonly version?: 1;
  readonly enums?: Readonly<Record<string, EnumDefinition>>;
  readonly types: Readonly<Record<string, Readonly<Record<string, FieldDefinition>>>>;
  /** Types whose field names are never read for tags. */
  readonly plain?: readonly string[];
}

export interface Model {
  readonly typeNames: readonly string[];
  /** The type of that name. `Order` also finds `shop.Order`, if no other type ends so. */
  type(name: string): Schema<Record<string, unknown>, object>;
}
