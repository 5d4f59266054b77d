import { type ImportPath, printTypedModule } from '../backends/module/print-module';
import { CompileError } from '../diagnostics/compile-error';
import { diagnostic } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import type { Program } from '../ir/nodes';
import { findUnknownTails, type UnknownTail } from '../match/unknown-tails';
import type { DescribedField } from '../names/describe-field';
import { optimise } from '../optimise/optimise';
import { NO_OVERRIDES } from '../overrides/overrides';
import { fileTypesOf, hasVariants } from '../plan/file-types';
import type { Plan } from '../plan/plan';
import type { Schema } from '../schema/types';
import { compilerOf, requestOf } from './registry';

export interface Inspection {
  readonly from: Schema;
  readonly to: Schema;
  readonly plan: Plan;
  /** Optimised. */
  readonly program: Program;
}

const fileTypes = new WeakMap<object, { from: Schema; to: Schema }>();

/** How a mapper was compiled. It is worked out again, so that cached mappers stay small. */
export function inspect(compiled: object): Inspection {
  const { compiler, from, to, overrides } = requestOf(compiled);
  const { plan, program } = compiler.analyse(from, to, overrides);
  return { from, to, plan, program: optimise(program) };
}

/** A schema's fields as the mapper's rules read them. */
export function describeFields(mapper: object, schema: Schema): readonly DescribedField[] {
  return compilerOf(mapper).names.fieldsOf(schema);
}

/** The endings of names that the mapper does not understand and that may be tags, most frequent first. */
export function unknownTails(mapper: object, schemas: Iterable<Schema>): UnknownTail[] {
  return findUnknownTails(schemas, compilerOf(mapper).names);
}

/** The types by which to read and write a mapper's records. A variant's result lacks the others' keys. */
export function typesInFiles(compiled: object): { from: Schema; to: Schema } {
  const { compiler, from, to, overrides } = requestOf(compiled);
  if (overrides === NO_OVERRIDES && !hasVariants(from) && !hasVariants(to)) return { from, to };
  if (!fileTypes.has(compiled))
    fileTypes.set(compiled, fileTypesOf(compiler.analyse(from, to, overrides).plan));
  return fileTypes.get(compiled)!;
}

/** A mapper as the source of a TypeScript module. @throws CompileError if it calls a user's function. */
export function printModule(compiled: object, importPath: ImportPath = (module) => module): string {
  const { from, to, plan, program } = inspect(compiled);
  return unlessRefused(
    () => printTypedModule(plan, program, requestOf(compiled).compiler.names, importPath),
    (message) => {
      throw new CompileError(from.name, to.name, [diagnostic('not-generatable', { type: to.name }, message)]);
    },
  );
}
