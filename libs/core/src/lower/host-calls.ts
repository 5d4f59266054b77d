import { failInFunction } from '../execution/failures';
import type { Expression, Helper } from '../ir/nodes';
import type { HostFunction } from '../overrides/overrides';
import type { BlockBuilder } from './block-builder';

/** Calls a user's function on the value at the builder's site. What it throws fails that record alone. */
export function callHost(
  ir: BlockBuilder,
  name: string,
  host: HostFunction,
  argument: Expression,
): Expression {
  const { path } = ir.site;
  const run = (value: never) => {
    try {
      return host(value);
    } catch (error) {
      return failInFunction(error, path, value);
    }
  };
  const helper: Helper = { name, run, returns: 'opaque' };
  return ir.let('computed', ir.call(helper, argument));
}
