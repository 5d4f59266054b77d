import type { FieldType } from '@fieldcast/core';
import { elementOf } from '@fieldcast/core/internal';
import { mergeTags, type Retagging, type SourceOverrides, tidy } from '../overrides';
import { countWhere, lazy, tally } from '../search/counting';
import { type Column, featuresOf, mergeFeatures } from '../search/features';
import { quoted, reference, tagLiteral } from '../search/syntax';
import type { HeldField } from '../search/tables';
import type { Cell, Features, Kind } from '../search/task';
import { cellAt, type Leaf, leavesOf, type Row } from './leaves';
import type { Workbench } from './workbench';

const SEPARATORS = [',', ', ', ';', '; ', '|', ' ', '/'];
const KINDS: Partial<Record<string, Kind>> = {
  int32: 'number',
  int64: 'number',
  float64: 'number',
  decimal: 'number',
  boolean: 'boolean',
  Date: 'date',
  date: 'date',
  number: 'number',
};

export const kindOfType = (type: FieldType): Kind => KINDS[elementOf(type).kind] ?? 'text';

/** What a formula sees in a field with these tags. */
export function kindOfMeaning({ type, described }: Leaf, tags = ''): Kind {
  if (/(^|_)(date|inZone)_/.test(tags)) return 'date';
  if (/(^|_)(scale_|pad_|as[CP]|withThousands|decimalComma|minusA)/.test(tags)) return 'number';
  const family = described.traits.representation?.family;
  return family === undefined ? kindOfType(type) : (KINDS[family] ?? 'text');
}

export const isScalar = ({ kind }: FieldType): boolean =>
  !['list', 'dictionary', 'record', 'unsupported'].includes(kind);

/** The source fields of a sample, as the mapper reads them with the tags that have been learnt so far. */
export class Sources {
  readonly features = lazy((): Features => mergeFeatures(this.leaves.map((leaf) => this.#featuresOf(leaf))));

  private constructor(
    readonly bench: Workbench,
    readonly leaves: readonly Leaf[],
    readonly held: readonly HeldField[],
    /** The part of the workbench's `sourceFields` that is new. */
    readonly learnt: SourceOverrides,
    private readonly known: Map<string, Features>,
  ) {}

  /** Fields that their own tags cannot read get others first. */
  static of(bench: Workbench, rows: readonly Row[]): Sources {
    const leaves = leavesOf(bench.mapper, bench.from).filter(
      ({ type }) => elementOf(type).kind !== 'unsupported',
    );
    const held = leaves.map((leaf) => ({ path: leaf.path, values: rows.map((row) => cellAt(row, leaf)) }));
    const plain = new Sources(bench, leaves, held, {}, new Map());
    return leaves
      .filter(({ type }) => isScalar(type))
      .reduce((sources, leaf) => sources.#repaired(leaf), plain);
  }

  heldIn(path: string): readonly Cell[] {
    return this.held.find((field) => field.path === path)!.values;
  }

  /** The same sources, with more tags on one. */
  retagged(path: string, { tags, plain }: Retagging): Sources {
    const leaf = this.leaves.find((each) => each.path === path)!;
    const [key, before] = this.#settingOf(leaf);
    // Tags that name a way to read the field replace the one that failed.
    const kept = plain ? '' : (before?.tags ?? leaf.described.field.tags);
    const setting = { [key]: tidy({ ...before, ...(plain && { plain }), tags: mergeTags(kept, tags) }) };
    return new Sources(
      this.bench.with(setting),
      this.leaves,
      this.held,
      { ...this.learnt, ...setting },
      this.known,
    );
  }

  /** The learnt settings of these fields. */
  learntFor(paths: readonly string[]): SourceOverrides {
    const keys = this.leaves
      .filter(({ path }) => paths.some((read) => path === read || path.startsWith(`${read}.`)))
      .map((leaf) => this.#settingOf(leaf)[0]);
    return Object.fromEntries(Object.entries(this.learnt).filter(([key]) => keys.includes(key)));
  }

  #settingOf({ path, idPath }: Leaf): [key: string, setting: Retagging | undefined] {
    const settings = this.bench.shared.sourceFields ?? {};
    const key = [path, idPath].find((each) => Object.hasOwn(settings, each));
    return key === undefined ? [path, undefined] : [key, settings[key]];
  }

  #read(leaf: Leaf, formula = reference(leaf.steps)): Pick<Column, 'kind' | 'values'> | undefined {
    const [, setting] = this.#settingOf(leaf);
    const meant = setting?.plain
      ? kindOfMeaning({ ...leaf, described: { ...leaf.described, traits: {} } }, setting.tags)
      : kindOfMeaning(leaf, setting?.tags);
    // A part of a date comes as it is held.
    for (const kind of new Set([meant, kindOfType(leaf.type)])) {
      const values = this.bench.evaluate(kind === 'date' ? `addDays(${formula}, 0)` : formula, kind);
      if (values) return { kind, values };
    }
    return undefined;
  }

  #repaired(leaf: Leaf): Sources {
    const held = this.heldIn(leaf.path);
    const failuresOf = (sources: Sources) => {
      const values = sources.#read(leaf)?.values;
      return held.filter((_, row) => values?.[row] === undefined);
    };
    const failures = tally(failuresOf(this));
    if (failures.length === 0) return this;
    const [marker] = failures.find(([value]) => value != null && value.trim() !== '') ?? [];
    const literal = marker == null ? undefined : tagLiteral(marker);
    const repairs = [
      { tags: 'nullable' },
      ...(literal ? [{ tags: `nullable_nullAs_${literal}` }] : []),
      { plain: true, tags: 'nullable' },
    ];
    const tried = repairs.map((repair) => this.retagged(leaf.path, repair));
    return tried.find((sources) => failuresOf(sources).length === 0) ?? this;
  }

  #featuresOf(leaf: Leaf): Features {
    const key = JSON.stringify([leaf.path, this.#settingOf(leaf)]);
    if (!this.known.has(key))
      this.known.set(
        key,
        mergeFeatures(this.#columnsOf(leaf).map((column) => featuresOf(column, this.bench.evaluate))),
      );
    return this.known.get(key)!;
  }

  #columnsOf(leaf: Leaf): Column[] {
    const column = (of: Leaf, formula: string, cost: number) => {
      const read = this.#read(of, formula);
      return read ? [{ ...read, formula, cost }] : [];
    };
    const { type, steps, path } = leaf;
    if (type.kind !== 'list')
      return column(leaf, reference(steps), 1).map((own) => ({ ...own, source: { path, tags: [''] } }));

    const computed = (formula: string, kind: Kind) => {
      const values = this.bench.evaluate(formula, kind);
      return values && countWhere(values, (value) => value != null) > 0
        ? [{ formula, kind, values, cost: 1.5 }]
        : [];
    };
    const parts =
      type.item.kind === 'record'
        ? leavesOf(this.bench.mapper, type.item.schema).filter((part) => isScalar(part.type))
        : [{ ...leaf, steps: [] }];
    return [
      ...computed(`count(${reference(steps)})`, 'number'),
      ...parts.flatMap((part) => {
        const all = reference([...steps, ...part.steps]);
        const items = [0, -1, 1].flatMap((position) =>
          column(
            { ...part, path: '', idPath: '' },
            reference([...steps, position, ...part.steps]),
            1.5 + Math.abs(position) / 10,
          ),
        );
        const joins = SEPARATORS.flatMap((separator) =>
          computed(`join(${all}, ${quoted(separator)})`, 'text'),
        );
        return [...items, ...computed(`sum(${all})`, 'number'), ...joins];
      }),
    ];
  }
}
