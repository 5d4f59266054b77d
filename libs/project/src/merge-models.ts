import type { ModelFile } from '@fieldcast/core';
import { isObject } from '@fieldcast/core/internal';
import { quote, UsageError } from './errors';

export interface ModelPart {
  /** Where it came from, for messages. */
  readonly path: string;
  readonly content: unknown;
}

const KEYS = ['$schema', 'version', 'enums', 'types', 'plain', 'variants', 'warnings'];

/** One model from the several that a folder holds. Their types may refer to each other. */
export function mergeModels(parts: readonly ModelPart[], onWarning: (message: string) => void): ModelFile {
  const files = parts.map(({ path, content }) => ({ path, file: checkOutline(path, content) }));
  const origins = new Map<string, string>();
  for (const { path, file } of files) {
    for (const name of [...Object.keys(file.enums ?? {}), ...Object.keys(file.types ?? {})]) {
      const earlier = origins.get(name);
      if (earlier !== undefined) {
        throw new UsageError(
          `${quote(name)} is declared in ${earlier} and in ${path}. Rename or remove one.`,
        );
      }
      origins.set(name, path);
    }
  }
  for (const [name, path] of origins) {
    const short = name.slice(name.lastIndexOf('.') + 1);
    const other = origins.get(short) ?? path;
    if (other !== path)
      onWarning(`${quote(short)} means the type in ${other}, not ${quote(name)} in ${path}.`);
  }
  return {
    version: 1,
    enums: Object.fromEntries(files.flatMap(({ file }) => Object.entries(file.enums ?? {}))),
    types: Object.fromEntries(files.flatMap(({ file }) => Object.entries(file.types ?? {}))),
    plain: files.flatMap(({ file }) => file.plain ?? []),
    ...ifAny(
      'variants',
      files.flatMap(({ file }) => Object.entries(file.variants ?? {})),
    ),
    ...ifAny(
      'warnings',
      files.flatMap(({ file }) => Object.entries(file.warnings ?? {})),
    ),
  };
}

/** A model without them stays as it always was, and so do the hashes that are made of it. */
export const ifAny = (key: 'variants' | 'warnings', entries: [string, unknown][]): Partial<ModelFile> =>
  entries.length > 0 ? { [key]: Object.fromEntries(entries) } : {};

/** Checks what merging would hide from `loadModel`. */
function checkOutline(path: string, content: unknown): Partial<ModelFile> {
  const file = content as Record<string, unknown>;
  const { version = 1, types = {}, enums = {}, plain = [], variants = {}, warnings = {} } = file;
  const unknown = Object.keys(file).find((key) => !KEYS.includes(key));
  if (version !== 1) {
    throw new UsageError(
      `${path} has version ${JSON.stringify(version)}, and this release reads 1. Upgrade Fieldcast.`,
    );
  }
  if (unknown !== undefined)
    throw new UsageError(`${path}: unknown key ${quote(unknown)}. The keys are ${KEYS.join(', ')}.`);
  if ([types, enums, variants, warnings].every(isObject) && Array.isArray(plain)) return file;
  throw new UsageError(
    `${path}: "types", "enums", "variants" and "warnings" must be objects, and "plain" a list.`,
  );
}
