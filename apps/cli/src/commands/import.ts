import type { ModelFile } from '@fieldcast/core';
import type { Project } from '@fieldcast/project';
import type { Command } from 'commander';
import { warn } from '@fieldcast/command';

interface ImportFlags {
  readonly type?: string[];
  readonly config?: string | false;
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description('print Java, TypeScript, JSON Schema or OpenAPI types as a model file')
    .argument('<path>', 'a file or a folder')
    .option('--type <names...>', 'only these types, and what they refer to')
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file')
    .action(async (path: string, { type: types, config }: ImportFlags) => {
      const { loadProject } = await import('@fieldcast/project');
      const { printModel } = await import('@fieldcast/schema-infer');
      const project = await loadProject({ model: path, config, types, onWarning: warn });
      const modelFile = types ? subsetOf(project, types) : project.modelFile;
      const reasons = Object.values(modelFile.types)
        .flatMap((fields) => Object.values(fields))
        .flatMap((field) => (typeof field === 'object' && 'unsupported' in field ? field.unsupported : []));
      for (const reason of new Set(reasons)) warn(reason);
      printModel(modelFile);
    });
}

function subsetOf(project: Project, types: readonly string[]): ModelFile {
  const parts = types.map((type) => project.pairReference(type, type).modelFile);
  return {
    enums: Object.fromEntries(parts.flatMap(({ enums = {} }) => Object.entries(enums))),
    types: Object.fromEntries(parts.flatMap((part) => Object.entries(part.types))),
    plain: [...new Set(parts.flatMap(({ plain = [] }) => plain))],
  };
}
