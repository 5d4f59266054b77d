import { join } from 'node:path';
import ts from 'typescript';

test('record types and overrides are inferred and checked', () => {
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.Node20,
    target: ts.ScriptTarget.ES2023,
    types: [],
    skipLibCheck: true,
  };
  const program = ts.createProgram([join(__dirname, 'fixtures/typed-usage.ts')], options);
  const problems = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, start, messageText }) =>
        `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  expect(problems).toEqual([]);
});
