// What an entry exports, read from its built declarations.
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const byText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** Entries are `{ folder, file }`. Gives the text for each. */
export function describeEntries(entries) {
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.Node20, types: [], noLib: true },
  );
  const checker = program.getTypeChecker();
  const original = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOfEach = entries.map(({ file }) => {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`${file} is missing. Run: npm run build`);
    return checker
      .getExportsOfModule(checker.getSymbolAtLocation(source))
      .sort((a, b) => byText(a.name, b.name));
  });
  return entries.map(({ folder }, n) => {
    // What another package exports is in that package's report.
    const recordedElsewhere = new Set(
      exportsOfEach
        .filter((_, other) => entries[other].folder !== folder)
        .flat()
        .flatMap((symbol) => statementsOf(original(symbol))),
    );
    const belongs = (statement) =>
      !recordedElsewhere.has(statement) && !statement.getSourceFile().fileName.includes('/node_modules/');
    return describeEntry(exportsOfEach[n], { checker, original, belongs });
  });
}

function describeEntry(exports, { checker, original, belongs }) {
  const exported = new Set(exports.flatMap((symbol) => statementsOf(original(symbol))));

  // A type that an export mentions is part of the interface, exported or not. The set grows as it is walked.
  const reached = new Set(exported);
  function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const statement of symbol ? statementsOf(original(symbol)) : []) {
      if (belongs(statement)) reached.add(statement);
    }
    ts.forEachChild(node, visit);
  }
  for (const statement of reached) visit(statement);

  const described = exports.flatMap((symbol) => {
    const { name } = original(symbol);
    const note = name === symbol.name ? '' : `// Exported as ${symbol.name}.\n`;
    const kind =
      isTypeOnly(symbol) && original(symbol).flags & ts.SymbolFlags.Value ? 'export type' : 'export';
    return statementsOf(original(symbol)).map((statement) => `${note}${kind} ${print(statement)}`);
  });
  const mentioned = [...reached].filter((statement) => !exported.has(statement)).map(print);
  if (mentioned.length > 0)
    described.push('\n// Mentioned above, and not exported here.', ...mentioned.sort(byText));
  return described.join('\n');
}

const isTypeOnly = (symbol) => symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);

const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));

const print = (statement) =>
  printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ +(#private|private (?!constructor)).*\n/gm, '')
    .replace(/import\(["']\.[^)]*\)\./g, '');
