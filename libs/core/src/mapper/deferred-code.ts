import { ConversionBodies } from '../backends/conversion-bodies';
import { interpret } from '../backends/interpreter/interpret';
import type { RecordMapper } from '../backends/record-mapper';
import { CompileError } from '../diagnostics/compile-error';
import type { Program } from '../ir/nodes';
import { optimise } from '../optimise/optimise';
import { type Compilation, type Compiler, isError, sizeOf } from './compiler';
import { compilerOf, requestOf } from './registry';

/** So many are interpreted in less time than generating code takes. */
const INTERPRETED_RECORDS = 500;

const bodies = new WeakMap<Compiler, ConversionBodies>();

function bodiesOf(compiler: Compiler): ConversionBodies {
  if (!bodies.has(compiler)) bodies.set(compiler, new ConversionBodies());
  return bodies.get(compiler)!;
}

/**
 * From now on a pair is checked at once, and gets its JavaScript only after its first few records. For callers
 * that leave nearly all records to another back end. Options that ask about that JavaScript keep it from being put off.
 */
export function deferCode(mapper: object): void {
  const compiler = compilerOf(mapper);
  const { backend = 'auto', onSource, onWarning } = compiler.options;
  if (backend !== 'auto' || onSource || onWarning) return;
  compiler.compileLater ??= (from, to, overrides, suffix) => {
    const { program, diagnostics } = compiler.analyse(from, to, overrides, bodiesOf(compiler));
    if (diagnostics.some(isError)) throw new CompileError(from.name, to.name, diagnostics);
    let compiled: Compilation | undefined;
    const load = () => (compiled ??= compiler.compile(from, to, overrides, suffix));
    let interpreted: RecordMapper | undefined;
    let count = 0;
    const forOneRecord = () =>
      compiled || ++count > INTERPRETED_RECORDS
        ? ((interpreted = undefined), load())
        : (interpreted ??= interpret(compiler.analyse(from, to, overrides).program));
    return {
      map: (source, existing) => forOneRecord().map(source, existing),
      mapAll: (sources) => load().mapAll(sources),
      sourceOf: () => load().sourceOf(),
      size: sizeOf(program),
      backend: compiler.generates ? 'compiled' : 'interpreted',
      warnings: Object.freeze(diagnostics),
      program,
    };
  };
}

/** A mapper's optimised IR, in which a conversion that fields can share is the call of a helper with a `body`. */
export function programOf(compiled: object): Program {
  const { compiler, from, to, overrides, program } = requestOf(compiled);
  return optimise(program ?? compiler.analyse(from, to, overrides, bodiesOf(compiler)).program);
}
