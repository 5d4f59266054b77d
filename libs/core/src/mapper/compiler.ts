import { interpret } from '../backends/interpreter/interpret';
import { loadObjectMapper, printObjectMapper } from '../backends/objects/generate';
import { CompileError } from '../diagnostics/compile-error';
import { type Diagnostic, withoutRepeats } from '../diagnostics/diagnostic';
import type { Program } from '../ir/nodes';
import { literalsOf } from '../lower/literals';
import { lowerPlan } from '../lower/lower-plan';
import { NameReader } from '../names/name-reader';
import { optimise } from '../optimise/optimise';
import type { Plan } from '../plan/plan';
import { planPairs } from '../plan/plan-pairs';
import { RuleSet } from '../plugin/rule-set';
import { canGenerateCode } from '../print/instantiate';
import type { Schema } from '../schema/types';
import { type CompiledMapper, toCompiledMapper } from './compiled-mapper';
import type { MapperOptions } from './options';

const DEFAULT_MAX_DEPTH = 256;

export interface Analysis {
  readonly plan: Plan;
  /** Not yet optimised, and not to be run if there are errors. */
  readonly program: Program;
  readonly diagnostics: readonly Diagnostic[];
}

/** The way from two schemas to a running mapper: names, plan, IR, optimiser, back end. */
export class Compiler {
  readonly names: NameReader;

  constructor(private readonly options: MapperOptions) {
    this.names = new NameReader(new RuleSet(options.rules ?? []));
  }

  analyse(from: Schema, to: Schema): Analysis {
    const report: Diagnostic[] = [];
    const plan = planPairs(from, to, this.names, this.options, report);
    const program = lowerPlan(plan, this.options.maxDepth ?? DEFAULT_MAX_DEPTH, report);
    return { plan, program, diagnostics: withoutRepeats(report) };
  }

  /** `suffix` tells the generated file from that of another pair with the same names. */
  compile(from: Schema, to: Schema, suffix: string): CompiledMapper {
    const { backend = 'auto', conversions, onWarning, onSource } = this.options;
    const { program, diagnostics } = this.analyse(from, to);
    if (diagnostics.some(({ severity }) => severity === 'error'))
      throw new CompileError(from.name, to.name, diagnostics);
    for (const warning of diagnostics) onWarning?.(warning);

    const fileName = `${[from, to].map(({ name }) => name.replace(/\W/g, '_').slice(0, 80)).join('-to-')}${suffix}.js`;
    const code = printObjectMapper(optimise(program), fileName, conversions);
    onSource?.({ fileName, source: code.source, from: from.name, to: to.name });

    const generates = backend === 'compiled' || (backend === 'auto' && canGenerateCode());
    return toCompiledMapper(generates ? loadObjectMapper(code) : interpret(program), {
      source: code.source,
      backend: generates ? 'compiled' : 'interpreted',
      warnings: Object.freeze(diagnostics),
    });
  }

  check(schema: Schema): Diagnostic[] {
    const report: Diagnostic[] = [];
    for (const field of this.names.readOnce(schema)) {
      if (field.problem) report.push(field.problem);
      else literalsOf(field, report);
    }
    return report;
  }
}
