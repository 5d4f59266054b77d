import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const CHECKOUT = join(__dirname, '../../../..');

/** A path in the temporary folder that set-up.ts fills. */
export const staged = (...path: string[]) => join(process.env.FIELDCAST_STAGE, ...path);
export const tool = (name: string) => staged('tools/node_modules/.bin', name);
export const tarball = (name: string) =>
  staged(
    'tarballs',
    readdirSync(staged('tarballs')).find((file) => new RegExp(`^(fieldcast-)?${name}-\\d`).test(file)),
  );

export const manifestOf = (folder: string) =>
  JSON.parse(readFileSync(staged('source', folder, 'package.json'), 'utf8'));

export const publishedFolders = () =>
  ['libs', 'apps']
    .flatMap((group) => readdirSync(staged('source', group)).map((name) => `${group}/${name}`))
    .filter((folder) => !manifestOf(folder).private);

/** Leaves out whatever would lead a child back to the checkout. */
function environment() {
  const LEADS_BACK = /^(NX_|NODE_PATH$|INIT_CWD$|npm_(package_|lifecycle_|command$|config_local_prefix$))/;
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !LEADS_BACK.test(name))),
    PATH: process.env.PATH.split(delimiter)
      .filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
      .join(delimiter),
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_prefer_offline: 'true',
    // No other registry is ever asked for a package of ours.
    'npm_config_@fieldcast:registry': process.env.FIELDCAST_REGISTRY,
  };
}

export function attempt(cwd: string, command: string, args: string[], { env = {}, ...options } = {}) {
  const result = spawnSync(command, args, {
    cwd,
    env: { ...environment(), ...env },
    encoding: 'utf8',
    timeout: 600_000,
    ...options,
  });
  if (result.error) throw result.error;
  return result;
}

export function run(cwd: string, command: string, args: string[], options = {}): string {
  const { status, stdout, stderr } = attempt(cwd, command, args, options);
  if (status === 0) return stdout.trim();
  throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
}

export function emptyProject(): string {
  const folder = mkdtempSync(staged('project-'));
  writeFileSync(join(folder, 'package.json'), '{ "name": "consumer", "private": true }');
  return folder;
}

/** A user's new project, with these packages installed. */
export function project(...specs: string[]): string {
  const folder = emptyProject();
  run(folder, 'npm', ['install', ...specs]);
  return folder;
}

export function runScript(folder: string, name: string, source: string): string {
  writeFileSync(join(folder, name), source);
  return run(folder, process.execPath, [name]);
}

/** The release script. Even npm's defaults lead to the rehearsal's registry. */
export const publish = (...args: string[]) =>
  attempt(staged('source'), 'npm', ['run', '--silent', 'release:publish', '--', ...args], {
    env: { npm_config_userconfig: staged('npmrc'), npm_config_registry: process.env.FIELDCAST_REGISTRY },
  });
