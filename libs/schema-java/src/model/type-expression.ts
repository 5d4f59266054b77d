import type { Annotations, JavaType } from '../parse/declarations';
import { isPrimitiveName, LIBRARY_TYPES } from '../resolve/library-types';
import { nameOfTarget, type ResolvedType } from '../resolve/name-resolver';
import { Unsupported } from '../resolve/unsupported';
import type { JavaEnum } from './enum-definition';

/** Puts what a field refers to into the model. */
export interface Declarer {
  /** Gives the type's name in the model. */
  declareRecord(type: JavaType, typeArguments: readonly ResolvedType[]): string;
  declareEnum(type: JavaType): JavaEnum;
  declareLibraryEnum(name: string, members: readonly string[]): void;
}

export interface Expression {
  readonly type: string;
  readonly primitive?: true;
  readonly dateTag?: string;
  /** The enum whose code the field holds. */
  readonly codeOf?: JavaType;
}

const NOT_NULL = ['NotNull', 'NonNull', 'Nonnull', 'NotBlank', 'NotEmpty'];
const NULLABLE = ['Nullable', 'CheckForNull'];

/** The model's type for a Java type. `nullMarked` makes unannotated references non-null. */
export function expressionOf(type: ResolvedType, nullMarked: boolean, declarer: Declarer): Expression {
  const bare = bareExpression(type, nullMarked, declarer);
  const name = nameOfTarget(type.target);
  const nullable =
    name.startsWith('java.util.Optional') ||
    (!isPrimitiveName(name) && mayBeNull(type.annotations, nullMarked));
  return nullable && !bare.type.endsWith('?') ? { ...bare, type: `${bare.type}?` } : bare;
}

function mayBeNull(annotations: Annotations, nullMarked: boolean): boolean {
  if (annotations.size === 0) return !nullMarked;
  if (NULLABLE.some((name) => annotations.has(name))) return true;
  // With `groups` or `when`, the constraint holds only sometimes.
  const constraints = NOT_NULL.map((name) => annotations.get(name));
  return !nullMarked && !constraints.some((each) => each && !each.has('groups') && !each.has('when'));
}

function bareExpression(resolved: ResolvedType, nullMarked: boolean, declarer: Declarer): Expression {
  const { target, arguments: typeArguments } = resolved;
  if (typeof target !== 'string') {
    if (target.kind !== 'enum') return { type: declarer.declareRecord(target, typeArguments) };
    const { heldAs } = declarer.declareEnum(target);
    return heldAs ? { type: heldAs, codeOf: target } : { type: target.name };
  }
  if (resolved.unbound)
    throw new Unsupported(`${target} is a type parameter; use a type that gives it a value`);

  const library = LIBRARY_TYPES.get(target);
  if (!library) throw new Unsupported(unknownType(target));
  if (library.shape === 'scalar') return library;
  if (library.shape === 'enum') {
    declarer.declareLibraryEnum(target, library.members);
    return { type: target };
  }

  const last = typeArguments.at(-1);
  if (!last) throw new Unsupported(`${target} does not say what it holds; give it type arguments`);
  // In JSON a byte[] is Base64 text, and a char[] is text.
  if (target === '[]' && (last.target === 'byte' || last.target === 'char')) return { type: 'string' };
  const { type, dateTag, codeOf } = expressionOf(last, nullMarked, declarer);
  if (library.shape === 'optional') return { type, dateTag, codeOf };
  if (library.shape === 'list') return { type: `${type}[]`, dateTag, codeOf };
  checkKey(typeArguments[0]!);
  return { type: `Record<${type}>`, dateTag, codeOf };
}

function checkKey({ target }: ResolvedType): void {
  const shape = typeof target === 'string' ? LIBRARY_TYPES.get(target)?.shape : target.kind;
  if (shape === 'scalar' || shape === 'enum') return;
  throw new Unsupported(`a map's keys must be text, numbers or enums, not ${nameOfTarget(target)}`);
}

const unknownType = (name: string) =>
  /^(?:\?|(?:java\.lang\.)?(?:Object|Number))$/.test(name)
    ? `${name} could hold values of several types; declare an exact type`
    : `${name} is neither in the source nor a supported library type; import it, add its source, or ignore the field`;
