import type { ModelFile, Rule } from '@fieldcast/core';
import { relative } from 'node:path';
import { UsageError } from './errors';
import { mergeModels, type ModelPart } from './merge-models';
import { findModelSources, type ImporterName } from './model-sources';
import { loadModule, resolveModule } from './modules';

export interface ModelContext {
  /** The folder from which packages are looked for, after this package's own. */
  readonly cwd: string;
  readonly onWarning: (message: string) => void;
  /** The only types that are needed, which lets an importer leave the others unread. */
  readonly types?: readonly string[];
  /** The config as text. Beside `types`, what it mentions is needed too. */
  readonly settings?: string;
  readonly rules?: readonly Rule[];
  readonly serializer?: string;
}

type Importer = (paths: string[], options: object) => ModelFile;

const IMPORTERS = {
  java: { exported: 'importJava', reads: 'Java source' },
  typescript: { exported: 'importTypeScript', reads: 'TypeScript source' },
  json: { exported: 'importJsonSchema', reads: 'JSON Schema' },
};

/** The model in the file or folder at an absolute path, as model file data. `loadModel` checks it afterwards. */
export async function readModelFile(path: string, context: ModelContext): Promise<ModelFile> {
  const { modelFiles, imports } = findModelSources(path);
  const parts: ModelPart[] = [...modelFiles];
  // A model file may refer to imported types, which are then needed as well.
  const settings = [
    context.settings,
    ...(imports.size > 0 ? modelFiles.map(({ content }) => JSON.stringify(content)) : []),
  ];
  const alone = modelFiles.length + imports.size === 1;
  for (const [name, paths] of imports) {
    const { exported, reads } = IMPORTERS[name];
    const packageName = `@fieldcast/schema-${name}`;
    const file = resolveModule(packageName, context.cwd);
    if (file === undefined) {
      throw new UsageError(
        `${path} holds ${reads}, which needs its importer. Run: npm install ${packageName}`,
      );
    }
    const importer = (await loadModule(file))[exported] as Importer;
    parts.push({
      path: `the ${reads}`,
      content: importer(
        paths.map(shorten),
        optionsFor(name, alone, { ...context, settings: settings.join(' ') }),
      ),
    });
  }
  const model = alone ? (parts[0]!.content as ModelFile) : mergeModels(parts, context.onWarning);
  if (imports.size === 0 || Object.keys({ ...model.types, ...model.enums }).length > 0) return model;
  throw new UsageError(
    `${path} declares no record type or enum${context.types ? ' of the names given' : ''}.`,
  );
}

function optionsFor(
  name: ImporterName,
  alone: boolean,
  { types, settings = '', rules, serializer }: ModelContext,
): object {
  // A name in settings may be in any case, be qualified, or stand between the underscores of a tag.
  const mentioned = [
    ...new Set(settings.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu)?.flatMap((word) => [word, ...word.split('_')])),
  ];
  if (name !== 'java') return alone && mentioned.length === 0 ? { types } : {};
  if (!types) return { rules, serializer };
  return { rules, serializer, types: alone ? types : [], optionalTypes: [...types, ...mentioned] };
}

/** Paths end up in `unsupported` reasons, which should read the same on every machine. */
function shorten(path: string): string {
  const short = relative('.', path) || '.';
  return short.startsWith('..') ? path : short;
}
