import type { Member, TypeReference } from '../parse/declarations';
import type { Ancestor, Lineage } from '../resolve/lineage';
import type { Marks } from '../resolve/marks';
import { attempt } from '../resolve/unsupported';

/** A piece of a type's data. */
export interface Property {
  /** Its name in Java, which may carry tags. */
  readonly name: string;
  /** Its name in the data. */
  readonly key: string;
  readonly aliases?: readonly string[];
  readonly type: TypeReference;
  readonly marks: Marks;
  /** The type that declares it. */
  readonly owner: Ancestor;
  readonly line: number;
  /** The type whose data it is, and whose annotations apply to it. */
  readonly holder: Lineage;
  /** The field that holds its value, if that is known. */
  readonly field?: Member;
  /** Valid data may lack the key: it is only read, only written, or part of an unwrapped value. */
  readonly mayBeAbsent?: boolean;
  /** What `@JsonUnwrapped` has put before and after its key. */
  readonly affixes?: readonly [string, string];
  /** It is a map, whose entries stand among the keys of its holder. */
  readonly extraKeys?: boolean;
  /** Why its key is unknown. */
  readonly problem?: string;
  readonly warning?: string;
}

/** The name of the field that stands for the keys that a type does not declare. */
export const EXTRA_KEYS = '(other keys)';

type Keys = Pick<Property, 'key' | 'aliases' | 'problem'>;

/** A key that cannot be worked out spoils only its own property, which then goes by its Java name. */
export const keysOrProblem = (name: string, keys: () => Keys): Keys =>
  attempt(keys, (problem) => ({ key: name, problem }));

export const capitalise = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);
