import { atIndex, fail, within } from '../../execution/failures';
import { setEntry } from '../../execution/values';
import type { Program, RecordRoutine, Routine } from '../../ir/nodes';
import type { RecordMapper } from '../record-mapper';
import { type CallRoutine, runBlock, runGuard } from './run-block';

/** For each routine, the results that it has made, by source. */
type Seen = Map<Routine, Map<unknown, unknown>> | undefined;

/** Runs a program without generating code. */
export function interpret({ routines, filter, depthLimit, preservesReferences }: Program): RecordMapper {
  const run = (routine: Routine, record: unknown, existing: unknown, depth: number, seen: Seen): unknown => {
    const variables: unknown[] = [];
    variables[routine.source.id] = record;
    for (const guard of routine.guards) runGuard(guard, variables);
    const call: CallRoutine = ({ routine: index, sameRecord }, nested, present) =>
      run(routines[index]!, nested, present, sameRecord ? depth : depth + 1, seen);
    if (routine.kind === 'value') return runBlock(routine.block, variables, call);

    const results = seen && (seen.get(routine) ?? seen.set(routine, new Map()).get(routine));
    if (results?.has(record)) return results.get(record);
    if (depthLimit && depth > depthLimit.max) fail(depthLimit.failure, [], record);
    if (routine.existing) variables[routine.existing.id] = existing;
    return construct(
      routine,
      (target) => results?.set(record, target),
      ({ block }) => runBlock(block, variables, call),
    );
  };

  const mapWith = (source: unknown, existing: unknown, seen: Seen) => {
    if (filter && !run(filter, source, undefined, 1, seen)) return undefined;
    try {
      return run(routines[0]!, source, existing, 1, seen);
    } catch (error) {
      throw depthLimit ? within(error, [], source) : error;
    }
  };
  const nothingSeen = (): Seen => (preservesReferences ? new Map() : undefined);

  return {
    map: (source, existing) => mapWith(source, existing, nothingSeen()),
    mapAll(sources) {
      const seen = nothingSeen();
      const targets = Array.from(sources, (source, index) => {
        try {
          return mapWith(source, undefined, seen);
        } catch (error) {
          throw atIndex(error, index);
        }
      });
      return filter ? targets.filter((target) => target !== undefined) : targets;
    },
  };
}

/** A target is remembered as early as it exists, so that a cycle can lead back to it. */
function construct(
  { construction, fields }: RecordRoutine,
  remember: (target: unknown) => void,
  convert: (field: RecordRoutine['fields'][number]) => unknown,
): unknown {
  const target =
    construction.kind === 'instance' ? new (construction.helper.run as unknown as new () => object)() : {};
  if (construction.kind !== 'factory') remember(target);
  const values = fields.map(convert);
  fields.forEach(({ key }, index) => setEntry(target as Record<string, unknown>, key, values[index]));
  if (construction.kind !== 'factory') return target;
  const made = construction.helper.run(target as never);
  remember(made);
  return made;
}
