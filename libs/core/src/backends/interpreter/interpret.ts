import { atIndex, fail } from '../../execution/failures';
import { setEntry } from '../../execution/values';
import type { Program } from '../../ir/nodes';
import type { RecordMapper } from '../record-mapper';
import { runBlock, runGuard } from './run-block';

/** Runs a program without generating code. */
export function interpret({ routines, depthLimit }: Program): RecordMapper {
  const run = (index: number, record: unknown, depth: number): unknown => {
    const { source, guards, fields } = routines[index]!;
    const variables: unknown[] = [];
    variables[source.id] = record;
    for (const guard of guards) runGuard(guard, variables);
    if (depthLimit && depth > depthLimit.max) fail(depthLimit.failure, [], record);

    const call = (routine: number, nested: unknown) => run(routine, nested, depth + 1);
    const target = {};
    for (const { key, block } of fields) setEntry(target, key, runBlock(block, variables, call));
    return target;
  };

  const map = (source: unknown) => run(0, source, 1);
  const mapAt = (source: unknown, index: number) => {
    try {
      return map(source);
    } catch (error) {
      throw atIndex(error, index);
    }
  };
  return { map, mapAll: (sources) => Array.from(sources, mapAt) };
}
