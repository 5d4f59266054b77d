import { quote, UsageError } from '@fieldcast/project';
import { realPath } from '@fieldcast/io/output';
import { statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { RefusedJob } from './failures';

/** The real paths of the folders that a worker may use. */
export function resolveRoots(folders: readonly string[]): string[] {
  return folders.map((folder) => {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return realPath(resolve(folder));
    throw new UsageError(`The root ${folder} is not a folder.`);
  });
}

/** A function that returns a path if it leads, through any links, to a place under one of the roots. */
export const confineTo =
  (roots: readonly string[]) =>
  (path: string): string => {
    const real = typeof path === 'string' && resolve(path) === path ? realPath(path) : '';
    if (roots.some((root) => real.startsWith(root.endsWith(sep) ? root : root + sep))) return path;
    const shown = real === path ? path : real ? `${path}, which leads to ${real},` : quote(String(path));
    throw new RefusedJob([
      `${shown} is outside its folders (${roots.join(', ')}). Add the folder with `,
      { option: 'roots' },
      '.',
    ]);
  };
