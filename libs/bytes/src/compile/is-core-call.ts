import type { Expression } from '@fieldcast/core/backend';

export const isCoreCall = (node: Expression, name: string): boolean =>
  node.kind === 'call' && node.helper.module === '@fieldcast/core/runtime' && node.helper.name === name;
