import type { EnumDefinition, FieldDefinition, Schema } from './types';

/**
 * Tags that change whether a field's inferred type admits null. A rule package adds to it by
 * declaration merging: `true` for a tag that makes the field nullable, `false` for the opposite.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface NullabilityTags {}

/** The record that a mapper gives for this schema. */
export type OutputOf<S> = S extends Schema<infer Output, unknown> ? Output : never;

/** The record that a mapper takes for this schema: nullable keys may be missing, and an int64 a number. */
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
  | ValueOf<WithoutMark<TypeText<D['fields'][K]>>, D, S>
  | (true extends IsNullable<K, D['fields'][K]> ? Nothing<S> : never);

type NullableKeys<D extends Declarations> = {
  [K in keyof D['fields']]: true extends IsNullable<K, D['fields'][K]> ? K : never;
}[keyof D['fields']];

export type OutputRecord<D extends Declarations> = {
  -readonly [K in keyof D['fields']]: FieldValue<K, D, 'output'>;
};

export type InputRecord<D extends Declarations> = {
  readonly [K in Exclude<keyof D['fields'], NullableKeys<D>>]: FieldValue<K, D, 'input'>;
} & { readonly [K in NullableKeys<D>]?: FieldValue<K, D, 'input'> };
