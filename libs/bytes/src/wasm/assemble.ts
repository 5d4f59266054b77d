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

/** Builds a function and the `own` functions that it calls. A `whole` module has its own copy of each kernel too. */
export function assemble<P extends Types, R extends Types>(
  entry: WasmFunction<P, R>,
  whole = false,
): Assembly {
  const identityOf = (callee: WasmFunction) => (callee.linkage === 'own' ? callee : callee.name);
  const own = new Map<unknown, WasmFunction>([[identityOf(entry), entry]]);
  const imports = new Map<unknown, WasmFunction>();
  const bodies: Body[] = [];
  for (const definition of own.values()) {
    const body = new Body(definition.results);
    definition.build(body, body.declareAll(definition.parameters), definition);
    bodies.push(body);
    for (const { callee } of body.calls) {
      const isOwn = callee.linkage === 'own' || (whole && callee.linkage === 'kernel');
      if (!own.has(identityOf(callee))) (isOwn ? own : imports).set(identityOf(callee), callee);
    }
  }

  const indexes = new Map([...imports.keys(), ...own.keys()].map((identity, index) => [identity, index]));
  const functions = [...own.values()].map((definition, index) => {
    const { code: unlinked, calls, locals } = bodies[index]!;
    let [code, at] = ['', 0];
    for (const { position, callee } of calls)
      code += unlinked.slice(at, (at = position)) + unsigned(indexes.get(identityOf(callee))!);
    code += unlinked.slice(at);
    // Every path has returned by now, which a validator cannot see past a loop.
    if (Object.keys(definition.results).length > 0) code += CONTROL.unreachable;
    return { definition, locals: locals.slice(Object.keys(definition.parameters).length), code };
  });
  return { imports: [...imports.values()], functions };
}
