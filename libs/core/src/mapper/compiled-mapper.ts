import type { Diagnostic } from '../diagnostics/diagnostic';
import { atIndex } from '../execution/failures';
import { MappingError } from '../execution/mapping-error';
import type { Compilation } from './compiler';

/** A record that `tryMapAll` could not map. */
export interface FailedRecord<Source> {
  /** Its position among all the records, from 0. */
  readonly index: number;
  /** The source record itself, not a copy. */
  readonly record: Source;
  /** The first thing that is wrong with it. */
  readonly error: MappingError;
}

/**
 * The mapper for one pair of types. Its functions need no `this`, so they can be passed around.
 *
 * @example
 * const { map, mapAll } = mapper.compile(LegacyOrder, Order);
 */
export interface CompiledMapper<Source = unknown, Target = unknown, LeftOut = never> {
  /**
   * Maps one record, which it does not change. With a filter, it gives undefined for one that is left out.
   *
   * @example
   * const order = toOrder.map({ placed_date_yyyy_MM_dd: 20240315 });
   *
   * @throws MappingError for the first field that cannot be converted.
   */
  readonly map: (record: Source) => Target | LeftOut;
  /**
   * Maps every record, in a generated loop. Those that a filter leaves out are not in the result.
   *
   * @example
   * const orders = toOrder.mapAll(rows);
   *
   * @throws MappingError with the `index` of the first record that fails.
   */
  readonly mapAll: (records: Iterable<Source>) => Target[];
  /**
   * Maps what it can, and returns the records that fail beside the results.
   *
   * @example
   * const { records, failures } = toOrder.tryMapAll(rows);
   * for (const { index, error } of failures) console.warn(index, error.path, error.reason);
   */
  readonly tryMapAll: (records: Iterable<Source>) => { records: Target[]; failures: FailedRecord<Source>[] };
  /**
   * Maps each record only when it is asked for, so the records need not all be in memory.
   *
   * @example
   * for (const order of toOrder.mapEach(statement.iterate())) save(order);
   */
  readonly mapEach: (records: Iterable<Source>) => Generator<Target, void, undefined>;
  /**
   * As `mapEach`, for a stream or a cursor.
   *
   * @example
   * for await (const order of toOrder.mapEachAsync(collection.find())) await save(order);
   */
  readonly mapEachAsync: (
    records: AsyncIterable<Source> | Iterable<Source>,
  ) => AsyncGenerator<Target, void, undefined>;
  /** The generated code, and after it the shared conversions that it calls. Where the interpreter runs, the code that it stands in for. */
  readonly source: string;
  /** What runs the pair. See the option `backend` of `createMapper`. */
  readonly backend: 'compiled' | 'interpreted';
  /** What is doubtful about the pair, such as a source that no target takes. Nothing is logged by itself. */
  readonly warnings: readonly Diagnostic[];
}

export function toCompiledMapper({ map, mapAll, sourceOf, backend, warnings }: Compilation): CompiledMapper {
  const mapAt = (record: unknown, index: number) => {
    try {
      return map(record);
    } catch (error) {
      throw atIndex(error, index);
    }
  };

  return Object.freeze<CompiledMapper>({
    map,
    mapAll,
    tryMapAll(sources) {
      const records: unknown[] = [];
      const failures: FailedRecord<unknown>[] = [];
      let index = 0;
      for (const record of sources) {
        try {
          const target = mapAt(record, index);
          if (target !== undefined) records.push(target);
        } catch (error) {
          if (!(error instanceof MappingError)) throw error;
          failures.push({ index, record, error });
        }
        index++;
      }
      return { records, failures };
    },
    *mapEach(records) {
      let index = 0;
      for (const record of records) {
        const target = mapAt(record, index++);
        if (target !== undefined) yield target;
      }
    },
    async *mapEachAsync(records) {
      let index = 0;
      for await (const record of records) {
        const target = mapAt(record, index++);
        if (target !== undefined) yield target;
      }
    },
    get source() {
      return sourceOf();
    },
    backend,
    warnings,
  });
}
