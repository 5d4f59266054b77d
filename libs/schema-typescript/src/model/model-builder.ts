import type { EnumDefinition, FieldDefinition, ModelFile } from '@fieldcast/core';
import ts from 'typescript';
import { placeOfNode } from '../program/create-program';
import type { Declared } from '../program/declared-types';
import { dataProperties, incompleteness } from '../program/members';
import { alternativesOf, enumOf, followImport, writtenOrder, type TypeScriptEnum } from './enums';
import { fieldDefinition } from './field-definition';
import { expressionOf, isBranded } from './type-expression';
import { TypeNames } from './type-names';
import { Unsupported } from './unsupported';

/** `interface Node<T> { next: Node<T[]> }` would otherwise make new types for ever. */
const MAX_SELF_NESTING = 4;
const PRIMITIVE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike;

interface Pending {
  readonly type: ts.Type;
  readonly node: ts.Node;
  /** The declarations of the unnamed types on the way here. */
  readonly trail: readonly ts.Symbol[];
}

/** Collects the given types and all that they refer to. */
export class ModelBuilder {
  private readonly checker: ts.TypeChecker;
  private readonly typeNames = new TypeNames();
  private readonly names = new Map<ts.Type | ts.Symbol, string>();
  private readonly pending = new Map<string, Pending>();
  private readonly enums = new Map<string, EnumDefinition>();

  constructor(
    private readonly program: ts.Program,
    private readonly declared: readonly Declared[],
  ) {
    this.checker = program.getTypeChecker();
    for (const { name, symbol, type, node } of declared) {
      const claimed = this.typeNames.claim(name);
      this.names.set(symbol, claimed);
      if (!this.names.has(type) || type.symbol === symbol) this.names.set(type, claimed);
      const found = enumOf(this.checker, alternativesOf(type));
      if (found) this.enums.set(claimed, this.ordered(found, node));
    }
  }

  build(roots: readonly Declared[]): ModelFile {
    for (const { symbol, type, node } of roots) {
      if (this.isRecord(type)) this.pending.set(this.names.get(symbol)!, { type, node, trail: [] });
    }
    const types: [string, Record<string, FieldDefinition>][] = [];
    // The map grows while it is read, as fields bring in more types.
    for (const [name, pending] of this.pending) types.push([name, this.fieldsOf(name, pending)]);
    return { version: 1, enums: Object.fromEntries(this.enums), types: Object.fromEntries(types) };
  }

  problemOf({ name, symbol, type, node }: Declared): string | undefined {
    if (this.isRecord(type) || this.enums.has(this.names.get(symbol)!))
      return incompleteness(this.program, type, node);
    return `${placeOfNode(node)}: ${name} is not one object type, or refers to a type that cannot be found`;
  }

  private isRecord(type: ts.Type): boolean {
    const isObject =
      type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isBranded(type, PRIMITIVE);
    if (!isObject || this.checker.isArrayLikeType(type) || type.getCallSignatures().length > 0) return false;
    return type.getProperties().length > 0 || !type.getStringIndexType();
  }

  private fieldsOf(name: string, pending: Pending): Record<string, FieldDefinition> {
    const properties = dataProperties(this.checker, pending.type);
    const problem = incompleteness(this.program, pending.type, pending.node);
    if (problem) {
      const keys = [...properties.map((property) => property.name).filter(Boolean), '(unknown fields)'];
      return Object.fromEntries(keys.map((key) => [key, { unsupported: problem }]));
    }
    return Object.fromEntries(
      properties.map((property) => [property.name, this.fieldOf(property, name, pending)]),
    );
  }

  private fieldOf(property: ts.Symbol, ownerName: string, owner: Pending): FieldDefinition {
    const node = property.declarations?.[0] ?? owner.node;
    const path = `${ownerName}.${property.name}`;
    try {
      const expression = expressionOf(this.program, this.checker.getTypeOfSymbol(property), {
        record: (type) => this.declareRecord(type, path, { ...owner, node }),
        enum: (type, found) =>
          this.declareEnum(
            found,
            found.symbol ?? type.aliasSymbol ?? this.enumNamedIn(node, found),
            path,
            node,
          ),
      });
      return fieldDefinition(property, expression, (name) => this.findEnum(name, node));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return { unsupported: `${placeOfNode(node)}: ${error.message}` };
    }
  }

  private declareRecord(type: ts.Type, path: string, { node, trail }: Pending): string {
    const problem = incompleteness(this.program, type);
    if (problem) throw new Unsupported(`its type cannot be read: ${problem}`);
    const origin = type.aliasSymbol ?? type.symbol;
    let name = this.names.get(type);
    if (name === undefined) {
      if (trail.filter((each) => each === origin).length >= MAX_SELF_NESTING) {
        throw new Unsupported('its type arguments nest without end');
      }
      const text = this.checker.typeToString(type);
      this.names.set(type, (name = this.typeNames.claim(/^[\w$ ,.<>[\]]+$/.test(text) ? text : path)));
    }
    if (!this.pending.has(name))
      this.pending.set(name, { type, node, trail: origin ? [...trail, origin] : trail });
    return name;
  }

  private declareEnum(
    found: TypeScriptEnum,
    symbol: ts.Symbol | undefined,
    path: string,
    node: ts.Node,
  ): string {
    // A generic alias such as `Exclude` names many unions.
    const own =
      symbol?.declarations?.find((each) => !(each as ts.TypeAliasDeclaration).typeParameters) && symbol;
    const known = own && this.names.get(own);
    if (known !== undefined && this.enums.has(known)) return known;
    const name = this.typeNames.claim(own?.name ?? path);
    if (own) this.names.set(own, name);
    this.enums.set(name, this.ordered(found, node));
    return name;
  }

  /** The alias that a declaration names, where the checker has forgotten it, as it does for `Colour | undefined`. */
  private enumNamedIn(node: ts.Node, found: TypeScriptEnum): ts.Symbol | undefined {
    const named = ts.isTypeReferenceNode(node) ? this.checker.getSymbolAtLocation(node.typeName) : undefined;
    if (!named) return ts.forEachChild(node, (child) => this.enumNamedIn(child, found));
    const symbol = followImport(this.checker, named);
    const own = enumOf(this.checker, alternativesOf(this.checker.getDeclaredTypeOfSymbol(symbol)));
    return JSON.stringify(own?.definition) === JSON.stringify(found.definition) ? symbol : undefined;
  }

  /** The enum that a tag means: the one in scope, or else the only one of that name. */
  private findEnum(name: string, node: ts.Node): string | undefined {
    const inScope = this.checker.resolveName(name, node, ts.SymbolFlags.Type, true);
    const symbol = inScope && followImport(this.checker, inScope);
    const found =
      symbol && enumOf(this.checker, alternativesOf(this.checker.getDeclaredTypeOfSymbol(symbol)));
    if (found) return this.declareEnum(found, symbol, name, symbol.declarations?.[0] ?? node);
    const [only, other] = this.declared
      .map((each) => this.names.get(each.symbol)!)
      .filter((each) => this.enums.has(each) && `.${each}`.endsWith(`.${name}`));
    if (other) throw new Unsupported(`enum_${name} could be ${only} or ${other}; import one`);
    return only;
  }

  private ordered({ definition, symbol }: TypeScriptEnum, node: ts.Node): EnumDefinition {
    return Array.isArray(definition) && !symbol ? writtenOrder(this.checker, definition, node) : definition;
  }
}
