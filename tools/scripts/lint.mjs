// Lints the built workspace in one process, on one TypeScript program, and refuses import cycles between files.
import { createProjectGraphAsync } from '@nx/devkit';
import { ESLint } from 'eslint';
import { join, relative } from 'node:path';
import { importCycles } from './import-cycles.mjs';
import { PACKAGE_FOLDERS, ROOT } from './workspace.mjs';

const cycles = PACKAGE_FOLDERS.flatMap((folder) => importCycles(join(ROOT, folder, 'src')));
for (const cycle of cycles) {
  console.log(`Import cycle: ${cycle.map((file) => relative(ROOT, file)).join(' -> ')}`);
}

// The rule for layers and for cycles between packages reads Nx's stored graph, and is skipped without one.
await createProjectGraphAsync();
// Otherwise typescript-eslint prepares for files that change, as in an editor.
process.env.TSESTREE_SINGLE_RUN = 'true';
const parserOptions = { projectService: false, project: join(import.meta.dirname, 'tsconfig.lint.json') };
const eslint = new ESLint({
  cwd: ROOT,
  overrideConfig: { files: ['{apps,libs}/*/src/**/*.ts'], languageOptions: { parserOptions } },
});
const results = await eslint.lintFiles('.');
process.stdout.write(await (await eslint.loadFormatter()).format(results));

process.exitCode = cycles.length > 0 || results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
