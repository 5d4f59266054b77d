import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { fixture, ROOT } from './project';

const read = (path) => readFileSync(path, 'utf8');
const reportsIn = (folder) =>
  readdirSync(folder)
    .map((name) => read(join(folder, name)))
    .join('\n');

/** Each entry of the API reports of 1.0, with the declarations that it exported. */
const entries = [...reportsIn(fixture('api')).matchAll(/^## (@\S+)\n\n```ts\n([^]*?)^```/gm)].map(
  ([, specifier, text]) => ({
    specifier,
    exported: ts
      .createSourceFile('report.d.ts', text, ts.ScriptTarget.Latest)
      .statements.filter(({ modifiers }) => modifiers?.[0].kind === ts.SyntaxKind.ExportKeyword)
      .map((statement) => statement.declarationList?.declarations[0] ?? statement),
  }),
);

test('the reports are read whole', () => expect(entries).toHaveLength(19));

describe('every export of 1.0', () => {
  test('is declared, with each of its members', () => {
    const options = { module: ts.ModuleKind.Node20, types: [], lib: ['lib.es2023.d.ts'] };
    const files = entries.map(
      ({ specifier }) =>
        ts.resolveModuleName(specifier, __filename, options, ts.sys).resolvedModule.resolvedFileName,
    );
    const program = ts.createProgram(files, options);
    const checker = program.getTypeChecker();
    const missing = entries.flatMap(({ specifier, exported }, n) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(files[n]));
      return exported.flatMap(({ name, members = [] }) => {
        const symbol = checker.tryGetMemberInModuleExports(name.text, module);
        if (!symbol) return `${specifier}: ${name.text}`;
        const type = checker.getDeclaredTypeOfSymbol(symbol);
        return members
          .flatMap((member) => member.name?.text ?? [])
          .filter((member) => !type.getProperty(member))
          .map((member) => `${specifier}: ${name.text}.${member}`);
      });
    });
    expect(missing).toEqual([]);
  });

  test('that is a value can be imported by name', () => {
    const isValue = (node) => !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node);
    const wanted = entries.map(({ specifier, exported }) => [
      specifier,
      exported.filter(isValue).map(({ name }) => name.text),
    ]);
    const script = `for (const [specifier, names] of ${JSON.stringify(wanted)}) {
      const module = await import(specifier);
      for (const name of names) if (typeof module[name] !== 'function') console.log(specifier, name);
    }`;
    const missing = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT });
    expect(String(missing)).toBe('');
  });
});

test('every command of 1.0 has its flags, and those that took a value still do', () => {
  const flagsIn = (text) =>
    [...text.matchAll(/^(fieldcast\S*(?: \w+)?) .*\n((?: {2}-.*\n)+)/gm)].flatMap(([, command, flags]) =>
      flags
        .trimEnd()
        .split('\n')
        .map((flag) => command + flag.replace(/<.*>/, '<value>')),
    );
  // Another test keeps api/ true to the build.
  const today = flagsIn(reportsIn(join(ROOT, 'api')));
  const released = flagsIn(read(fixture('api/commands.txt')));
  expect(released.length).toBeGreaterThan(100);
  expect(released.filter((flag) => !today.includes(flag))).toEqual([]);
});
