import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeOf } from './errors';

export type Exports = Record<string, unknown>;

/** The file of a package or path, looked for from `folder` and then beside this package. */
export function resolveModule(specifier: string, folder: string): string | undefined {
  const resolvers = [() => createRequire(join(folder, 'index.js')), () => require];
  // First-party packages must share this package's copy of core.
  if (specifier.startsWith('@fieldcast/')) resolvers.reverse();
  for (const resolver of specifier.startsWith('.') ? resolvers.slice(0, 1) : resolvers) {
    try {
      return resolver().resolve(specifier);
    } catch (error) {
      if (codeOf(error) !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  return undefined;
}

/** Loads CommonJS or an ES module. `require` comes first because it starts faster. */
export async function loadModule(file: string): Promise<Exports> {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    if (!file.endsWith('.mjs')) return require(file) as Exports;
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(codeOf(error) ?? '')) throw error;
  }
  return (await import(pathToFileURL(file).href)) as Exports;
}
