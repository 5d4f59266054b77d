import { fail, failInFunction } from '../execution/failures';
import type { PathStep } from '../execution/mapping-error';
import type { Expression, Helper } from '../ir/nodes';
import type { HostFunction } from '../overrides/overrides';
import type { BlockBuilder } from './block-builder';

const NOTHING_MADE = { code: 'function-failed', reason: 'the factory returned nothing. Return the result.' };

/** Calls a user's function on the value at the builder's site. What it throws fails that record alone. */
export function callHost(
  ir: BlockBuilder,
  name: string,
  host: HostFunction,
  argument: Expression,
): Expression {
  const helper: Helper = { name, run: guarded(host, ir.site.path), returns: 'opaque' };
  return ir.let('computed', ir.call(helper, argument));
}

/** A result of undefined would pass for a record that a filter left out. */
export function factoryHelper(factory: HostFunction): Helper {
  const make = guarded(factory, []);
  const run = (fields: never) => {
    const made = make(fields);
    return made === undefined ? fail(NOTHING_MADE, [], fields) : made;
  };
  return { name: 'factory', run, returns: 'opaque' };
}

function guarded(host: HostFunction, path: readonly PathStep[]): HostFunction {
  return (value) => {
    try {
      return host(value);
    } catch (error) {
      return failInFunction(error, path, value);
    }
  };
}
