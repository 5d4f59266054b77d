import { Body, type WasmFunction } from './body';
import { type Encoded, unsigned } from './encoding';
import { CONTROL, I32 } from './expressions';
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
  /** How many of the first imports are stand-ins. They are called through a table, where the real ones replace them. */
  readonly late: number;
  readonly functions: readonly AssembledFunction[];
}

/**
 * - `linked`: it imports its kernels.
 * - `whole`: it has its own copy of each.
 * - `usual`: the same, but what is only called seldom is left for later.
 */
export type Extent = 'linked' | 'whole' | 'usual';

const identityOf = (callee: WasmFunction) => (callee.linkage === 'own' ? callee : callee.name);

/** Builds a function and the `own` functions that it calls. */
export function assemble<P extends Types, R extends Types>(
  entry: WasmFunction<P, R>,
  extent: Extent = 'linked',
): Assembly {
  const own = new Map<unknown, WasmFunction>([[identityOf(entry), entry]]);
  const [imports, late] = [new Map<unknown, WasmFunction>(), new Map<unknown, WasmFunction>()];
  const bodies: Body[] = [];
  for (const definition of own.values()) {
    const body = new Body(definition.results);
    definition.build(body, body.declareAll(definition.parameters), definition);
    bodies.push(body);
    for (const { callee, isSeldom } of body.calls) {
      const isOwn = callee.linkage === 'own' || (extent !== 'linked' && callee.linkage === 'kernel');
      const place = !isOwn ? imports : isSeldom && extent === 'usual' ? late : own;
      if (!own.has(identityOf(callee))) place.set(identityOf(callee), callee);
    }
  }
  for (const identity of own.keys()) late.delete(identity);

  const identities = [...late.keys(), ...imports.keys(), ...own.keys()];
  const indexes = new Map(identities.map((identity, index) => [identity, index]));
  const callOf = (index: number) =>
    index < late.size
      ? I32.of(index).code + CONTROL.call_indirect + unsigned(index) + unsigned(0)
      : CONTROL.call + unsigned(index);
  const functions = [...own.values()].map((definition, index) => {
    const { code: unlinked, calls, locals } = bodies[index]!;
    let [code, at] = ['', 0];
    for (const { position, callee } of calls)
      code += unlinked.slice(at, (at = position)) + callOf(indexes.get(identityOf(callee))!);
    code += unlinked.slice(at);
    // Every path has returned by now, which a validator cannot see past a loop.
    if (Object.keys(definition.results).length > 0) code += CONTROL.unreachable;
    return { definition, locals: locals.slice(Object.keys(definition.parameters).length), code };
  });
  return { imports: [...late.values(), ...imports.values()], late: late.size, functions };
}
