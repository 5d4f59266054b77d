import ts from 'typescript';
import { incompleteness } from '../program/members';
import { alternativesOf, enumOf, isInt32, type TypeScriptEnum } from './enums';
import { Unsupported } from './unsupported';

/** Puts what a field refers to into the model, and gives its name there. */
export interface Declarer {
  record(type: ts.Type): string;
  enum(type: ts.Type, found: TypeScriptEnum): string;
}

/** A type expression in two parts, so that a doc comment can replace the innermost type. */
export interface Expression {
  readonly leaf: string;
  readonly wrap: (leaf: string) => string;
  /** The enum whose value the field holds. */
  readonly codeOf?: string;
}

const { TypeFlags } = ts;
const MAX_NESTING = 16;
const SCALARS = [
  [TypeFlags.StringLike, 'string'],
  [TypeFlags.BooleanLike, 'boolean'],
  [TypeFlags.BigIntLike, 'int64'],
  [TypeFlags.NumberLike, 'float64'],
] as const;

export function expressionOf(program: ts.Program, root: ts.Type, declarer: Declarer): Expression {
  const checker = program.getTypeChecker();
  const leaf = (name: string, codeOf?: string): Expression => ({ leaf: name, wrap: (text) => text, codeOf });
  const around = (inner: Expression, wrap: (text: string) => string): Expression => ({
    ...inner,
    wrap: (text) => wrap(inner.wrap(text)),
  });

  function visit(type: ts.Type, depth: number): Expression {
    if (depth > MAX_NESTING) throw new Unsupported('a list or record that holds itself has no model type');
    const all = alternativesOf(type);
    const present = all.filter(
      ({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void)),
    );
    const bare = visitPresent(present, type, depth);
    return present.length < all.length ? around(bare, (text) => `${text}?`) : bare;
  }

  function visitPresent(alternatives: readonly ts.Type[], whole: ts.Type, depth: number): Expression {
    const found = enumOf(checker, alternatives);
    if (found) {
      const name = declarer.enum(whole.getNonNullableType(), found);
      return found.heldAs ? leaf(found.heldAs, name) : leaf(name);
    }
    const [first] = alternatives;
    if (first && alternatives.every((each) => each.isNumberLiteral() && isInt32(each.value)))
      return leaf('int32');
    const scalar = SCALARS.find(([flag]) => first && alternatives.every((each) => isBranded(each, flag)));
    if (scalar) return leaf(scalar[1]);
    if (first && alternatives.length === 1 && first.flags & (TypeFlags.Object | TypeFlags.Intersection)) {
      return visitObject(first, depth);
    }
    throw new Unsupported(explain(whole));
  }

  function visitObject(type: ts.Type, depth: number): Expression {
    const isLibrary = type.symbol?.declarations?.some(
      (node) => ts.isInterfaceDeclaration(node) && program.isSourceFileDefaultLibrary(node.getSourceFile()),
    );
    if (isLibrary && type.symbol.name === 'Date') return leaf('Date');
    if (checker.isTupleType(type)) throw new Unsupported(explain(type));
    if (checker.isArrayLikeType(type)) {
      return around(visit(type.getNumberIndexType()!, depth + 1), (text) => `${text}[]`);
    }
    if (isLibrary)
      throw new Unsupported(`${type.symbol.name} is not plain data; use an array, a Record or an interface`);
    if (type.getProperties().length > 0 || incompleteness(program, type)) return leaf(declarer.record(type));
    const value = type.getStringIndexType() ?? type.getNumberIndexType();
    if (value) return around(visit(value, depth + 1), (text) => `Record<${text}>`);
    throw new Unsupported(explain(type));
  }

  function explain(type: ts.Type): string {
    const text = checker.typeToString(type);
    if (type.flags & TypeFlags.Any)
      return 'its type is any, or cannot be found; declare it, or check its import';
    if (type.isTypeParameter()) return `${text} is a type parameter; use a type that gives it a value`;
    return `${text} is not one type of data; declare an exact type`;
  }

  return visit(root, 0);
}

/** Whether a type is of that kind, alone or with a brand as in `string & { brand: 'Sku' }`. */
export const isBranded = (type: ts.Type, flags: ts.TypeFlags) =>
  (type.isIntersection() ? type.types : [type]).some((part) => part.flags & flags);
