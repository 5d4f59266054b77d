import type { InputOf, OutputOf } from '../schema/inference';
import type { Schema } from '../schema/types';

type Leaf = string | number | bigint | boolean | Date | readonly unknown[];

/** A key or result of a look-up table. */
export type TableValue = string | number | bigint | boolean | Date | null;

/** A record's field names, and dotted paths into its nested records, four deep. */
type PathIn<T, Depth extends unknown[] = []> = T extends unknown ? PathInOne<T, Depth> : never;

type PathInOne<T, Depth extends unknown[]> = string extends keyof T
  ? string
  : [keyof T] extends [never]
    ? string
    : {
        [K in keyof T & string]-?:
          | K
          | (Depth['length'] extends 3
              ? never
              : NonNullable<T[K]> extends Leaf
                ? never
                : `${K}.${PathIn<NonNullable<T[K]>, [...Depth, unknown]>}`);
      }[keyof T & string];

type ValueAt<T, Path> = Path extends keyof T
  ? T[Path]
  : Path extends `${infer Head extends keyof T & string}.${infer Rest}`
    ? ValueAt<NonNullable<T[Head]>, Rest>
    : unknown;

/** A source record as a function sees it. A model's records have no static type. */
type Seen<Source> = object extends Source
  ? [keyof Source] extends [never]
    ? Record<string, unknown>
    : Source
  : Source;

/** The scalar fields that a class declares with a type that has nothing to do with what they will be given. */
type Clashes<Target, Output> = string extends keyof Output
  ? never
  : {
      [K in keyof Output & string]: NonNullable<Output[K]> extends Exclude<Leaf, readonly unknown[]>
        ? K extends keyof Target
          ? [NonNullable<Output[K]>] extends [Target[K]]
            ? never
            : [NonNullable<Target[K]>] extends [Output[K]]
              ? never
              : K
          : never
        : never;
    }[keyof Output & string];

type Holding<Target, Output> = [Clashes<Target, Output>] extends [never]
  ? unknown
  : `The class declares another type for ${Clashes<Target, Output>}`;

export interface Retagging {
  /** Tags for a field that cannot be renamed, such as `'date_yyyy_MM_dd'`. */
  readonly tags?: string;
  /** The name is not read for tags. */
  readonly plain?: boolean;
}

/** How to fill one target field. At most one of `from`, `constant`, `formula`, `compute` and `ignore`. */
export interface FieldOverride<Source = object, Value = unknown> extends Retagging {
  /** The source field, or a dotted path to it. */
  readonly from?: PathIn<Source>;
  /** A value of the field's type. An int64, decimal or Date may also be given as text. */
  readonly constant?: Value | (Value extends bigint | Date ? string : never);
  /** An expression over the source's fields, such as `'price * quantity'`. Needs `@fieldcast/formulas`. */
  readonly formula?: string;
  /** Gives the field's value from the source record, which it must not change. The result is checked. */
  readonly compute?: (source: Seen<Source>) => Value | null | undefined;
  /** The field gets its default or null; in a class instance or an update, it is left as it is. */
  readonly ignore?: true;
  /** For an enum: source member → target member, where their names differ. */
  readonly members?: Readonly<Record<string, string>>;
  /**
   * Looks the source's value up. Keys are values as the source holds them, and results are of the target's
   * type; either may be given as text. Null stays null unless it is a key.
   *
   * @example
   * { from: 'st', table: { N: 'new', O: 'open', R: 'open', X: null }, fallback: 'other' }
   * { from: 'level', table: [[1, true], [2, false], [null, false]] }
   */
  readonly table?: Readonly<Record<string, TableValue>> | Iterable<readonly TableValue[]>;
  /** The result for a value that `table` does not have. Without one, that is the error `not-in-table`. */
  readonly fallback?: TableValue;
}

type FieldOverrides<Target, Source> = {
  readonly [Path in PathIn<Target>]?: PathIn<Source> | FieldOverride<Source, ValueAt<Target, Path>>;
};

/** What can be said about one source field, in `sourceFields`. */
export interface SourceOverride extends Retagging {
  /** The field is left out of matching, and not reported as unused. */
  readonly ignore?: true;
  /** The fields of this nested record are matched as if they were the source's own. */
  readonly spread?: true;
}

/**
 * Converts every non-null value from one type to another, in all nested pairs too.
 *
 * @example
 * { from: Money, to: 'string', convert: ({ amount, currency }) => `${amount} ${currency}` }
 */
export interface Converter {
  /** A scalar type, or a declared type or enum, such as `'decimal'` or `'Money'`. */
  readonly from: Schema | string;
  readonly to: Schema | string;
  /** Must be pure. Its result is checked against the target, and what it throws fails the record. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `from` may be any name, which says nothing to TypeScript
  readonly convert: (value: any) => unknown;
}

/** What can be said about any one pair of types, be it the outer pair, a nested one or a variant. */
export interface TypeOverrides<From extends Schema = Schema, To extends Schema = Schema, Target = unknown> {
  /** By target field, or by dotted path into a nested target. Text alone is short for `{ from }`. */
  readonly fields?: FieldOverrides<OutputOf<To>, InputOf<From>>;
  /** By source field, or by dotted path to one that is flattened or spread. */
  readonly sourceFields?: { readonly [Path in PathIn<InputOf<From>>]?: SourceOverride };
  /** Results are made with `new`, without arguments, and then assigned to, so setters run. */
  readonly targetClass?: (new () => Target) & Holding<Target, OutputOf<To>>;
  /** Makes the result from the mapped fields, for a constructor that takes arguments. */
  readonly factory?: (fields: OutputOf<To>) => Target;
  /**
   * Chooses another pair for each record, by the value of a source field.
   *
   * @example
   * { by: 'kind', cases: { cat: pair(Cat, CatDto), dog: pair(Dog, DogDto) } }
   */
  readonly variants?: {
    readonly by: PathIn<InputOf<From>>;
    readonly cases: Readonly<Record<string, TypePair<Target>>>;
  };
}

/** Keeps the place where a result goes from deciding its type, as `NoInfer` does from TypeScript 5.4 on. */
type Uninferred<T> = [T][T extends unknown ? 0 : never];

declare const resultType: unique symbol;

/** A pair of types with its overrides. `pair()` makes one whose overrides TypeScript checks. */
export interface TypePair<Target = unknown> extends TypeOverrides<Schema, Schema> {
  /** A schema, or the name of a type in the same model. */
  readonly from: Schema | string;
  readonly to: Schema | string;
  readonly [resultType]?: Target;
}

/** The third argument of `compile`: what the names of a pair do not say. */
export interface PairOptions<
  From extends Schema = Schema,
  To extends Schema = Schema,
  Target = unknown,
> extends TypeOverrides<From, To, Target> {
  /** Overrides for pairs of nested types. */
  readonly nested?: readonly TypePair[];
  /** Functions for pairs of types that have no conversion, or need another. */
  readonly converters?: readonly Converter[];
  /** A formula or function. Records for which it is not true are left out, and `map` gives undefined. */
  readonly filter?: string | ((source: Seen<InputOf<From>>) => boolean);
  /** An object that is met twice gives one result, so shared references and cycles carry over. */
  readonly preserveReferences?: boolean;
  /** The options of the opposite pair, from which this pair's overrides are derived. */
  readonly reverseOf?: PairOptions<To, From>;
  /** The cache keeps one mapper under a name, so compiling a changed version frees the old one. */
  readonly name?: string;
}

/** The third argument of `compileUpdate`. */
export interface UpdateOptions<From extends Schema = Schema, To extends Schema = Schema> extends Pick<
  PairOptions<From, To>,
  'fields' | 'sourceFields' | 'nested' | 'converters' | 'name'
> {
  /** A null in the source leaves the target's value as it is. */
  readonly skipNulls?: boolean;
  /** A key that the source lacks leaves the target's value as it is, and null clears it, as in a PATCH. */
  readonly skipAbsent?: boolean;
}

/**
 * A nested pair or a variant, with overrides that TypeScript checks against its two types.
 *
 * @example
 * mapper.compile(LegacyOrder, Order, { nested: [pair(Line, Item, { fields: { name: 'sku' } })] });
 */
export function pair<From extends Schema, To extends Schema, Target = OutputOf<To>>(
  from: From,
  to: To,
  overrides: TypeOverrides<From, To, Target> = {},
): TypePair<Uninferred<Target>> {
  return { ...(overrides as TypeOverrides), from, to };
}
