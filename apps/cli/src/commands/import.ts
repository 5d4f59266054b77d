import type { ModelFile } from '@fieldcast/core';
import type { Project } from '@fieldcast/project';
import type { Command } from 'commander';
import { type ProjectFlags, warn, withSerializerOption } from '@fieldcast/command';

interface ImportFlags extends ProjectFlags {
  readonly type?: string[];
}

export function addImport(program: Command): void {
  withSerializerOption(program.command('import'))
    .description('print Java, TypeScript, JSON Schema or OpenAPI types as a model file')
    .argument('<path>', 'a file or a folder')
    .option('--type <names...>', 'only these types, and what they refer to')
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file')
    .action(async (path: string, { type: types, config, serializer }: ImportFlags) => {
      const { loadProject } = await import('@fieldcast/project');
      const { printModel } = await import('@fieldcast/schema-infer');
      const project = await loadProject({ model: path, config, serializer, types, onWarning: warn });
      const modelFile = types ? subsetOf(project, types) : project.modelFile;
      const reasons = Object.values(modelFile.types)
        .flatMap((fields) => Object.values(fields))
        .flatMap((field) =>
          typeof field === 'string' ? [] : 'unsupported' in field ? field.unsupported : (field.warning ?? []),
        );
      for (const reason of new Set([...reasons, ...Object.values(modelFile.warnings ?? {})])) warn(reason);
      printModel(modelFile);
    });
}

function subsetOf(project: Project, types: readonly string[]): ModelFile {
  const parts = types.map((type) => project.pairReference(type, type).modelFile);
  const merged = (key: 'enums' | 'types' | 'variants' | 'warnings') =>
    Object.fromEntries(parts.flatMap((part) => Object.entries<unknown>(part[key] ?? {})));
  return {
    enums: merged('enums'),
    types: merged('types'),
    plain: [...new Set(parts.flatMap(({ plain = [] }) => plain))],
    variants: merged('variants'),
    warnings: merged('warnings'),
  } as ModelFile;
}
