import ts from 'typescript';

/** A named type of the given files. */
export interface Declared {
  /** With its namespaces, and with its file's path if another file has the same name. */
  readonly name: string;
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
  readonly node: ts.Node;
}

export function declaredTypes(checker: ts.TypeChecker, files: readonly ts.SourceFile[]): Declared[] {
  const found = new Map<ts.Symbol, Declared>();

  function visit(node: ts.Node, prefix: string): void {
    if (ts.isModuleDeclaration(node)) {
      if (node.body) visit(node.body, ts.isIdentifier(node.name) ? `${prefix}${node.name.text}.` : prefix);
    } else if (ts.isSourceFile(node) || ts.isModuleBlock(node)) {
      for (const statement of node.statements) visit(statement, prefix);
    } else if (isTypeDeclaration(node) && node.name) {
      const symbol = checker.getSymbolAtLocation(node.name);
      if (!symbol || found.has(symbol)) return;
      found.set(symbol, {
        name: prefix + node.name.text,
        symbol,
        type: checker.getDeclaredTypeOfSymbol(symbol),
        node,
      });
    }
  }
  for (const file of files) visit(file, '');

  const counts = new Map<string, number>();
  for (const { name } of found.values()) counts.set(name, (counts.get(name) ?? 0) + 1);
  const moduleName = moduleNames(files);
  return [...found.values()].map((each) =>
    counts.get(each.name) === 1
      ? each
      : { ...each, name: `${moduleName(each.node.getSourceFile())}.${each.name}` },
  );
}

const isTypeDeclaration = (node: ts.Node) =>
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  ts.isEnumDeclaration(node);

/** Names a file by its path below the folder that all the files share: `billing/order.ts` is `billing.order`. */
function moduleNames(files: readonly ts.SourceFile[]): (file: ts.SourceFile) => string {
  const paths = files.map(({ fileName }) => fileName.split('/'));
  const shared = paths[0]!.findIndex((part, i) => paths.some((path) => path[i] !== part));
  return ({ fileName }) =>
    fileName
      .replace(/(?:\.d)?\.[cm]?tsx?$/, '')
      .split('/')
      .slice(shared)
      .join('.');
}
