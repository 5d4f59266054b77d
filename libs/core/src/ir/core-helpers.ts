import * as runtime from '../runtime';
import type { Expression, Helper, ValueType } from './nodes';

type RuntimeFunction = Exclude<keyof typeof runtime, 'MappingError' | 'JsonText'>;

export function coreHelper(name: RuntimeFunction, returns: ValueType = 'opaque'): Helper {
  return { name, run: runtime[name], returns, module: '@fieldcast/core/runtime' };
}

export function callsCore(node: Expression, name: keyof typeof runtime): boolean {
  return node.kind === 'call' && node.helper.run === runtime[name];
}
