// Installs the locked dependencies, unless that lock file is already installed.
// --to-run leaves out the tools that only checks and benchmarks need.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.installed-lock';
// Whoever has the tools keeps them.
const withTools = !process.argv.includes('--to-run') || existsSync('node_modules/jest');
const scope = withTools ? '--include=dev' : '--omit=dev';
const wanted = `${createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')} ${scope}`;

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
  console.error('Installing dependencies...');
  execSync(`npm ci ${scope} --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error`, {
    stdio: ['ignore', 'ignore', 2],
  });
  writeFileSync(STAMP, wanted);
}
