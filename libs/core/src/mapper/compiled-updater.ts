import { fail } from '../execution/failures';
import type { Patch } from '../execution/patch';
import { isRecord } from '../execution/values';
import type { CompiledMapper } from './compiled-mapper';
import type { Compilation } from './compiler';

/** Updates existing targets of one pair of types. */
export interface CompiledUpdater<Source = unknown, Target = unknown> extends Pick<
  CompiledMapper,
  'source' | 'backend' | 'warnings'
> {
  /**
   * Sets the fields of `target` that have a source, and returns it. Nested records that are there are updated
   * in place; lists are replaced. If the record fails, nothing has been changed.
   *
   * @throws MappingError
   */
  readonly update: <Existing extends Partial<Target>>(record: Source, target: Existing) => Existing;
}

export function toCompiledUpdater({ map, sourceOf, backend, warnings }: Compilation): CompiledUpdater {
  const update = <Existing>(record: unknown, target: Existing): Existing => {
    if (!isRecord(target))
      fail({ code: 'wrong-type', reason: 'the target of an update must be an object.' }, [], target);
    (map(record, target) as Patch).applyTo(target as Record<string, unknown>);
    return target;
  };
  return Object.freeze({
    update,
    get source() {
      return sourceOf();
    },
    backend,
    warnings,
  });
}
