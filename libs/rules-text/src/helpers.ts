import type { Helper, ValueType } from '@fieldcast/core';
import * as runtime from './runtime';

export function helper(name: keyof typeof runtime, returns: ValueType): Helper {
  return { name, run: runtime[name], returns, module: '@fieldcast/rules-text/runtime' };
}
