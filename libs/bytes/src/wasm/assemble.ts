import { Body, type WasmFunction } from './body';
import { type Encoded, unsigned } from './encoding';
import { CONTROL } from './expressions';
import type { TypeName } from './instructions';
import type { Types } from './signature';

export interface AssembledFunction {
  readonly definition: WasmFunction;
  /** Without the parameters. */
  readonly locals: readonly TypeName[];
  readonly code: Encoded;
}

/** A module before it is encoded or printed. Functions are numbered from the imports on; the first own one is exported. */
export interface Assembly {
  readonly imports: readonly WasmFunction[];
  readonly functions: readonly AssembledFunction[];
}

/** Builds a function and the `own` functions that it calls. */
export function assemble<P extends Types, R extends Types>(entry: WasmFunction<P, R>): Assembly {
  const own = new Set<WasmFunction>([entry]);
  const imports = new Map<string, WasmFunction>();
  const bodies: Body[] = [];
  for (const definition of own) {
    const body = new Body(definition.results);
    definition.build(body, body.declareAll(definition.parameters), definition);
    bodies.push(body);
    for (const { callee } of body.calls) {
      if (callee.linkage === 'own') own.add(callee);
      else if (!own.has(callee)) imports.set(callee.name, callee);
    }
  }

  const importIndexes = new Map([...imports.keys()].map((name, index) => [name, index]));
  const ownIndexes = new Map([...own].map((definition, index) => [definition, imports.size + index]));
  const functions = [...own].map((definition, index) => {
    const { code: unlinked, calls, locals } = bodies[index]!;
    let [code, at] = ['', 0];
    for (const { position, callee } of calls)
      code +=
        unlinked.slice(at, (at = position)) +
        unsigned(ownIndexes.get(callee) ?? importIndexes.get(callee.name)!);
    code += unlinked.slice(at);
    // Every path has returned by now, which a validator cannot see past a loop.
    if (Object.keys(definition.results).length > 0) code += CONTROL.unreachable;
    return { definition, locals: locals.slice(Object.keys(definition.parameters).length), code };
  });
  return { imports: [...imports.values()], functions };
}
