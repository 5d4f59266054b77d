// The workspace's published packages, and what is known of each from its package.json.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export function editManifest(folder, edit) {
  const manifest = readManifest(folder);
  edit(manifest);
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Each package comes after those that it needs. */
export function publishedPackages() {
  const all = ['libs', 'apps']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: readManifest(folder) }))
    .filter(({ manifest }) => !manifest.private);
  const ordered = new Set();
  function add(each) {
    const needs = { ...each.manifest.dependencies, ...each.manifest.peerDependencies };
    all.filter(({ manifest }) => manifest.name in needs).forEach(add);
    ordered.add(each);
  }
  all.forEach(add);
  return [...ordered];
}

/** The modules that users may import from a package. */
export const publicEntries = ({ name, exports, internalEntries = [] }) =>
  Object.entries(exports)
    .filter(([path, target]) => target.types && !internalEntries.includes(path))
    .map(([path, target]) => ({ specifier: name + path.slice(1), ...target }));

export function build(packages) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-b', ...packages.map(({ folder }) => folder)], {
    stdio: ['ignore', 2, 2],
  });
  execFileSync(process.execPath, [
    join(ROOT, 'tools/scripts/bundle.mjs'),
    ...packages.map(({ folder }) => folder),
  ]);
}
