import { interpret } from '../backends/interpreter/interpret';
import { loadObjectMapper, printObjectMapper } from '../backends/objects/generate';
import { SharedConversions } from '../backends/objects/shared-conversions';
import type { RecordMapper } from '../backends/record-mapper';
import { CompileError } from '../diagnostics/compile-error';
import { type Diagnostic, diagnostic, withoutRepeats } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import type { Program } from '../ir/nodes';
import { targetSlot } from '../lower/literals';
import type { ConversionSharing } from '../lower/lower-alone';
import { lowerFormulaAlone, lowerPlan } from '../lower/lower-plan';
import { NameReader } from '../names/name-reader';
import { Vocabulary } from '../names/vocabulary';
import { optimise } from '../optimise/optimise';
import { NO_OVERRIDES, type Overrides } from '../overrides/overrides';
import type { Plan } from '../plan/plan';
import { Planner } from '../plan/planner';
import { reportUse, reportWarnings } from '../plan/remarks';
import { Reversal } from '../plan/reverse';
import { Sources } from '../plan/sources';
import { RuleSet } from '../plugin/rule-set';
import { canGenerateCode } from '../print/instantiate';
import type { Schema } from '../schema/types';
import type { MapperOptions } from './options';

const DEFAULT_MAX_DEPTH = 256;
/** About how many characters of code a field takes. */
const USUAL_FIELD_SIZE = 1000;

export interface Analysis {
  readonly plan: Plan;
  /** Not yet optimised, and not to be run if there are errors. */
  readonly program: Program;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Compilation extends RecordMapper {
  readonly sourceOf: () => string;
  /** The characters of code that it holds, or stands in for. */
  readonly size: number;
  readonly backend: 'compiled' | 'interpreted';
  readonly warnings: readonly Diagnostic[];
  /** Kept where the code is put off. */
  readonly program?: Program;
}

/** The way from two schemas to a running mapper: names, plan, IR, optimiser, back end. */
export class Compiler {
  readonly names: NameReader;
  readonly shared = new SharedConversions();
  /** Takes the place of `compile`, once `deferCode` has set it. */
  compileLater?: Compiler['compile'];

  constructor(readonly options: MapperOptions) {
    const rules = new RuleSet(options.rules ?? []);
    this.names = new NameReader(rules, new Vocabulary(options.vocabulary ?? {}, rules));
  }

  analyse(from: Schema, to: Schema, given: Overrides = NO_OVERRIDES, sharing?: ConversionSharing): Analysis {
    const report: Diagnostic[] = [];
    let overrides = given;
    if (given.reverseOf) {
      const forward = this.analyse(to, from, given.reverseOf);
      if (forward.diagnostics.some(isError)) return forward;
      overrides = new Reversal(forward, given, report).overrides();
    }
    const plan = new Planner(this.names, this.options, overrides, report).plan(from, to);
    const program = lowerPlan(plan, overrides, this.options.maxDepth ?? DEFAULT_MAX_DEPTH, report, sharing);
    return { plan, program, diagnostics: withoutRepeats(report) };
  }

  /** `suffix` tells the generated file from that of another pair with the same names. */
  compile(from: Schema, to: Schema, overrides: Overrides, suffix: string): Compilation {
    const shares = this.generates && this.options.conversions !== 'inline';
    const { program, diagnostics } = this.analyse(from, to, overrides, shares ? this.shared : undefined);
    if (diagnostics.some(isError)) throw new CompileError(from.name, to.name, diagnostics);
    return this.build(program, diagnostics, suffix);
  }

  compileFormula(from: Schema, text: string, suffix: string): Compilation {
    const report: Diagnostic[] = [];
    const sources = new Sources(from, [], new Map(), this.names, report);
    const program = unlessRefused(
      () => lowerFormulaAlone(from, sources.formula(text), report),
      (message) => void report.push(diagnostic('invalid-override', { type: from.name }, message)),
    );
    if (!program || report.some(isError)) throw new CompileError(from.name, 'a formula', report);
    return this.build(program, report, suffix);
  }

  check(schema: Schema): Diagnostic[] {
    const report: Diagnostic[] = [];
    reportWarnings([schema], report);
    for (const field of this.names.readOnce(schema)) {
      reportUse(field, report);
      if (!field.problem) targetSlot(field, report);
    }
    return report;
  }

  get generates(): boolean {
    const { backend = 'auto' } = this.options;
    return backend === 'compiled' || (backend === 'auto' && canGenerateCode());
  }

  private build(program: Program, warnings: readonly Diagnostic[], suffix: string): Compilation {
    const { conversions, onWarning, onSource } = this.options;
    for (const warning of warnings) onWarning?.(warning);

    const { from, to } = program.routines[0]!;
    const fileName = `${[from, to].map((name) => name.replace(/\W/g, '_').slice(0, 80)).join('-to-')}${suffix}.js`;
    const print = () => printObjectMapper(optimise(program), fileName, conversions);
    const code = this.generates ? print() : undefined;
    // The interpreter needs no code, so it is printed only for whoever asks.
    let source = code && code.source + this.shared.listing(code.helpers);
    const sourceOf = code ? always(source!) : () => (source ??= print().source);
    onSource?.({ fileName, source: sourceOf(), from, to });

    return {
      ...(code ? loadObjectMapper(code) : interpret(program)),
      sourceOf,
      size: source?.length ?? sizeOf(program),
      backend: code ? 'compiled' : 'interpreted',
      warnings: Object.freeze(warnings),
    };
  }
}

/** Apart from `build`, so that the closure keeps the text and not the program. */
function always(text: string): () => string {
  return () => text;
}

export function sizeOf({ routines }: Program): number {
  return (
    routines.reduce((sum, routine) => sum + 1 + (routine.kind === 'record' ? routine.fields.length : 0), 0) *
    USUAL_FIELD_SIZE
  );
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}
