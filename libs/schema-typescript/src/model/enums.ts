import type { EnumDefinition } from '@fieldcast/core';
import ts from 'typescript';

export interface TypeScriptEnum {
  readonly definition: EnumDefinition;
  /** The `enum` declaration, if the type is one or a part of one. */
  readonly symbol?: ts.Symbol;
  /** The type of its values, where those are not the members' names. */
  readonly heldAs?: 'string' | 'int32';
}

/** The enum that the alternatives of a union make, if they are string literals or members of one `enum`. */
export function enumOf(
  checker: ts.TypeChecker,
  alternatives: readonly ts.Type[],
): TypeScriptEnum | undefined {
  const literals = alternatives.filter((each) => each.isStringLiteral() || each.isNumberLiteral());
  if (literals.length === 0 || literals.length < alternatives.length) return undefined;
  // Blank text is null to an enum, so a union that has it stays text.
  if (literals.some(({ value }) => String(value).trim() === '')) return undefined;

  const owners = new Set(literals.map((each) => checker.getBaseTypeOfLiteralType(each)));
  const [owner] = owners;
  if (owners.size > 1 || !(owner!.flags & ts.TypeFlags.EnumLike)) {
    if (!literals.every((each) => each.isStringLiteral())) return undefined;
    return { definition: [...new Set(literals.map(({ value }) => value))] };
  }

  const members = literals.map(({ symbol, value }) => [symbol.name, value] as const);
  const symbol =
    alternatives.length === (owner!.isUnion() ? owner.types.length : 1)
      ? enumSymbol(checker, owner!)
      : undefined;
  if (members.every(([name, value]) => name === value))
    return { definition: members.map(([name]) => name), symbol };
  const definition = Object.fromEntries(members);
  if (members.every(([, value]) => typeof value === 'string'))
    return { definition, symbol, heldAs: 'string' };
  return members.every(([, value]) => isInt32(value)) ? { definition, symbol, heldAs: 'int32' } : undefined;
}

export const isInt32 = (value: unknown) => typeof value === 'number' && (value | 0) === value;

export const alternativesOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

/**
 * String literals in the order in which they are written, which gives them their positions.
 * The checker orders a union by when it first met each literal anywhere in the program.
 */
export function writtenOrder(
  checker: ts.TypeChecker,
  members: readonly string[],
  node: ts.Node | undefined,
): string[] {
  const written: string[] = [];
  const seen = new Set<ts.Node>();
  function visit(each: ts.Node): void {
    if (seen.has(each)) return;
    seen.add(each);
    if (ts.isStringLiteralLike(each)) written.push(each.text);
    else if (ts.isIdentifier(each)) {
      const symbol = checker.getSymbolAtLocation(each);
      for (const declaration of (symbol && followImport(checker, symbol).declarations) ?? [])
        visit(declaration);
    } else ts.forEachChild(each, visit);
  }
  if (node) visit(node);
  return [...new Set([...written.filter((text) => members.includes(text)), ...members.toSorted()])];
}

export const followImport = (checker: ts.TypeChecker, symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

// An enum of one member has the type of that member.
function enumSymbol(checker: ts.TypeChecker, { symbol }: ts.Type): ts.Symbol | undefined {
  const declaration = symbol.valueDeclaration;
  return declaration && ts.isEnumMember(declaration)
    ? checker.getSymbolAtLocation(declaration.parent.name)
    : symbol;
}
