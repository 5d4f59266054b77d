import ts from 'typescript';
import { dataProperties } from '../program/members';
import { alternativesOf } from './enums';

const { TypeFlags } = ts;
const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;
/** Classes of Node and of browsers, whose declarations are not loaded. */
const HOST_CLASSES = ['Buffer', 'URL', 'URLSearchParams', 'Blob', 'File'];
const DECIMAL_CLASSES = ['Decimal', 'Big', 'BigNumber'];
/** A generic type can make new ones for ever. */
const MOST_INSTANCES = 64;

/** What a type that is no union holds. `foreign` is an object that JSON cannot carry. */
export type Kind = 'primitive' | 'Date' | 'decimal' | 'list' | 'object' | 'foreign' | 'any' | 'unresolved';

const partsOf = (type: ts.Type) => (type.isIntersection() ? type.types : [type]);

/** Whether a type is of that kind, alone or with a brand as in `string & { brand: 'Sku' }`. */
export const isBranded = (type: ts.Type, flags: ts.TypeFlags) =>
  partsOf(type).some((part) => part.flags & flags);

export const isAbsent = ({ flags }: ts.Type) =>
  Boolean(flags & (TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Never));
export const isNull = ({ flags }: ts.Type) => Boolean(flags & TypeFlags.Null);

/** The members of these types' unions, but for null and undefined. A type parameter stands for its constraint. */
export function presentIn(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type[] {
  return membersOf(checker, types).filter((type) => !isAbsent(type) && !isNull(type));
}

export function membersOf(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type[] {
  const settled = (type: ts.Type) =>
    (type.flags & TypeFlags.InstantiableNonPrimitive && checker.getBaseConstraintOfType(type)) || type;
  return [...new Set(types.flatMap(alternativesOf).map(settled).flatMap(alternativesOf))];
}

/** Tells what types hold. */
export class Kinds {
  readonly checker: ts.TypeChecker;
  private readonly plainData = new Set<ts.Type>();

  constructor(readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  of(type: ts.Type): Kind {
    const { checker } = this;
    if (type.flags & TypeFlags.Any && type !== checker.getAnyType()) {
      const name = type.aliasSymbol?.name ?? '';
      return DECIMAL_CLASSES.includes(name)
        ? 'decimal'
        : HOST_CLASSES.includes(name)
          ? 'foreign'
          : 'unresolved';
    }
    if (isBranded(type, PRIMITIVE)) return 'primitive';
    if (type.flags & TypeFlags.ESSymbolLike) return 'foreign';
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return 'any';
    if (checker.isArrayLikeType(type)) return 'list';
    const builtIn = partsOf(type).find((part) => this.isBuiltIn(part))?.symbol.name;
    if (builtIn) return builtIn === 'Date' ? 'Date' : builtIn === 'Object' ? 'any' : 'foreign';
    if (type.getCallSignatures().length > 0) return 'foreign';
    const isNumber = this.hasMethod(type, 'toFixed');
    if (isNumber && (this.hasMethod(type, 'toJSON') || DECIMAL_CLASSES.includes(type.symbol?.name)))
      return 'decimal';
    // Only methods, so its content is hidden.
    const isOpaque = type.getProperties().length > 0 && dataProperties(checker, type).length === 0;
    return isOpaque && indexTypesOf(checker, type).length === 0 ? 'foreign' : 'object';
  }

  /** Whether a class's `toJSON` gives something other than an object, so that files do not hold its fields. */
  isWrittenAsScalar(type: ts.Type): boolean {
    const [signature] = this.methodOf(type, 'toJSON');
    return signature !== undefined && isBranded(signature.getReturnType(), PRIMITIVE);
  }

  /** The model type that carries any value of these types untouched. */
  freeForm(types: readonly ts.Type[]): 'json' | 'unknown' {
    const found = new Set(presentIn(this.checker, types));
    const instances = new Map<unknown, number>();
    // The set grows while it is read.
    for (const type of found) {
      if (this.plainData.has(type)) continue;
      const kind = this.of(type);
      if (kind === 'Date' || kind === 'decimal' || kind === 'foreign') return 'unknown';
      const origin = type.aliasSymbol ?? type.symbol ?? type;
      instances.set(origin, (instances.get(origin) ?? 0) + 1);
      if (kind === 'object' && instances.get(origin)! > MOST_INSTANCES) continue;
      for (const next of presentIn(this.checker, this.contentOf(type, kind))) found.add(next);
    }
    for (const type of found) this.plainData.add(type);
    return 'json';
  }

  private contentOf(type: ts.Type, kind: Kind): ts.Type[] {
    if (kind !== 'list' && kind !== 'object') return [];
    const properties = kind === 'list' ? [] : dataProperties(this.checker, type);
    return [
      ...properties.map((each) => this.checker.getTypeOfSymbol(each)),
      ...indexTypesOf(this.checker, type),
    ];
  }

  private isBuiltIn({ symbol }: ts.Type): boolean {
    const isInLibrary = (node: ts.Node) =>
      ts.isInterfaceDeclaration(node) && this.program.isSourceFileDefaultLibrary(node.getSourceFile());
    return symbol?.declarations?.some(isInLibrary) ?? false;
  }

  private hasMethod(type: ts.Type, name: string): boolean {
    return this.methodOf(type, name).length > 0;
  }

  private methodOf(type: ts.Type, name: string): readonly ts.Signature[] {
    const member = type.getProperty(name);
    return member ? this.checker.getTypeOfSymbol(member).getCallSignatures() : [];
  }
}

/** The types of the values under its index signatures. */
export const indexTypesOf = (checker: ts.TypeChecker, type: ts.Type): ts.Type[] =>
  checker.getIndexInfosOfType(type).map((info) => info.type);
