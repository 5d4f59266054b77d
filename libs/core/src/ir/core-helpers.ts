import * as runtime from '../runtime';
import type { Helper, ValueType } from './nodes';

type RuntimeFunction = Exclude<keyof typeof runtime, 'MappingError' | 'JsonText'>;

export function coreHelper(name: RuntimeFunction, returns: ValueType = 'opaque'): Helper {
  return { name, run: runtime[name], returns, module: '@fieldcast/core/runtime' };
}
