import { inspect } from '@fieldcast/core/backend';
import { loadProject } from '@fieldcast/project';
import { escapeControls } from '@fieldcast/project/messages';
import { warn } from '@fieldcast/command';
import type { PairFlags } from '@fieldcast/command';
import { formatProgram } from './format-ir';
import { formatPlan } from './format-plan';

export interface ExplainFlags extends PairFlags {
  readonly ir?: boolean;
  readonly code?: boolean;
}

export async function runExplain({
  from,
  to,
  ir,
  code,
  model,
  config,
  serializer,
}: ExplainFlags): Promise<void> {
  const project = await loadProject({ model, config, serializer, types: [from, to], onWarning: warn });
  const compiled = project.compile(from, to);
  const { plan, program } = inspect(compiled);
  const sections = [
    formatPlan(plan, compiled.warnings, program.preservesReferences),
    ir && formatProgram(program),
    code && compiled.source.trimEnd(),
  ];
  process.stdout.write(`${escapeControls(sections.filter(Boolean).join('\n\n'), '\n')}\n`);
}
