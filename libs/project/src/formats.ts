import { isObject } from '@fieldcast/core/internal';
import type { Config } from './config';
import { messageOf, quote, UsageError } from './errors';
import { loadModule, resolveModule } from './modules';

/** As much of a file format as a project knows. */
export interface NamedFormat {
  readonly name: string;
}

export const isFormat = (value: unknown): value is NamedFormat =>
  isObject(value) &&
  (value['kind'] === 'text' || value['kind'] === 'binary') &&
  typeof value['name'] === 'string' &&
  Array.isArray(value['extensions']);

/** The formats that a config lists. `where` names the config in messages. */
export async function loadFormats({ formats = [] }: Config, folder: string, where: string) {
  const loaded: NamedFormat[] = [];
  for (const [index, entry] of formats.entries()) {
    try {
      const found = (typeof entry === 'string' ? await exportsOf(entry, folder) : [entry]).filter(isFormat);
      if (found.length === 0) throw new Error('it has no format, with a "kind", a "name" and "extensions".');
      loaded.push(...new Set(found));
    } catch (cause) {
      const name = typeof entry === 'string' ? quote(entry) : index + 1;
      throw new UsageError(`${where}: format ${name}: ${messageOf(cause)}`, { cause });
    }
  }
  return loaded;
}

async function exportsOf(specifier: string, folder: string): Promise<unknown[]> {
  const file = resolveModule(specifier, folder);
  if (!file) throw new Error('cannot find it. Install it, or correct the name; a path starts with "./".');
  const exports = await loadModule(file);
  return [exports, ...Object.values(exports)];
}
