import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const VERSION = '0.25.2';
const LIBRARIES = { linux: '-gnu', win32: '-msvc' };

export function installPolars() {
  const platform = `nodejs-polars-${process.platform}-${process.arch}${LIBRARIES[process.platform] ?? ''}`;
  if (existsSync(join(import.meta.dirname, 'node_modules', platform))) return;
  const packages = `nodejs-polars@${VERSION} ${platform}@${VERSION}`;
  execSync(`npm install --prefix . --no-save --no-audit --no-fund --loglevel=error ${packages}`, {
    cwd: import.meta.dirname,
    stdio: ['ignore', 2, 2],
  });
}
