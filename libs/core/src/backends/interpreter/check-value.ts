import { reasonFor } from '../../execution/failures';
import type { MappingError } from '../../execution/mapping-error';
import type { Block, Variable } from '../../ir/nodes';
import { FailedCheck, runnerOf } from './run-block';

type ValueCheck = (value: unknown) => Pick<MappingError, 'code' | 'reason' | 'value'> | undefined;

/** Tells what a scalar's conversion would throw, at a small part of the cost of throwing it. */
export function valueCheckOf({ input, block }: { input: Variable; block: Block }): ValueCheck {
  const run = runnerOf(block, (failure, _path, value) => new FailedCheck(failure, value));
  return (given) => {
    const variables: unknown[] = [];
    variables[input.id] = given;
    const outcome = run(variables);
    if (!(outcome instanceof FailedCheck)) return undefined;
    const { failure, value } = outcome;
    return { code: failure.code, reason: reasonFor(failure, value), value };
  };
}
