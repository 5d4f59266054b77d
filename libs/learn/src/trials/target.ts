import { projectionOf } from '@fieldcast/compare/learning';
import type { ModelFile, Schema } from '@fieldcast/core';
import { mergeTags, type Override, type Overrides, type Retagging, tidy } from '../overrides';
import { countWhere, lazy } from '../search/counting';
import { dateReadings, onClocksOf, readWallClock } from '../search/dates/readings';
import { reference } from '../search/syntax';
import type { Cell, Goal, Kind, WrittenDates } from '../search/task';
import { cellAt, type Leaf, recordOf, type Row } from './leaves';
import { isScalar, kindOfMeaning, kindOfType } from './sources';
import { type TrialResult, Workbench } from './workbench';

/** What a formula should give, if the target has these settings. */
export interface Aim {
  readonly goal: Goal;
  readonly settings: Retagging;
}

/** One target field, with what legacy wrote in it. */
export class Target {
  /** Undefined for the records that legacy dropped. */
  readonly wanted: readonly Cell[];
  readonly #alone: Schema;

  constructor(
    private readonly modelFile: ModelFile,
    private readonly to: Schema,
    readonly leaf: Leaf,
    private readonly legacy: readonly (Row | undefined)[],
  ) {
    this.wanted = legacy.map((row) => cellAt(row, leaf));
    this.#alone = projectionOf(modelFile, to, [leaf.steps]);
  }

  try(bench: Workbench, override: Override | undefined): TrialResult | undefined {
    return bench.run(this.#alone, { fields: override ? { [this.leaf.path]: override } : {} }, this.leaf);
  }

  /** What the names and the present overrides make of it. */
  tryAsItIs(bench: Workbench, present: Overrides): TrialResult | undefined {
    const { steps, path, idPath } = this.leaf;
    const isOnPath = (key: string) => [path, idPath].some((own) => own === key || own.startsWith(`${key}.`));
    const isUnderTop = (key: string) => [path, idPath].some((own) => own.split('.')[0] === key.split('.')[0]);
    const fieldsWhere = (test: typeof isOnPath) => ({
      fields: Object.fromEntries(Object.entries(present.fields ?? {}).filter(([key]) => test(key))),
    });
    // A reversed pair's overrides, and those for a nested pair, name the fields beside this one too.
    return (
      (present.reverseOf || this.to.variants
        ? bench.run(this.to, { ...present, ...bench.shared, filter: undefined }, this.leaf)
        : undefined) ??
      bench.run(this.#alone, fieldsWhere(isOnPath), this.leaf) ??
      (steps.length > 1
        ? bench.run(
            projectionOf(this.modelFile, this.to, [steps.slice(0, 1)]),
            fieldsWhere(isUnderTop),
            this.leaf,
          )
        : undefined)
    );
  }

  missesIn(rows: readonly number[], outcome: Pick<TrialResult, 'values'> | undefined): number {
    return countWhere(rows, (row) => outcome?.values[row] !== this.wanted[row]);
  }

  /** An override's `tags` replace those beside the field's type, so they must repeat them. */
  withTags(settings: Retagging, ...tags: (string | undefined)[]): Retagging {
    const added = mergeTags(settings.tags, ...tags);
    if (settings.plain) return { plain: true, tags: added };
    return tidy({ tags: added && mergeTags(this.leaf.described.field.tags, added) });
  }

  /** First what legacy's values mean under the field's own tags, and then the values as they stand. */
  *aims(bench: Workbench): Iterable<Aim> {
    const { type, described, steps } = this.leaf;
    if (!isScalar(type)) return;
    const hasNulls = this.wanted.includes(null);
    const [meant, own] = [kindOfMeaning(this.leaf), kindOfType(type)];
    const meanings = () => {
      const records = this.legacy.map((row) => row && recordOf(row, this.to));
      return new Workbench(bench.mapper, this.to, records).evaluate(`${reference(steps)} ?? null`, meant);
    };
    const values = described.traits.representation || meant === 'date' ? meanings() : this.wanted;
    const settings = this.withTags({}, hasNulls && !described.nullable ? 'nullable' : undefined);
    if (values) yield { goal: goalOf(bench, meant, values), settings };
    if (described.tags.some(({ word }) => word !== 'nullable') && own !== 'date')
      yield {
        goal: goalOf(bench, own, this.wanted),
        settings: { plain: true, tags: hasNulls || described.nullable ? 'nullable' : '' },
      };
  }
}

function goalOf(bench: Workbench, kind: Kind, values: readonly Cell[]): Goal {
  const timesOf = (texts: readonly Cell[]) =>
    texts.map((text) => (text == null ? text : readWallClock(text)));
  const dates = lazy((): WrittenDates[] => {
    if (kind === 'date') return [{ values: timesOf(values), write: onClocksOf, tags: '' }];
    const reader = Workbench.ofValues(bench.mapper, kind, values);
    return dateReadings(values, kind).flatMap(({ read, write, tags }) => {
      const times = reader.evaluate(read('value'), 'date');
      return times ? { values: timesOf(times), write, tags } : [];
    });
  });
  return { kind, values, dates };
}
