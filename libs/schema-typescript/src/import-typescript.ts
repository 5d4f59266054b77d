import { ModelError, type ModelFile } from '@fieldcast/core';
import { didYouMean } from '@fieldcast/core/internal';
import { ModelBuilder } from './model/model-builder';
import { createProgram } from './program/create-program';
import { declaredTypes, type Declared } from './program/declared-types';

export interface ImportTypeScriptOptions {
  /** Import only these types, what they refer to, and the enums. */
  readonly types?: readonly string[];
}

/**
 * Reads the interfaces, aliases, classes and enums of TypeScript files, or of folders of them, as a model file.
 * What cannot be represented becomes an `unsupported` field, which fails only the pairs that use it.
 *
 * @throws ModelError if a path cannot be read, or a name in `types` is unknown, ambiguous or unreadable.
 */
export function importTypeScript(
  paths: string | readonly string[],
  options: ImportTypeScriptOptions = {},
): ModelFile {
  const { program, files } = createProgram([paths].flat());
  const declared = declaredTypes(program.getTypeChecker(), files);
  const builder = new ModelBuilder(program, declared);
  if (!options.types) return builder.build(declared);

  const roots = options.types.map((name) => findRoot(declared, name));
  for (const root of roots) {
    const problem = builder.problemOf(root);
    if (problem) throw new ModelError(problem);
  }
  return builder.build(roots);
}

function findRoot(declared: readonly Declared[], name: string): Declared {
  const matches = declared.filter((each) => `.${each.name}`.endsWith(`.${name}`));
  const found = matches.length === 1 ? matches[0] : matches.find((each) => each.name === name);
  if (found) return found;
  const names = (list: readonly Declared[]) => list.map((each) => each.name);
  if (matches.length > 1) {
    throw new ModelError(`The type name "${name}" is ambiguous. Use one of: ${names(matches).join(', ')}.`);
  }
  const hint = didYouMean(name, names(declared));
  throw new ModelError(`The TypeScript source has no type "${name}".${hint}`);
}
