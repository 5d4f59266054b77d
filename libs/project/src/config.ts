import type { MapperOptions, Rule } from '@fieldcast/core';
import { didYouMean, isObject } from '@fieldcast/core/internal';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, quote, UsageError } from './errors';
import { readJsonFile } from './json-file';
import { loadModule } from './modules';

/** The third argument of `mapper.compile`, which checks it. */
export type ListedOverrides = Readonly<Record<string, unknown>>;

export const SERIALIZERS = ['jackson', 'spring', 'gson'] as const;

export type Serializer = (typeof SERIALIZERS)[number];

/** The content of `fieldcast.config.*`. Paths in it are relative to its folder. */
export interface Config {
  readonly $schema?: string;
  /** The format version. Absent means 1. */
  readonly version?: 1;
  readonly model?: string;
  /**
   * A first-party rule's name, a package or a path → its options, `true`, or `false` to leave it out.
   * In JavaScript, also a list of rules. First-party rules that are not mentioned stay in use.
   */
  readonly rules?: Readonly<Record<string, boolean | object>> | readonly Rule[];
  /** Options of `createMapper`. */
  readonly mapper?: Omit<MapperOptions, 'rules'>;
  /** Overrides: beside `from` and `to`, the third argument of `mapper.compile`. */
  readonly pairs?: readonly ({ readonly from: string; readonly to: string } & ListedOverrides)[];
  /** A team's own tags: words of a name's tail → the tags that they stand for, as `{ "cents": "scale_2" }`. */
  readonly vocabulary?: Readonly<Record<string, string>>;
  /** How models are imported. `serializer` names what wrote the data of Java classes. */
  readonly importers?: { readonly java?: { readonly serializer?: Serializer } };
  /** More file formats: packages or paths that export a `Format`. In JavaScript, also the formats themselves. */
  readonly formats?: readonly (string | object)[];
}

const FILE_NAMES = ['json', 'js', 'cjs', 'mjs'].map((extension) => `fieldcast.config.${extension}`);
const KEYS = [
  '$schema',
  'version',
  'model',
  'rules',
  'mapper',
  'vocabulary',
  'pairs',
  'importers',
  'formats',
];

/** The config file in `folder` or the nearest folder above it. */
export function findConfig(folder: string): string | undefined {
  const found = FILE_NAMES.map((name) => join(folder, name)).filter((path) => existsSync(path));
  if (found.length > 1) {
    const fault = `Both ${found.join(' and ')} exist. Remove one, or choose with `;
    throw new UsageError([fault, { option: 'config' }, '.']);
  }
  return found[0] ?? (dirname(folder) === folder ? undefined : findConfig(dirname(folder)));
}

export async function readConfig(path: string): Promise<Config> {
  const content = /\.[cm]?js$/.test(path) ? await runConfig(path) : readJsonFile(path);
  const problem = problemIn(content);
  if (problem) throw new UsageError(`${path}: ${problem}`);
  return content as Config;
}

async function runConfig(path: string): Promise<unknown> {
  if (!existsSync(path)) throw new UsageError(`Cannot read ${path}: no such file or folder.`);
  try {
    const exports = await loadModule(path);
    return exports['default'] ?? { ...exports };
  } catch (cause) {
    throw new UsageError(`${path} failed to load: ${messageOf(cause)}`, { cause });
  }
}

function problemIn(config: unknown): string | undefined {
  if (!isObject(config)) return 'a config must be an object.';
  const { version = 1, model = '', rules = {}, mapper = {}, pairs = [], formats = [] } = config;
  const { vocabulary = {}, importers = {} } = config;
  if (typeof version === 'number' && version > 1) {
    return `this config has version ${version}, and this Fieldcast reads version 1. Upgrade Fieldcast.`;
  }
  if (version !== 1) return '"version" must be 1.';
  const unknown = Object.keys(config).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) {
    const meant = didYouMean(unknown, KEYS);
    return `unknown key ${quote(unknown)}.${meant || ` The keys are ${KEYS.join(', ')}.`}`;
  }
  if (typeof model !== 'string') return '"model" must be a path.';
  const rulesFit = Array.isArray(rules)
    ? rules.every(isObject)
    : isObject(rules) && Object.values(rules).every((value) => typeof value === 'boolean' || isObject(value));
  if (!rulesFit)
    return '"rules" must give each rule its options, true or false: { "dates": { "timeZone": "UTC" } }.';
  if (!isObject(mapper) || 'rules' in mapper)
    return '"mapper" must be an object of mapper options, without "rules".';
  if (!Array.isArray(formats) || !formats.every((format) => typeof format === 'string' || isObject(format)))
    return '"formats" must be a list of packages or paths.';
  if (!isObject(vocabulary) || Object.values(vocabulary).some((tags) => typeof tags !== 'string'))
    return '"vocabulary" must give each word its tags: { "cents": "scale_2" }.';
  if (!areImporters(importers))
    return `"importers" must be { "java": { "serializer": ${SERIALIZERS.map(quote).join(' | ')} } }.`;
  const isPair = (pair: unknown) =>
    isObject(pair) && typeof pair['from'] === 'string' && typeof pair['to'] === 'string';
  if (!Array.isArray(pairs) || !pairs.every(isPair)) {
    return '"pairs" must be a list of objects, each with the type names "from" and "to".';
  }
  return undefined;
}

function areImporters(importers: unknown): boolean {
  if (!isObject(importers)) return false;
  const { java = {}, ...others } = importers;
  if (!isObject(java)) return false;
  const { serializer = SERIALIZERS[0], ...rest } = java;
  return Object.keys({ ...others, ...rest }).length === 0 && SERIALIZERS.includes(serializer as Serializer);
}
