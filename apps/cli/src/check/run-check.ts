import { CompileError, type Diagnostic, type Schema } from '@fieldcast/core';
import { unknownTails } from '@fieldcast/core/inspect';
import { loadProject, type Project, UsageError } from '@fieldcast/project';
import { warn } from '@fieldcast/command';
import type { ProjectFlags } from '@fieldcast/command';
import { misspeltTagFinder } from './misspelt-tags';
import { type Pair, pairsToCheck } from './pairs';
import { formatReport, type PairResult, type Problem, reportOf } from './report';
import { Suggester } from './suggester';

export interface CheckFlags extends ProjectFlags {
  readonly from?: string;
  readonly to?: string;
  readonly pairs?: string;
  readonly suggest?: true | string[];
  readonly json?: true;
}

const EXPECTED_ERRORS = ['ModelError', 'UsageError'];

export async function runCheck(flags: CheckFlags): Promise<void> {
  const report = await check(flags).catch((error: unknown) => {
    // CI reads the report even when the model cannot be loaded.
    if (!flags.json) throw error;
    return reportOf({ types: 0, diagnostics: [problemFrom(error)], pairs: [] });
  });
  process.stdout.write(flags.json ? `${JSON.stringify(report, null, 2)}\n` : formatReport(report));
  if (!report.ok) process.exitCode = 2;
}

async function check(flags: CheckFlags) {
  const sources = suggestionSources(flags);
  const project = await loadProject({
    model: flags.model,
    config: flags.config,
    serializer: flags.serializer,
    onWarning: warn,
  });
  const { model, mapper } = project;
  const pairs = pairsToCheck(project, flags);
  const suggester = sources && new Suggester(project);
  const misspeltTags = misspeltTagFinder(
    mapper,
    project.rules.map(({ rule }) => rule),
  );
  const checkType = (type: Schema) => [...mapper.check(type).map(asOfUnusedType), ...misspeltTags(type)];
  const types = model.typeNames.map((name) => model.type(name));
  const tails = unknownTails(mapper, types);
  return reportOf({
    types: types.length,
    diagnostics: types.flatMap(checkType),
    tails: tails.length > 0 ? tails : undefined,
    pairs: pairs.map((pair) => checkPair(project, pair)),
    suggestions: sources?.map((name) => suggester!.targetsOf(name)),
  });
}

function suggestionSources({ suggest, from, to }: CheckFlags): string[] | undefined {
  if ((from === undefined) !== (to === undefined) && !(suggest === true && from !== undefined)) {
    throw new UsageError('A pair needs both --from and --to.');
  }
  if (suggest !== true) return suggest;
  if (from !== undefined) return [from];
  throw new UsageError('Name the type to find targets for: --suggest TYPE.');
}

/** What an importer could not represent fails only the pairs that use it. */
const asOfUnusedType = (diagnostic: Diagnostic): Diagnostic =>
  diagnostic.code === 'unsupported-type' ? { ...diagnostic, severity: 'warning' } : diagnostic;

function checkPair(project: Project, { from, to }: Pair): PairResult {
  try {
    return { from, to, ok: true, diagnostics: project.compile(from, to).warnings };
  } catch (error) {
    return {
      from,
      to,
      ok: false,
      diagnostics: error instanceof CompileError ? error.diagnostics : [problemFrom(error)],
    };
  }
}

function problemFrom(error: unknown): Problem {
  if (!EXPECTED_ERRORS.includes((error as Error).name)) throw error;
  return { code: 'invalid-model', severity: 'error', message: (error as Error).message };
}
