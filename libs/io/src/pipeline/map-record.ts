import { type CompiledMapper, MappingError } from '@fieldcast/core';
import { withoutStacks } from '@fieldcast/core/runtime';
import { BadRecord, type Fields, type Misfit, type Problem, refuse } from '../read/problem';

type MapRecord = CompiledMapper<object, Fields>['map'];
const stacklessMaps = new WeakMap<object, MapRecord>();

/** A stack trace would cost more than the record does. */
function stacklessMapOf(compiled: CompiledMapper<object, Fields>): MapRecord {
  let map = stacklessMaps.get(compiled);
  if (!map) stacklessMaps.set(compiled, (map = withoutStacks(compiled.map)));
  return map;
}

/**
 * Maps a record, or throws a {@link BadRecord}. A value that did not fit its type only counts if the mapper
 * reads it, since source fields that no target uses are never checked. Undefined means filtered out.
 */
export function mapRecord(
  compiled: CompiledMapper<object, Fields>,
  record: Fields,
  misfits: readonly Misfit[],
): Fields | undefined {
  if (misfits.length > 0) return mapAroundMisfits(compiled, record, misfits);
  try {
    return stacklessMapOf(compiled)(record);
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    return refuse({
      field: error.path || undefined,
      value: show(error.value),
      code: error.code,
      reason: error.reason,
    });
  }
}

function mapAroundMisfits(
  compiled: CompiledMapper<object, Fields>,
  record: Fields,
  misfits: readonly Misfit[],
): Fields | undefined {
  let touched: Problem | undefined;
  for (const { holder, key, field, value, code, reason } of misfits) {
    const get = () => refuse((touched ??= { field, value, code, reason }));
    Object.defineProperty(holder, key, { get, enumerable: true, configurable: true });
  }
  try {
    const result = mapRecord(compiled, record, []);
    if (!touched) return result;
  } catch (error) {
    // A user's function may have wrapped the refusal, or swallowed it.
    if (!touched) throw error;
  }
  return refuse(touched);
}

export const problemOf = (error: unknown): Problem | undefined =>
  error instanceof BadRecord ? error.problem : undefined;

function show(value: unknown): string | undefined {
  if (value == null) return undefined;
  if (value instanceof Date) return value.toJSON();
  if (typeof value !== 'object') return (value as string | number | bigint).toString();
  try {
    return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? item.toString() : item));
  } catch {
    return undefined;
  }
}
