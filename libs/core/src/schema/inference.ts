import type { JsonValue } from '../execution/json-text';
import type { EnumDefinition, FieldDefinition, Schema, VariantsDefinition } from './types';

/**
 * Tags that change whether a field's inferred type admits null. A rule package adds to it by
 * declaration merging: `true` for a tag that makes the field nullable, `false` for the opposite.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface NullabilityTags {}

/**
 * The record that a mapper gives for this schema.
 *
 * @example
 * const Line = schema('Line', { sku: 'string', count: 'int64?' });
 * type Line = OutputOf<typeof Line>; // { sku: string; count: bigint | null }
 */
export type OutputOf<S> = S extends Schema<infer Output, unknown> ? Output : never;

/**
 * The record that a mapper takes for this schema: nullable keys may be missing, and an int64 a number.
 *
 * @example
 * const Line = schema('Line', { sku: 'string', count: 'int64?' });
 * const line: InputOf<typeof Line> = { sku: 'A-1' };
 */
export type InputOf<S> = S extends Schema<unknown, infer Input> ? Input : never;

export interface Declarations {
  name: string;
  fields: Record<string, FieldDefinition>;
  types: Schema;
  enums: Record<string, EnumDefinition>;
}

type Side = 'input' | 'output';

interface Scalars<S extends Side> {
  string: string;
  boolean: boolean;
  int32: number;
  int64: S extends 'input' ? bigint | number : bigint;
  float64: number;
  decimal: string;
  Date: Date;
}

interface FreeForm<S extends Side> {
  json: S extends 'input' ? unknown : JsonValue;
  unknown: unknown;
}

type Nothing<S extends Side> = S extends 'input' ? null | undefined : null;
type ListOf<T, S extends Side> = S extends 'input' ? readonly T[] : T[];
type MemberOf<E> = E extends readonly (infer Member)[] ? Member : keyof E & string;

type ValueOf<T, D extends Declarations, S extends Side> = string extends T
  ? unknown
  : T extends `${infer Inner}?`
    ? ValueOf<Inner, D, S> | Nothing<S>
    : T extends `${infer Item}[]`
      ? ListOf<ValueOf<Item, D, S>, S>
      : T extends `Record<${infer Item}>`
        ? { [key: string]: ValueOf<Item, D, S> }
        : NamedValue<T, D, S>;

type NamedValue<T, D extends Declarations, S extends Side> = T extends keyof Scalars<S>
  ? Scalars<S>[T]
  : T extends D['name']
    ? { input: InputRecord<D>; output: OutputRecord<D> }[S]
    : T extends keyof D['enums']
      ? MemberOf<D['enums'][T]>
      : [Extract<D['types'], { name: T }>] extends [never]
        ? FreeForm<S>[T & keyof FreeForm<S>]
        : {
            input: InputOf<Extract<D['types'], { name: T }>>;
            output: OutputOf<Extract<D['types'], { name: T }>>;
          }[S];

type TypeText<F> = F extends { type: infer T } ? T : F;
type WithoutMark<T> = T extends `${infer Inner}?` ? Inner : T;
type TagText<K, F> =
  `${F extends { plain: true } ? '' : K & string}_${F extends { tags: infer T extends string } ? T : ''}_`;

type TagVerdict<Text> = {
  [Tag in keyof NullabilityTags]: Text extends `${string}_${Tag & string}_${string}`
    ? NullabilityTags[Tag]
    : never;
}[keyof NullabilityTags];

type IsNullable<K, F> = [TagVerdict<TagText<K, F>>] extends [never]
  ? TypeText<F> extends `${string}?`
    ? true
    : false
  : TagVerdict<TagText<K, F>>;

type FieldValue<K extends keyof D['fields'], D extends Declarations, S extends Side> =
  true extends IsNullable<K, D['fields'][K]>
    ? ValueOf<WithoutMark<TypeText<D['fields'][K]>>, D, S> | Nothing<S>
    : ValueOf<WithoutMark<TypeText<D['fields'][K]>>, D, S>;

type KeysLike<D extends Declarations, Pattern> = {
  [K in keyof D['fields']]: D['fields'][K] extends Pattern & object ? K : never;
}[keyof D['fields']];

type ExtraKeys<D extends Declarations> = KeysLike<D, { extraKeys: true }>;
type OwnKeys<D extends Declarations> = Exclude<keyof D['fields'], ExtraKeys<D>>;

/** The keys that a result may lack. */
type OmittedKeys<D extends Declarations> = Exclude<
  KeysLike<D, { optional: true } | { omitEmpty: true } | { absentAs: unknown }>,
  KeysLike<D, { optional: false }>
>;

/** The keys that a source may lack. */
type AbsentKeys<D extends Declarations> =
  | {
      [K in keyof D['fields']]: true extends IsNullable<K, D['fields'][K]>
        ? K
        : TypeText<D['fields'][K]> extends keyof FreeForm<Side>
          ? K
          : never;
    }[keyof D['fields']]
  | KeysLike<
      D,
      | { optional: true }
      | { omitEmpty: true }
      | { absentAs: unknown }
      | { fixed: unknown }
      | { aliases: unknown }
    >;

type AliasesOf<F> = F extends { aliases: readonly (infer Alias extends string)[] } ? Alias : never;

// An interface is assignable to an index signature only if that is of type `any`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyKeys = Readonly<Record<string, any>>;

/** The result type that `schema()` infers. It is exported so that declaration files can name it: write `OutputOf`. */
export type OutputRecord<D extends Declarations> = {
  [K in Exclude<OwnKeys<D>, OmittedKeys<D>>]: FieldValue<K, D, 'output'>;
} & { [K in OmittedKeys<D>]?: FieldValue<K, D, 'output'> } & ([ExtraKeys<D>] extends [never]
    ? unknown
    : Record<string, unknown>);

/** The source type that `schema()` infers. It is exported so that declaration files can name it: write `InputOf`. */
export type InputRecord<D extends Declarations> = {
  readonly [K in Exclude<OwnKeys<D>, AbsentKeys<D>>]: FieldValue<K, D, 'input'>;
} & { readonly [K in AbsentKeys<D> as K | AliasesOf<D['fields'][K]>]?: FieldValue<K, D, 'input'> } & ([
    ExtraKeys<D>,
  ] extends [never]
    ? unknown
    : AnyKeys);

/** A plain object type, which errors and declarations show as it is. A type that holds itself keeps its alias. */
type Shown<T, D extends Declarations> =
  D['name'] extends ElementName<TypeText<D['fields'][keyof D['fields']]>> ? T : { [K in keyof T]: T[K] } & {};

/** What `schema()` infers: with variants, the record of any case. It too is exported only for declaration files. */
export type InferredRecord<D extends Declarations, V extends VariantsDefinition, S extends Side> =
  // While the fields are generic this stays unresolved, and so keeps its name.
  D['fields'] extends object
    ? [V] extends [never]
      ? Shown<{ input: InputRecord<D>; output: OutputRecord<D> }[S], D>
      : NamedValue<V['cases'][keyof V['cases']] | Extract<V['fallback'], string>, D, S>
    : never;

type ElementName<T> = T extends `${infer Inner}?`
  ? ElementName<Inner>
  : T extends `${infer Item}[]`
    ? ElementName<Item>
    : T extends `Record<${infer Item}>`
      ? ElementName<Item>
      : T;

/** A name that is only known at run time, or is one of several of which some are declared, passes. */
type UnknownName<Name, Declared> = string extends Name
  ? never
  : [Extract<Name, keyof Scalars<Side> | keyof FreeForm<Side> | Declared | `${string} ${string}`>] extends [
        never,
      ]
    ? Name & string
    : never;

type UnknownNames<Fields, Declared> = {
  [K in keyof Fields]: Fields[K] extends string | { type: string }
    ? UnknownName<ElementName<TypeText<Fields[K]>>, Declared>
    : never;
}[keyof Fields];

type Verdict<Unknown> = Record<
  [Unknown] extends [never] ? string : `Unknown type: ${Unknown & string}`,
  true
>;

/**
 * `string` if every field's type is declared, and else a sentence that names the one that is not. Going through
 * `keyof` lets code that is generic in its fields pass, since TypeScript then looks at their constraint.
 */
export type NameUnlessUnknown<Fields, Declared> = keyof (Fields extends unknown
  ? Verdict<UnknownNames<Fields, Declared>>
  : never);
