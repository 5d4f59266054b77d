import type { EnumDefinition } from '@fieldcast/core';
import ts from 'typescript';
import type { Declared } from '../program/declared-types';
import { alternativesOf, enumOf, followImport, writtenOrder, type TypeScriptEnum } from './enums';
import { presentIn } from './kinds';
import type { TypeNames } from './type-names';
import { Unsupported } from './unsupported';

/** The model's enums, and the names by which fields and tags reach them. */
export class EnumNames {
  readonly definitions = new Map<string, EnumDefinition>();
  private readonly bySymbol = new Map<ts.Symbol, string>();
  private readonly declared: string[] = [];

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly typeNames: TypeNames,
  ) {}

  /** Takes a declared type, if it is an enum. */
  offer({ symbol, type, node }: Declared, name: string): void {
    const found = enumOf(this.checker, alternativesOf(type));
    if (!found) return;
    this.bySymbol.set(symbol, name);
    this.declared.push(name);
    this.definitions.set(name, this.ordered(found, node));
  }

  /** The name of a field's enum. `node` declares the field, and `path` is for an enum without a name. */
  ofField(type: ts.Type, found: TypeScriptEnum, path: string, node: ts.Node): string {
    return this.declare(found, found.symbol ?? type.aliasSymbol ?? this.namedIn(node, found), path, node);
  }

  /** The enum that a tag means: the one in scope, or else the only one of that name. */
  ofTag(name: string, node: ts.Node): string | undefined {
    const inScope = this.checker.resolveName(name, node, ts.SymbolFlags.Type, true);
    const symbol = inScope && followImport(this.checker, inScope);
    const found = symbol && this.enumIn(symbol);
    if (found) return this.declare(found, symbol, name, symbol.declarations?.[0] ?? node);
    const [only, other] = this.declared.filter((each) => `.${each}`.endsWith(`.${name}`));
    if (other) throw new Unsupported(`enum_${name} could be ${only} or ${other}; import one`);
    return only;
  }

  private declare(found: TypeScriptEnum, symbol: ts.Symbol | undefined, path: string, node: ts.Node): string {
    // A generic alias such as `Exclude` names many unions, and a field of several types has more than its first.
    const isWhole =
      symbol?.declarations?.some((each) => !(each as ts.TypeAliasDeclaration).typeParameters) &&
      (found.symbol ?? sizeOf(this.enumIn(symbol)) === sizeOf(found));
    const own = isWhole ? symbol : undefined;
    const known = own && this.bySymbol.get(own);
    if (known !== undefined) return known;
    const name = this.typeNames.claim(own?.name ?? path);
    if (own) this.bySymbol.set(own, name);
    this.definitions.set(name, this.ordered(found, node));
    return name;
  }

  /** The alias that a declaration names, where the checker has forgotten it, as it does for `Colour | undefined`. */
  private namedIn(node: ts.Node, found: TypeScriptEnum): ts.Symbol | undefined {
    const named = ts.isTypeReferenceNode(node) ? this.checker.getSymbolAtLocation(node.typeName) : undefined;
    if (!named) return ts.forEachChild(node, (child) => this.namedIn(child, found));
    const symbol = followImport(this.checker, named);
    return JSON.stringify(this.enumIn(symbol)?.definition) === JSON.stringify(found.definition)
      ? symbol
      : undefined;
  }

  private enumIn(symbol: ts.Symbol): TypeScriptEnum | undefined {
    return enumOf(this.checker, presentIn(this.checker, [this.checker.getDeclaredTypeOfSymbol(symbol)]));
  }

  private ordered({ definition, symbol }: TypeScriptEnum, node: ts.Node): EnumDefinition {
    return Array.isArray(definition) && !symbol ? writtenOrder(this.checker, definition, node) : definition;
  }
}

const sizeOf = (found: TypeScriptEnum | undefined) => Object.keys(found?.definition ?? {}).length;
