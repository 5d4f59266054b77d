import type { Program } from '../ir/nodes';
import type { Overrides } from '../overrides/overrides';
import type { Schema } from '../schema/types';
import type { Compiler } from './compiler';

interface Request {
  readonly compiler: Compiler;
  readonly from: Schema;
  readonly to: Schema;
  readonly overrides: Overrides;
  readonly program: Program | undefined;
}

// Kept beside the public objects, so that they show nothing but their public members.
export const compilers = new WeakMap<object, Compiler>();
export const requests = new WeakMap<object, Request>();

export function compilerOf(mapper: object): Compiler {
  return registered(compilers, mapper, 'createMapper()');
}

export function requestOf(compiled: object): Request {
  return registered(requests, compiled, 'mapper.compile()');
}

function registered<T>(registry: WeakMap<object, T>, key: object, maker: string): T {
  const found = registry.get(key);
  if (!found) throw new TypeError(`Expected the result of ${maker}, from the same copy of @fieldcast/core.`);
  return found;
}
