import { dirname, relative, resolve } from 'node:path';
import { ModelError } from '@fieldcast/core';
import ts from 'typescript';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];

export function createProgram(paths: readonly string[]): { program: ts.Program; files: ts.SourceFile[] } {
  const rootNames = [...new Set(paths.flatMap(filesIn))];
  if (!rootNames[0]) throw new ModelError(`There are no TypeScript files in ${paths.join(', ')}.`);
  const program = ts.createProgram(rootNames, {
    ...resolutionOptions(dirname(rootNames[0])),
    // Without strict null checks the checker drops `| null` from every type.
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
    target: ts.ScriptTarget.ESNext,
    jsx: ts.JsxEmit.Preserve,
    lib: ['lib.es2022.d.ts'],
    types: [],
  });
  const files = rootNames.map((name) => {
    const file = program.getSourceFile(name);
    if (file) return file;
    throw new ModelError(`Cannot read ${name} as TypeScript.`);
  });
  return { program, files };
}

/** `file:line`, for messages. */
export function placeOf(file: ts.SourceFile, position: number): string {
  const path = relative('.', file.fileName);
  return `${path.startsWith('..') ? file.fileName : path}:${file.getLineAndCharacterOfPosition(position).line + 1}`;
}

export const placeOfNode = (node: ts.Node) => placeOf(node.getSourceFile(), node.getStart());

function filesIn(path: string): string[] {
  if (ts.sys.directoryExists(path))
    return ts.sys.readDirectory(resolve(path), EXTENSIONS, undefined, ['**/*']);
  if (ts.sys.fileExists(path)) return [resolve(path)];
  throw new ModelError(`Cannot read ${path}: there is no such file or folder.`);
}

/** The settings of the nearest tsconfig.json that say where imports lead. */
function resolutionOptions(folder: string): ts.CompilerOptions {
  const path = ts.findConfigFile(folder, (file) => ts.sys.fileExists(file));
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => {} };
  const options = path ? ts.getParsedCommandLineOfConfigFile(path, {}, host)?.options : undefined;
  const kept = ['paths', 'pathsBasePath', 'baseUrl', 'rootDirs', 'customConditions'];
  return Object.fromEntries(kept.map((name) => [name, options?.[name]]));
}
