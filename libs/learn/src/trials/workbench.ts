import { canonical, showValue } from '@fieldcast/compare/learning';
import { CompileError, MappingError, type Mapper, type Schema, schema } from '@fieldcast/core';
import { inspect } from '@fieldcast/core/backend';
import { formatSourcePath, pathsRead } from '@fieldcast/core/inspect';
import { withoutStacks } from '@fieldcast/core/runtime';
import { compileWith } from '@fieldcast/project';
import type { Overrides, SourceOverrides } from '../overrides';
import type { Cell, Evaluate, Kind } from '../search/task';
import type { Fields, Leaf } from './leaves';

/** What the real mapper made of the sample. */
export interface TrialResult {
  readonly values: readonly Cell[];
  /** The paths of the source fields that it read. */
  reads(): string[];
}

const holder = (type: string | { type: string; tags: string }) => schema('Result', { value: type }) as Schema;
const RESULTS: Record<Kind, Schema> = {
  text: holder('string?'),
  number: holder('decimal?'),
  boolean: holder('boolean?'),
  date: holder({ type: 'string?', tags: 'date_isoLocal' }),
};

/** Tries overrides on the records of a sample, with the real compiled mapper. */
export class Workbench {
  readonly #evaluated = new Map<string, readonly Cell[] | undefined>();

  constructor(
    readonly mapper: Mapper,
    readonly from: Schema,
    readonly records: readonly (Fields | undefined)[],
    /** What holds for every trial. */
    readonly shared: Pick<Overrides, 'sourceFields' | 'nested' | 'converters'> = {},
  ) {}

  /** For texts or numbers alone, which formulas then know as `value`. */
  static ofValues(mapper: Mapper, kind: Kind, values: readonly Cell[]): Workbench {
    return new Workbench(
      mapper,
      RESULTS[kind],
      values.map((value) => (value === undefined ? value : { value })),
    );
  }

  with(sourceFields: SourceOverrides): Workbench {
    return new Workbench(this.mapper, this.from, this.records, {
      ...this.shared,
      sourceFields: { ...this.shared.sourceFields, ...sourceFields },
    });
  }

  readonly evaluate: Evaluate = (formula, kind) => {
    const key = kind + formula;
    if (!this.#evaluated.has(key)) {
      const to = RESULTS[kind];
      const leaf = { steps: ['value'], type: to.fields[0]!.type };
      this.#evaluated.set(key, this.run(to, { fields: { value: { formula } } }, leaf)?.values);
    }
    return this.#evaluated.get(key);
  };

  /** One field of the results. Undefined if the pair does not compile. */
  run(
    to: Schema,
    overrides: Overrides,
    { steps, type }: Pick<Leaf, 'steps' | 'type'>,
  ): TrialResult | undefined {
    let compiled: ReturnType<typeof compileWith>;
    try {
      compiled = compileWith(this.mapper, this.from, to, { ...this.shared, ...overrides });
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
    const map = withoutStacks(compiled.map);
    const values = this.records.map((record) => {
      try {
        let value: unknown = record && map(record);
        if (value === undefined) return undefined;
        for (const step of steps)
          value = value != null && Object.hasOwn(value, step) ? (value as Fields)[step] : null;
        return typeof value === 'string' && type.kind !== 'json'
          ? value
          : showValue(canonical(value, type), type);
      } catch (error) {
        if (error instanceof MappingError) return undefined;
        throw error;
      }
    });
    const reads = () => {
      const { pairs, filter } = inspect(compiled).plan;
      return [...pairs[0]!.fields.map(({ origin }) => origin), ...(filter ? [filter] : [])]
        .flatMap(pathsRead)
        .map(formatSourcePath);
    };
    return { values, reads };
  }

  /** For each record, whether a filter keeps it. */
  keeps(filter: Overrides['filter']): { values: boolean[]; reads(): string[] } | undefined {
    const to = RESULTS.text;
    const outcome = this.run(
      to,
      { filter, fields: { value: { constant: 'kept' } } },
      { steps: ['value'], type: to.fields[0]!.type },
    );
    return outcome && { ...outcome, values: outcome.values.map((value) => value !== undefined) };
  }
}
