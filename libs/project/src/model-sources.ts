import { isObject } from '@fieldcast/core/internal';
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, UsageError } from './errors';
import { readJsonFile } from './json-file';

export type ImporterName = 'java' | 'typescript' | 'json';

/** What a model's path holds: parsed model files, and paths for each importer. */
export interface ModelSources {
  readonly modelFiles: { readonly path: string; readonly content: unknown }[];
  readonly imports: Map<ImporterName, string[]>;
}

const LANGUAGES = [
  ['java', /\.java$/i],
  ['typescript', /\.(?:[cm]?ts|tsx)$/i],
] as const;
const YAML = /\.ya?ml$/i;
const SCHEMA_KEYS = [
  'openapi',
  'swagger',
  'components',
  '$defs',
  'definitions',
  'properties',
  'allOf',
  'oneOf',
  'anyOf',
  'enum',
  '$ref',
];
const MAY_DECLARE =
  /(?:^|")(?:types|enums|openapi|swagger|components|\$defs|definitions|properties|allOf|oneOf|anyOf|enum)["']?\s*:/m;
const SAYS_SCHEMA = /(?:^|")(?:openapi|swagger)["']?\s*:\s*["']?\d|json-schema\.org/m;
/** In a folder, a larger document is taken for data. */
const MAX_DOCUMENT_BYTES = 64 * 2 ** 20;

export function findModelSources(path: string): ModelSources {
  const sources: ModelSources = { modelFiles: [], imports: new Map() };
  if (reading(path, () => statSync(path)).isDirectory()) addFolder(path, sources);
  else addFile(path, sources);
  if (sources.modelFiles.length + sources.imports.size > 0) return sources;
  throw new UsageError(
    `${path} holds no model file, Java or TypeScript source, JSON Schema or OpenAPI document.`,
  );
}

function addFile(path: string, { modelFiles, imports }: ModelSources): void {
  const importer = YAML.test(path) ? 'json' : LANGUAGES.find(([, pattern]) => pattern.test(path))?.[0];
  const content = importer ? undefined : readJsonFile(path);
  if (importer ?? isJsonSchema(content)) imports.set(importer ?? 'json', [path]);
  else modelFiles.push({ path, content });
}

function addFolder(folder: string, { modelFiles, imports }: ModelSources): void {
  const files = [...filesIn(folder, new Set())];
  for (const [name, pattern] of LANGUAGES)
    if (files.some((file) => pattern.test(file))) imports.set(name, [folder]);

  const schemas: string[] = [];
  for (const path of files.filter((file) => /\.(?:json|ya?ml)$/i.test(file)).sort()) {
    if (reading(path, () => statSync(path)).size > MAX_DOCUMENT_BYTES) continue;
    const text = reading(path, () => readFileSync(path, 'latin1')).replace(
      /^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff|\0/g,
      '',
    );
    if (!MAY_DECLARE.test(text) || /^\s*\[/.test(text)) continue;
    // Among source code lie settings of every kind, so there a schema must say that it is one.
    const mayBeSchema = imports.size === 0 || SAYS_SCHEMA.test(text);
    if (YAML.test(path)) {
      if (mayBeSchema) schemas.push(path);
    } else if (mayBeSchema || /"(?:types|enums)"\s*:\s*\{/.test(text)) {
      if (/(?:^|[/\\])[jt]sconfig[^/\\]*$/.test(path)) continue;
      const content = readJsonFile(path);
      if (isModelFile(content)) modelFiles.push({ path, content });
      else if (mayBeSchema && isJsonSchema(content)) schemas.push(path);
    }
  }
  if (schemas.length > 0) imports.set('json', schemas);
}

const isModelFile = (content: unknown) =>
  isObject(content) && (isObject(content['types']) || isObject(content['enums']));

const isJsonSchema = (content: unknown) =>
  isObject(content) && !isModelFile(content) && [...SCHEMA_KEYS, 'items'].some((key) => key in content);

function* filesIn(folder: string, visited: Set<string>): Generator<string> {
  const real = realpathSync(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const entry of reading(folder, () => readdirSync(folder, { withFileTypes: true }))) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (target?.isDirectory()) yield* filesIn(path, visited);
    else if (target?.isFile()) yield path;
  }
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw fileError('read', path, error);
  }
}
