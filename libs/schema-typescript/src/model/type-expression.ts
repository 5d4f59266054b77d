import ts from 'typescript';
import { dataProperties, incompleteness } from '../program/members';
import { enumOf, isInt32, type TypeScriptEnum } from './enums';
import {
  indexTypesOf,
  isAbsent,
  isBranded,
  isNull,
  type Kind,
  type Kinds,
  membersOf,
  presentIn,
} from './kinds';
import { isDiscriminated } from './variants';

/** Puts what a field refers to into the model, and gives its name there. */
export interface Declarer {
  /** One object type, or the members of a union. Undefined if its type arguments nest without end. */
  record(members: readonly ts.Type[], whole: ts.Type): string | undefined;
  /** For a type that the checker cannot find. */
  unresolved(): Expression;
  enum(type: ts.Type, found: TypeScriptEnum): string;
}

/** A type expression in two parts, so that a doc comment can replace the innermost type. */
export interface Expression {
  readonly leaf: string;
  readonly wrap: (leaf: string) => string;
  /** The enum whose value the field holds. */
  readonly codeOf?: string;
  /** A number may stand for the decimal. */
  readonly lenient?: boolean;
}

const { TypeFlags } = ts;
const MAX_NESTING = 16;
const SCALARS = [
  [TypeFlags.StringLike, 'string'],
  [TypeFlags.BooleanLike, 'boolean'],
  [TypeFlags.NumberLike, 'float64'],
  [TypeFlags.BigIntLike | TypeFlags.NumberLike, 'int64'],
] as const;

export const leaf = (name: string, codeOf?: string): Expression => ({
  leaf: name,
  wrap: (text) => text,
  codeOf,
});

export const around = (inner: Expression, wrap: (text: string) => string): Expression => ({
  ...inner,
  wrap: (text) => wrap(inner.wrap(text)),
});

/** For a value of any of these types. Whether it may be undefined is left to the caller. */
export function expressionOf(kinds: Kinds, roots: readonly ts.Type[], declarer: Declarer): Expression {
  const { checker, program } = kinds;
  const containers = new Set<ts.Type>();

  function visit(types: readonly ts.Type[], mayBeNull: (type: ts.Type) => boolean): Expression {
    const bare = visitPresent(presentIn(checker, types), types[0]!.getNonNullableType());
    const isNullable = membersOf(checker, types).some(mayBeNull);
    return isNullable
      ? around(bare, (text) => (text === 'json' || text === 'unknown' ? text : `${text}?`))
      : bare;
  }

  function visitPresent(members: readonly ts.Type[], whole: ts.Type): Expression {
    const found = enumOf(checker, members);
    if (found) {
      const name = declarer.enum(whole, found);
      return found.heldAs ? leaf(found.heldAs, name) : leaf(name);
    }
    const [first, second] = members;
    if (!first) return leaf('json');
    if (members.every((each) => each.isNumberLiteral() && isInt32(each.value))) return leaf('int32');
    const scalar = SCALARS.find(([flag]) => members.every((each) => isBranded(each, flag)));
    if (scalar) return leaf(scalar[1]);

    const all = new Set(members.map((each) => kinds.of(each)));
    const isOnly = (kind: Kind) => all.size === 1 && all.has(kind);
    if (all.has('unresolved')) return declarer.unresolved();
    if (isOnly('Date')) return leaf('Date');
    if (isOnly('decimal')) return leaf('decimal');
    const isAmount = (each: ts.Type) =>
      each.getProperty('toFixed') ??
      (kinds.of(each) === 'decimal' || isBranded(each, TypeFlags.StringLike | TypeFlags.NumberLike));
    if (all.has('decimal') && members.every(isAmount)) return { ...leaf('decimal'), lenient: true };
    if (isOnly('list')) return container(members, (text) => `${text}[]`);
    if (isOnly('object') && (!second || isDiscriminated(checker, members)))
      return visitObjects(members, whole);
    return leaf(kinds.freeForm(members));
  }

  function visitObjects(members: readonly ts.Type[], whole: ts.Type): Expression {
    const isRecord = (type: ts.Type) =>
      dataProperties(checker, type).length > 0 || incompleteness(program, type);
    if (members.some(isRecord)) return leaf(declarer.record(members, whole) ?? kinds.freeForm(members));
    const isDictionary = indexTypesOf(checker, members[0]!).length > 0;
    return isDictionary ? container(members, (text) => `Record<${text}>`) : leaf('json');
  }

  function container(members: readonly ts.Type[], wrap: (text: string) => string): Expression {
    // A list or a dictionary that holds itself has no end.
    if (members.some((each) => containers.has(each)) || containers.size > MAX_NESTING)
      return leaf(kinds.freeForm(members));
    for (const each of members) containers.add(each);
    const items = members.flatMap((each) => indexTypesOf(checker, each));
    return around(
      visit(items, (type) => isNull(type) || (isAbsent(type) && !(type.flags & TypeFlags.Never))),
      wrap,
    );
  }

  return visit(roots, isNull);
}
