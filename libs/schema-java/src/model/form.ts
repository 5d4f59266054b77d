import type { JavaType } from '../parse/declarations';
import type { Layout } from '../properties/layout';
import type { Lineage } from '../resolve/lineage';
import type { Marks } from '../resolve/marks';
import type { NameResolver, ResolvedType } from '../resolve/name-resolver';
import type { Serializer } from '../serializer';
import type { JavaEnum } from './enum-definition';

/** How the data holds a Java type. All but `type` and `primitive` describe the items of a list or map. */
export interface Form {
  readonly type: string;
  readonly primitive?: true;
  readonly tags?: string;
  /** The enum whose code or position it holds, and the end of the tag that says which. */
  readonly heldEnum?: { readonly name: string; readonly style: '' | '_code' };
  readonly lenient?: true;
  /** A value that is not null in Java may be written as null, as an empty `Optional` is. */
  readonly wrapsNull?: true;
  readonly warning?: string;
}

/** The annotations of a property that change its type's keys, which makes it a type of its own. */
export interface Usage {
  readonly marks: Marks;
  /** Tells the type from the plain one, as in `User(in Order.buyer)`. */
  readonly label: string;
  /** It is the object inside `@JsonTypeInfo`'s wrapper, and must not be wrapped again. */
  readonly insideWrapper?: boolean;
}

/** What is known of the source, and the model that is being built from it. */
export interface Declarer {
  readonly names: NameResolver;
  readonly serializer: Serializer | undefined;
  layoutOf(type: JavaType, typeArguments: readonly ResolvedType[]): Layout;
  subtypesOf(lineage: Lineage): readonly Layout[];
  /** Gives the type's name in the model. */
  declareRecord(layout: Layout, usage?: Usage): string;
  /** As `declareRecord`, for a type that stands for its own class alone, and may be unreadable. */
  declareCase(layout: Layout, usage?: Usage): string;
  declareEnum(type: JavaType): JavaEnum;
  declareLibraryEnum(name: string, members: readonly string[]): void;
}

/** A value whose form is unknown is carried as it is, which is right from a type to itself. */
export const carried = (reason: string, type = 'json'): Form => ({
  type,
  warning: `${reason}, so the value is carried as it is`,
});

/** What a property says about its value, through any depth of lists and maps. */
export interface FieldUse {
  readonly declarer: Declarer;
  readonly marks: Marks;
  /** Unannotated references are not null. */
  readonly nullMarked: boolean;
  /** Its name and key, if they have a date tag. */
  readonly taggedName?: string;
  readonly usage?: Usage;
  /** The classes being replaced by what they wrap, one of which may wrap itself. */
  readonly unwrapping?: readonly JavaType[];
}

/** With a serializer, a value of an unknown form is carried; without one, it keeps the declared form. */
export function carriedOrDeclared(
  reason: string,
  { declarer }: FieldUse,
  type: string,
  declared: () => Form,
): Form {
  return declarer.serializer
    ? carried(reason, type)
    : { ...declared(), warning: `${reason}, so the declared type is assumed` };
}
