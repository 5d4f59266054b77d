import { existsSync, realpathSync } from 'node:fs';
import { sep } from 'node:path';

/** The CommonJS entry, within `node_modules`, of each dependency that every command loads. */
const ENTRIES = new Map([
  ['commander', 'commander/index.js'],
  ['lru-cache', 'lru-cache/dist/commonjs/node/index.min.js'],
]);

const parentOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf(sep)));
const found = new Map<string, string | undefined>();

/** `path.join` would normalise the whole path again, for each of some five hundred imports. */
export const resolveRelative = (file: string, specifier: string): string =>
  specifier
    .split('/')
    .reduce(
      (path, step) => (step === '..' ? parentOf(path) : step === '.' ? path : path + sep + step),
      parentOf(file),
    );

/** The file of a package whose layout is known. Undefined leaves the search to Node. */
export function findEntry(specifier: string, file: string): string | undefined {
  const [, own, part = 'index'] = /^(@fieldcast\/[\w-]+)(?:\/(\w+))?$/.exec(specifier) ?? [];
  const entry = own ? `${own}/dist/${part}.js` : ENTRIES.get(specifier);
  return entry && search(parentOf(file), own ?? specifier, entry);
}

function search(folder: string, name: string, entry: string): string | undefined {
  const key = `${folder}/node_modules/${entry}`;
  if (found.has(key)) return found.get(key);
  let file;
  if (existsSync(`${folder}/node_modules/${name}`))
    file = existsSync(key) ? realpathSync.native(key) : undefined;
  else if (folder) file = search(parentOf(folder), name, entry);
  found.set(key, file);
  return file;
}
