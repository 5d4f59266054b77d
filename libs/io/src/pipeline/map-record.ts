import { type CompiledMapper, MappingError } from '@fieldcast/core';
import { withoutStacks } from '@fieldcast/core/runtime';
import { BadRecord, type Fields, type Misfit, type Problem, refuse } from '../read/problem';

/** Undefined means filtered out. */
type Mapped = Fields | BadRecord | undefined;
type Attempt = (record: Fields) => Mapped;

const attempts = new WeakMap<object, Attempt>();

/** A stack trace would cost more than the record does, and so would every further `throw`. */
function attemptOf(compiled: CompiledMapper<object, Fields>): Attempt {
  let attempt = attempts.get(compiled);
  if (attempt) return attempt;
  attempt = withoutStacks((record: Fields): Mapped => {
    try {
      return compiled.map(record);
    } catch (error) {
      if (error instanceof BadRecord) return error;
      if (!(error instanceof MappingError)) throw error;
      const { path, value, code, reason } = error;
      return new BadRecord({ field: path || undefined, value: show(value), code, reason });
    }
  });
  attempts.set(compiled, attempt);
  return attempt;
}

/**
 * Maps a record, or gives a {@link BadRecord}. A value that did not fit its type only counts if the mapper
 * reads it, since source fields that no target uses are never checked.
 */
export function tryRecord(
  compiled: CompiledMapper<object, Fields>,
  record: Fields,
  misfits: readonly Misfit[],
): Mapped {
  if (misfits.length === 0) return attemptOf(compiled)(record);
  let touched: Problem | undefined;
  for (const { holder, key, field, value, code, reason } of misfits) {
    const get = () => refuse((touched ??= { field, value, code, reason }));
    Object.defineProperty(holder, key, { get, enumerable: true, configurable: true });
  }
  try {
    const result = attemptOf(compiled)(record);
    if (!touched) return result;
  } catch (error) {
    // A user's function may have wrapped the refusal, or swallowed it.
    if (!touched) throw error;
  }
  return new BadRecord(touched);
}

/** As `tryRecord`, but it throws the {@link BadRecord}. */
export function mapRecord(...given: Parameters<typeof tryRecord>): Fields | undefined {
  const result = tryRecord(...given);
  return result instanceof BadRecord ? refuse(result.problem) : result;
}

export const problemOf = (error: unknown): Problem | undefined =>
  error instanceof BadRecord ? error.problem : undefined;

export function show(value: unknown): string | undefined {
  if (value == null) return undefined;
  if (value instanceof Date) return value.toJSON();
  if (typeof value !== 'object') return (value as string | number | bigint).toString();
  try {
    return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? item.toString() : item));
  } catch {
    return undefined;
  }
}
