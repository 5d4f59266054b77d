import { ModelError, type ModelFile, type Rule } from '@fieldcast/core';
import { didYouMean } from '@fieldcast/core/internal';
import { SourceIndex } from './files/source-index';
import { ModelBuilder } from './model/model-builder';
import type { JavaType } from './parse/declarations';
import { ClassPath } from './resolve/class-path';
import { SERIALIZERS } from './serializer';

export interface ImportJavaOptions {
  /** Import only these types and what they refer to. Other files are not parsed. */
  readonly types?: readonly string[];
  /** Beside `types`: names to import if the source has them, and to pass over if not. */
  readonly optionalTypes?: readonly string[];
  /** Rules whose tags must survive where `@JsonProperty` renames a field. First-party tags always do. */
  readonly rules?: readonly Rule[];
  /**
   * What writes and reads the data: a plain `ObjectMapper`, one with Spring Boot's settings, or a plain `Gson`.
   * Keys and forms are then exactly that serializer's. Without it they are those that the source declares.
   */
  readonly serializer?: 'jackson' | 'spring' | 'gson';
}

/**
 * Reads the classes, records and enums of `.java` files, or of folders of them, as a model file.
 * What cannot be represented becomes an `unsupported` field, which fails only the pairs that use it.
 * What is in doubt becomes a `warning`, which those pairs report.
 *
 * @example
 * const model = loadModel(importJava('src/main/java', { types: ['Order'], serializer: 'spring' }));
 *
 * @throws ModelError if a path cannot be read, or a name in `types` is unknown, ambiguous or unreadable.
 */
export function importJava(paths: string | readonly string[], options: ImportJavaOptions = {}): ModelFile {
  const { serializer } = options;
  if (serializer !== undefined && !SERIALIZERS.includes(serializer)) {
    throw new TypeError(
      `The serializer ${JSON.stringify(serializer)} is unknown. Use one of: ${SERIALIZERS.join(', ')}.`,
    );
  }
  const classPath = new ClassPath(new SourceIndex([paths].flat()));
  const builder = new ModelBuilder(classPath, options.rules ?? [], serializer);
  if (!options.types) return builder.build(classPath.all());

  const roots = options.types.map((name) => findRoot(classPath, name));
  const model = builder.build([
    ...roots,
    ...(options.optionalTypes ?? []).flatMap((name) => classPath.endingIn(name)),
  ]);
  for (const root of roots) {
    const problem = builder.problemOf(root);
    if (problem) throw new ModelError(problem);
  }
  return model;
}

function findRoot(classPath: ClassPath, name: string): JavaType {
  const [found, ...others] = classPath.endingIn(name);
  if (found && others.length === 0) return found;
  if (found) {
    const names = [found, ...others].map((type) => type.name).join(', ');
    throw new ModelError(`The type name "${name}" is ambiguous. Use one of: ${names}.`);
  }
  const hint = didYouMean(name.slice(name.lastIndexOf('.') + 1), classPath.simpleNames());
  throw new ModelError(`The Java source has no type "${name}".${hint}`);
}
