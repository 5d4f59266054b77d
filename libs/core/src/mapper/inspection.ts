import type { Program } from '../ir/nodes';
import type { DescribedField } from '../names/describe-field';
import { optimise } from '../optimise/optimise';
import type { Plan } from '../plan/plan';
import type { Schema } from '../schema/types';
import type { Analysis, Compiler } from './compiler';

// Kept beside the public objects, so that they show nothing but their public members.
export const compilers = new WeakMap<object, Compiler>();
export const origins = new WeakMap<object, { from: Schema; to: Schema; analyse: () => Analysis }>();

export interface Inspection {
  readonly from: Schema;
  readonly to: Schema;
  readonly plan: Plan;
  /** Optimised. */
  readonly program: Program;
}

/** How a mapper was compiled. It is worked out again, so that cached mappers stay small. */
export function inspect(compiled: object): Inspection {
  const { from, to, analyse } = registered(origins, compiled, 'mapper.compile()');
  const { plan, program } = analyse();
  return { from, to, plan, program: optimise(program) };
}

export function compilerOf(mapper: object): Compiler {
  return registered(compilers, mapper, 'createMapper()');
}

/** A schema's fields as the mapper's rules read them. */
export function describeFields(mapper: object, schema: Schema): readonly DescribedField[] {
  return compilerOf(mapper).names.fieldsOf(schema);
}

function registered<T>(registry: WeakMap<object, T>, key: object, maker: string): T {
  const found = registry.get(key);
  if (!found) throw new TypeError(`Expected the result of ${maker}, from the same copy of @fieldcast/core.`);
  return found;
}
