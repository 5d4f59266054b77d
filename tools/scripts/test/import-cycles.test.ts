import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

test('a cycle is found through types, re-exports and folders, and a diamond is none', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'fieldcast-cycles-'));
  mkdirSync(join(cwd, 'c'));
  const files = {
    'a.ts': "import type { B } from './b'; import './shared';",
    'b.ts': "export * from './c'; import './shared';",
    'c/index.ts': "await import('../a.js');",
    'shared.ts': "import 'node:fs'; // import './a';",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const script = `import { importCycles } from '${pathToFileURL(join(__dirname, '../import-cycles.mjs'))}';
    console.log(JSON.stringify(importCycles('.')));`;
  const found = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd,
    encoding: 'utf8',
  });
  rmSync(cwd, { recursive: true });

  expect(JSON.parse(found)).toEqual([['a.ts', 'b.ts', join('c', 'index.ts'), 'a.ts']]);
});
