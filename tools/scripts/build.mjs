// Builds every package in two processes, where a task for each would load TypeScript twenty times.
// --to-run only bundles: running needs no types.
import { spawn } from 'node:child_process';
import { PACKAGE_FOLDERS, ROOT } from './workspace.mjs';

const BUNDLE = ['tools/scripts/bundle.mjs'];
const TYPES = ['node_modules/typescript/bin/tsc', '-b'];

for (const step of process.argv.includes('--to-run') ? [BUNDLE] : [BUNDLE, TYPES]) {
  spawn(process.execPath, [...step, ...PACKAGE_FOLDERS], { cwd: ROOT, stdio: 'inherit' }).on(
    'exit',
    (code) => {
      if (code !== 0) process.exitCode = 1;
    },
  );
}
