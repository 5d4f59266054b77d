import { fileURLToPath, pathToFileURL } from 'node:url';
import { existsSync } from 'node:fs';
import type { ModelFile } from '@fieldcast/core';
import { readDocument, schemaFilesIn } from './documents/read-files';
import { Registry } from './documents/registry';
import { buildModel } from './model/build-model';

export interface ImportJsonSchemaOptions {
  /** Import only these types, what they refer to, and the enums. */
  readonly types?: readonly string[];
}

/**
 * Reads JSON Schema and OpenAPI files in JSON or YAML, or folders of them, as a model file.
 * A `$ref` may lead to another file; nothing is fetched from the network.
 * What cannot be represented becomes an `unsupported` field, which fails only the pairs that use it.
 *
 * @throws ModelError if a file cannot be read, or a name in `types` is unknown, ambiguous or unreadable.
 */
export function importJsonSchema(
  paths: string | readonly string[],
  options: ImportJsonSchemaOptions = {},
): ModelFile {
  const registry = new Registry((url) => {
    const path = url.protocol === 'file:' && !url.host ? fileURLToPath(url) : undefined;
    return path && existsSync(path) ? { content: readDocument(path), label: path } : undefined;
  });
  const documents = [paths]
    .flat()
    .flatMap(schemaFilesIn)
    .map(({ path, content }) => registry.add(content, pathToFileURL(path).href, path));
  return buildModel(registry, documents, options).modelFile;
}
