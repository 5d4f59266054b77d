import { execFileSync } from 'node:child_process';
import { ROOT } from './packages.mjs';

/** Runs a command in the checkout and gives its output. */
export function run(command, args, options = {}) {
  // Windows starts npm only through a shell, and a shell would misread the arguments.
  const npm = command === 'npm' && process.env.npm_execpath?.endsWith('npm-cli.js');
  const [file, all] = npm ? [process.execPath, [process.env.npm_execpath, ...args]] : [command, args];
  return execFileSync(file, all, { cwd: ROOT, encoding: 'utf8', stdio: 'pipe', ...options })?.trim();
}

export function refuse(message) {
  console.error(message);
  process.exit(2);
}
