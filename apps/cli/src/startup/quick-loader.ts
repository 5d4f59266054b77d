import { readFileSync, statSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { sep } from 'node:path';
import type { CodeCache } from './code-cache';
import { findEntry, resolveRelative } from './find-entry';

type Body = (this: unknown, ...parameters: unknown[]) => void;
type Loaded = { readonly exports: unknown };

const DYNAMIC_IMPORT = /\bimport\([^)]/;

/**
 * Loads Fieldcast's own modules, and leaves all others, users' code included, to Node. Node 20 spends about
 * half a millisecond on each of the two hundred that a conversion needs, which is most of a small run.
 * Modules go into `require.cache`, so that the two loaders share one copy of each.
 */
export class QuickLoader {
  readonly #entries = new Set<string>();

  constructor(private readonly cache: CodeCache) {}

  /** The module in a file, or undefined if there is no such file. */
  load(file: string): Loaded | undefined {
    const loaded = require.cache[file];
    if (loaded) return loaded;
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    let script = this.cache.find(file, stats);
    if (!script) {
      const source = readFileSync(file, 'utf8');
      // Only Node's loader can let a module import dynamically.
      if (DYNAMIC_IMPORT.test(source)) return { exports: createRequire(file)(file) };
      script = this.cache.add(
        file,
        stats,
        `(function (exports, require, module, __filename, __dirname) {${source}\n})`,
      );
    }
    const module = (require.cache[file] = Object.assign(new Module(file), { filename: file }));
    try {
      const body = script.runInThisContext() as Body;
      body.call(module.exports, module.exports, this.#requireFrom(file), module, file, module.path);
    } catch (error) {
      delete require.cache[file];
      throw error;
    }
    module.loaded = true;
    return module;
  }

  #requireFrom(file: string): (specifier: string) => unknown {
    let ordinary: NodeJS.Require | undefined;
    const node = () => (ordinary ??= createRequire(file));
    const find = (specifier: string) => {
      const entry = findEntry(specifier, file);
      if (entry) this.#entries.add(entry);
      return entry;
    };
    const load = (specifier: string): unknown => {
      // Commander asks for it at once, for a kind of command that Fieldcast does not have.
      if (specifier === 'node:child_process' && file.includes(`${sep}commander${sep}`))
        return new Proxy({}, { get: (_, key) => Reflect.get(node()(specifier) as object, key) as unknown });
      const entry = specifier.startsWith('.') || this.#entries.has(specifier) ? specifier : find(specifier);
      const module = entry?.startsWith('.') ? this.#loadRelative(entry, file) : entry && this.load(entry);
      return module ? module.exports : node()(specifier);
    };
    const resolve = (specifier: string, options?: { paths?: string[] }) =>
      (options ? undefined : find(specifier)) ?? node().resolve(specifier, options);
    return Object.assign(load, { resolve, cache: require.cache });
  }

  #loadRelative(specifier: string, from: string): Loaded | undefined {
    if (specifier.endsWith('.json')) return undefined;
    const path = resolveRelative(from, specifier);
    return this.load(path.endsWith('.js') ? path : `${path}.js`) ?? this.load(`${path}${sep}index.js`);
  }
}
