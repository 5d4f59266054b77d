import { ModelError, type ModelFile } from '@fieldcast/core';
import { didYouMean } from '@fieldcast/core/internal';
import type { Document, Registry } from '../documents/registry';
import { declaredSchemas, TypeNames, type Declared } from './declarations';
import { ModelBuilder } from './model-builder';

interface BuildOptions {
  readonly types?: readonly string[];
  readonly rootName?: string;
  readonly isLibraryType?: boolean;
}

export function buildModel(
  registry: Registry,
  documents: readonly Document[],
  options: BuildOptions,
): { modelFile: ModelFile; root?: { name: string; problem?: string } } {
  const names = new TypeNames();
  const declared = declaredSchemas(documents, names, options.rootName);
  const builder = new ModelBuilder(registry, names, declared, options.isLibraryType ?? false);
  let root;
  for (const each of options.types?.map((name) => findDeclared(declared, name)) ?? declared) {
    const problem = builder.add(each);
    if (problem && options.types) throw new ModelError(problem);
    if (each.isRoot) root = { name: each.name, problem };
  }
  return { modelFile: builder.build(), root };
}

function findDeclared(declared: readonly Declared[], name: string): Declared {
  const exact = declared.find((each) => each.name === name);
  const [found, ...others] = exact ? [exact] : declared.filter((each) => each.name.endsWith(`.${name}`));
  if (found && others.length === 0) return found;
  const names = (found ? [found, ...others] : declared).map((each) => each.name);
  if (found) throw new ModelError(`The type name "${name}" is ambiguous. Use one of: ${names.join(', ')}.`);
  throw new ModelError(`No schema is named "${name}".${didYouMean(name, names)}`);
}
