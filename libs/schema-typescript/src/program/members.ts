import ts from 'typescript';
import { placeOf, placeOfNode } from './create-program';

/** The properties that hold data: not methods, private members, symbols or computed getters. */
export function dataProperties(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  const properties = checker.getPropertiesOfType(type).filter((property) => {
    const declaration = property.declarations?.[0];
    const { flags } = property;
    if (flags & ts.SymbolFlags.Method || /^__[@#]/.test(property.escapedName as string)) return false;
    if (flags & ts.SymbolFlags.GetAccessor && !(flags & ts.SymbolFlags.SetAccessor)) {
      if (declaration && ts.isClassLike(declaration.parent)) return false;
    }
    if (
      declaration &&
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier
    ) {
      return false;
    }
    return checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures().length === 0;
  });
  const order = new Map([...new Set(namesInOrder(checker, type))].map((name, i) => [name, i]));
  return properties.sort((a, b) => (order.get(a.name) ?? 0) - (order.get(b.name) ?? 0));
}

// The checker lists inherited members last; records have them first.
function namesInOrder(checker: ts.TypeChecker, type: ts.Type): string[] {
  const generic = (type as ts.TypeReference).target ?? type;
  const bases = generic.isClassOrInterface() ? checker.getBaseTypes(generic) : [];
  return [
    ...bases.flatMap((base) => namesInOrder(checker, base)),
    ...type.getProperties().map(({ name }) => name),
  ];
}

/** The compiler reads a code page's letters as U+FFFD, which would misspell a key or an enum's member. */
function garbledLiteral(node: ts.Node): ts.Node | undefined {
  if (!node.getFullText().includes('\uFFFD')) return undefined;
  if (ts.isStringLiteralLike(node)) return node.text.includes('\uFFFD') ? node : undefined;
  return ts.forEachChild(node, garbledLiteral);
}

const FAULTS = new WeakMap<ts.SourceFile, string | undefined>();

function faultOf(program: ts.Program, file: ts.SourceFile): string | undefined {
  const [error] = program.getSyntacticDiagnostics(file);
  if (error)
    return `${placeOf(file, error.start)}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
  const garbled = garbledLiteral(file);
  return garbled && `${placeOfNode(garbled)}: this text is not UTF-8; save the file as UTF-8`;
}

/** Why a type's properties may be incomplete: the checker passes over bad syntax and bases that it cannot find. */
export function incompleteness(
  program: ts.Program,
  type: ts.Type,
  declaration?: ts.Node,
): string | undefined {
  const checker = program.getTypeChecker();
  const nodes = new Set<ts.Node>([
    ...(declaration ? [declaration] : []),
    ...(type.symbol?.declarations ?? []),
    ...type.getProperties().flatMap((property) => property.declarations?.map(({ parent }) => parent) ?? []),
  ]);
  for (const node of nodes) {
    const file = node.getSourceFile();
    if (!FAULTS.has(file)) FAULTS.set(file, faultOf(program, file));
    if (FAULTS.get(file)) return FAULTS.get(file);
    if (!ts.isInterfaceDeclaration(node) && !ts.isClassLike(node)) continue;
    const bases =
      node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    for (const base of bases) {
      const baseType = checker.getTypeAtLocation(base);
      if (baseType.flags & ts.TypeFlags.Any) {
        return `${placeOfNode(base)}: the fields of ${base.getText()} are unknown; check that its import resolves`;
      }
      for (const each of baseType.symbol?.declarations ?? []) nodes.add(each);
    }
  }
  return undefined;
}
