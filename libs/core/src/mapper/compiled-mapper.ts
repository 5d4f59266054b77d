import type { Diagnostic } from '../diagnostics/diagnostic';
import { atIndex } from '../execution/failures';
import { MappingError } from '../execution/mapping-error';
import type { Compilation } from './compiler';

export interface FailedRecord<Source> {
  readonly index: number;
  readonly record: Source;
  readonly error: MappingError;
}

/** The mapper for one pair of types. Its functions need no `this`, so they can be passed around. */
export interface CompiledMapper<Source = unknown, Target = unknown, LeftOut = never> {
  /** @throws MappingError */
  readonly map: (record: Source) => Target | LeftOut;
  /** @throws MappingError with the `index` of the first record that fails. */
  readonly mapAll: (records: Iterable<Source>) => Target[];
  /** Maps what it can, and returns the records that fail beside the results. */
  readonly tryMapAll: (records: Iterable<Source>) => { records: Target[]; failures: FailedRecord<Source>[] };
  /** Maps each record only when it is asked for. */
  readonly mapEach: (records: Iterable<Source>) => Generator<Target, void, undefined>;
  readonly mapEachAsync: (
    records: AsyncIterable<Source> | Iterable<Source>,
  ) => AsyncGenerator<Target, void, undefined>;
  /** The generated code, and after it the shared conversions that it calls. Where the interpreter runs, the code that it stands in for. */
  readonly source: string;
  readonly backend: 'compiled' | 'interpreted';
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
