import { atIndex, fail, within } from '../../execution/failures';
import { addKeys } from '../../execution/keys';
import { setEntry } from '../../execution/values';
import { NULL } from '../../ir/expressions';
import type { Program, Routine } from '../../ir/nodes';
import type { RecordMapper } from '../record-mapper';
import { type CallRoutine, runnerOf } from './run-block';

/** For each routine, the results that it has made, by source. */
type Seen = Map<Routine, Map<unknown, unknown>> | undefined;

type RoutineRunner = (record: unknown, existing: unknown, depth: number, seen: Seen) => unknown;

/** Runs a program without generating code. */
export function interpret(program: Program): RecordMapper {
  const runners: RoutineRunner[] = [];
  runners.push(...program.routines.map((routine) => routineRunner(routine, program, runners)));
  const filter = program.filter && routineRunner(program.filter, program, runners);

  const mapWith = (source: unknown, existing: unknown, seen: Seen) => {
    if (filter && !filter(source, undefined, 1, seen)) return undefined;
    try {
      return runners[0]!(source, existing, 1, seen);
    } catch (error) {
      throw program.depthLimit ? within(error, [], source) : error;
    }
  };
  const nothingSeen = (): Seen => (program.preservesReferences ? new Map() : undefined);

  return {
    map: (source, existing) => mapWith(source, existing, nothingSeen()),
    mapAll(sources) {
      const seen = nothingSeen();
      const targets = [...sources].map((source, index) => {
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

function routineRunner(
  routine: Routine,
  { depthLimit }: Program,
  runners: readonly RoutineRunner[],
): RoutineRunner {
  const checkRecord = runnerOf({ statements: routine.guards, result: NULL });
  const blocks = (routine.kind === 'value' ? [routine] : routine.fields).map(({ block }) => runnerOf(block));
  const extraAt = routine.kind === 'record' ? routine.fields.findIndex(({ extraKeys }) => extraKeys) : -1;

  return (record, existing, depth, seen) => {
    const variables: unknown[] = [];
    variables[routine.source.id] = record;
    checkRecord(variables);
    const call: CallRoutine = ({ routine: index, sameRecord }, nested, present) =>
      runners[index]!(nested, present, sameRecord ? depth : depth + 1, seen);
    if (routine.kind === 'value') return blocks[0]!(variables, call);

    const results = seen && (seen.get(routine) ?? seen.set(routine, new Map()).get(routine));
    if (results?.has(record)) return results.get(record);
    if (depthLimit && depth > depthLimit.max) fail(depthLimit.failure, [], record);
    if (routine.existing) variables[routine.existing.id] = existing;

    const { construction, fields } = routine;
    const target =
      construction.kind === 'instance' ? new (construction.helper.run as unknown as new () => object)() : {};
    // A target is remembered as early as it exists, so that a cycle can lead back to it.
    if (construction.kind !== 'factory') results?.set(record, target);
    const values: unknown[] = [];
    for (const run of blocks) values.push(run(variables, call));
    fields.forEach(({ key, optional, extraKeys }, index) => {
      if (!extraKeys && !(optional && values[index] === undefined))
        setEntry(target as never, key, values[index]);
    });
    if (extraAt >= 0) addKeys(target as never, values[extraAt] as never);
    const made = construction.kind === 'factory' ? construction.helper.run(target as never) : target;
    results?.set(record, made);
    return made;
  };
}
