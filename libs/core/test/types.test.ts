import { join } from 'node:path';
import ts from 'typescript';

const fixture = (name) => join(__dirname, 'fixtures', `${name}.ts`);
const program = ts.createProgram(['typed-usage', 'exported-usage', 'mistyped-usage'].map(fixture), {
  strict: true,
  declaration: true,
  module: ts.ModuleKind.Node20,
  target: ts.ScriptTarget.ES2023,
  types: [],
  skipLibCheck: true,
});

function problemsIn(name) {
  return ts
    .getPreEmitDiagnostics(program, program.getSourceFile(fixture(name)))
    .map(
      ({ file, start, messageText }) =>
        `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
}

test('record types and overrides are inferred and checked', () =>
  expect(problemsIn('typed-usage')).toEqual([]));

test('schemas, mappers and results can be exported', () => expect(problemsIn('exported-usage')).toEqual([]));

test('a mistyped name is one short error', () => {
  const problems = problemsIn('mistyped-usage');
  const names = ['Unknown type: int23', 'Unknown type: Lien', 'nmae', 'suk', 'prize'];
  expect(problems).toEqual(names.map((name) => expect.stringContaining(name)));
  for (const problem of problems) expect(problem.length).toBeLessThan(320);
});
