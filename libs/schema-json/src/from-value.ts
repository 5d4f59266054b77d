import { loadModel, ModelError, type ModelFile, type Schema } from '@fieldcast/core';
import { Registry } from './documents/registry';
import { isStandardSchema, jsonSchemaOf, type OutputOf } from './documents/standard-schema';
import { buildModel } from './model/build-model';

export interface JsonSchemaOptions {
  /** The name of the schema's own type. By default its `title`, or `Root`. */
  readonly name?: string;
}

/**
 * Reads a parsed JSON Schema or OpenAPI document, or a zod, ArkType or other Standard JSON Schema type,
 * as a model file. A `$ref` can lead only to a place in the same document.
 */
export function toModelFile(source: object, options: JsonSchemaOptions = {}): ModelFile {
  return read(source, options).modelFile;
}

/** The record type that a JSON Schema, or a zod, ArkType or other Standard JSON Schema type, describes. */
export function toSchema<Source extends object>(
  source: Source,
  options: JsonSchemaOptions = {},
): Schema<OutputOf<Source>, object> {
  const { modelFile, root } = read(source, options);
  if (root?.problem) throw new ModelError(root.problem);
  if (!root) {
    throw new ModelError(
      'The schema is not an object with properties. For the types declared in it, use toModelFile.',
    );
  }
  return loadModel(modelFile).type(root.name) as Schema<OutputOf<Source>, object>;
}

function read(source: object, { name }: JsonSchemaOptions) {
  const standard = isStandardSchema(source);
  const registry = new Registry();
  const document = registry.add(standard ? jsonSchemaOf(source) : source, 'fieldcast:/Root', '');
  return buildModel(registry, [document], { rootName: name, isLibraryType: standard });
}
