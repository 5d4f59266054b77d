import type { Mapper, ModelFile, Schema } from '@fieldcast/core';
import { isListedAs, type Overrides, type SourceOverrides, tidy, without } from '../overrides';
import { countWhere } from '../search/counting';
import { type Leaf, leavesOf, recordOf, type Row, valueAt } from '../trials/leaves';
import { Sources } from '../trials/sources';
import { Target } from '../trials/target';
import { Workbench } from '../trials/workbench';
import { explainField, type FieldSearch, stillHolding, unexplained } from './explain-field';
import { explainFilter } from './explain-filter';
import type { Explanation } from './explanation';
import { merged } from './merge-overrides';
import { retellings } from './retell';
import { vetField, vetFilter } from './vet';

/** Input records, each with legacy's record if it has one. */
export interface Sample {
  readonly records: readonly {
    readonly input: Row;
    readonly legacy: Row | undefined;
    /** Its positions in the two files. The items of a list have none. */
    readonly at?: readonly [input: number, legacy: number | undefined];
  }[];
  /** How many of the first were drawn at random. */
  readonly drawn: number;
  /** The source fields by which they were paired. */
  readonly key?: readonly Leaf[];
}

export interface PairSearch {
  readonly mapper: Mapper;
  readonly modelFile: ModelFile;
  readonly from: Schema;
  readonly to: Schema;
  /** What the config says of the pair already. */
  readonly present: Overrides;
  readonly timeZone: string;
  /** To `skip` a field is to leave it as it is if that compiles, and else to make it null. */
  readonly treatmentOf: (leaf: Leaf) => 'search' | 'leave' | 'skip';
  readonly earlier?: PairExplanation['untagged'];
  /** Called between fields, with the share that is done. */
  readonly pause: (done: number) => Promise<void>;
}

export interface PairExplanation {
  /** By path. The fields of a list's items are within its explanation. */
  readonly fields: ReadonlyMap<string, Explanation>;
  /** The same before source fields got tags, which is where another search of a larger sample can start. */
  readonly untagged: ReadonlyMap<string, Explanation>;
  readonly filter: Explanation | undefined;
  readonly sourceFields: SourceOverrides;
  /** The present overrides, with those that were learnt. */
  readonly overrides: Overrides;
}

const MOST_ITEMS = 4000;

export async function explainPair(
  search: PairSearch,
  { records, drawn, key = [] }: Sample,
): Promise<PairExplanation> {
  const { mapper, modelFile, from, to, present, timeZone, treatmentOf } = search;
  const { sourceFields, nested, converters } = present;
  const inputs = records.map(({ input }) => input);
  const bench = new Workbench(
    mapper,
    from,
    inputs.map((row) => recordOf(row, from)),
    tidy({ sourceFields, nested, converters }),
  );
  const rows = { kept: [...records.keys()].filter((row) => records[row]!.legacy), drawn };
  const legacy = records.map((record) => record.legacy);
  const targets = leavesOf(mapper, to)
    .filter((leaf) => treatmentOf(leaf) !== 'leave')
    .map((leaf) => new Target(modelFile, to, leaf, legacy));

  let sources = Sources.of(bench, inputs);
  const untagged = new Map<string, Explanation>();
  let found = new Map<Target, Explanation>();
  const searchOf = (target: Target, given = sources): FieldSearch => ({
    sources: given,
    target,
    rows,
    present,
    timeZone,
  });
  for (const [at, target] of targets.entries()) {
    await search.pause(at / targets.length);
    const asItIs = treatmentOf(target.leaf) === 'skip' && target.tryAsItIs(sources.bench, present);
    if (asItIs)
      found.set(target, {
        kind: 'ignored',
        misses: Infinity,
        searched: 0,
        reads: asItIs.reads(),
        doubts: [],
      });
    else if (asItIs === undefined) found.set(target, { ...unexplained(searchOf(target)), kind: 'ignored' });
    else {
      const own =
        stillHolding(search.earlier?.get(target.leaf.path), searchOf(target)) ??
        explainField(searchOf(target));
      untagged.set(target.leaf.path, own);
      found.set(
        target,
        (own.misses > 0 && (await explainItems(search, records, sources, target.leaf))) || own,
      );
    }
  }

  // Tags on a source field change what every reader of it sees, so they are taken only if none is the worse for it.
  for (const target of targets) {
    await search.pause(1);
    for (const { explanation, from: path, sourceTags } of retellings(
      sources,
      target,
      rows.kept,
      found.get(target)!,
    )) {
      const retagged = sourceTags === '' ? sources : sources.retagged(path, { tags: sourceTags });
      const all = new Map(found).set(target, explanation);
      const readers = targets.filter((other) => other !== target && found.get(other)!.reads.includes(path));
      const isHarmless = readers.every((other) => {
        const before = found.get(other)!;
        const outcome = before.override
          ? other.try(retagged.bench, before.override)
          : other.tryAsItIs(retagged.bench, present);
        if (outcome && other.missesIn(rows.kept, outcome) <= before.misses) return true;
        const after = explainField(searchOf(other, retagged));
        all.set(other, after);
        return (
          after.misses <= before.misses &&
          before.kind !== 'ignored' &&
          (before.kind !== 'names' || after.kind !== 'formula')
        );
      });
      const isShared =
        targets.length < leavesOf(mapper, to).length &&
        sourceTags !== '' &&
        isReadByOthers(search, sources, legacy, path);
      if (!isHarmless || isShared) continue;
      [sources, found] = [retagged, all];
      break;
    }
  }

  const positions = { input: records.map(({ at }) => at?.[0]), legacy: records.map(({ at }) => at?.[1]) };
  for (const [target, explanation] of found)
    found.set(target, vetField(explanation, searchOf(target), positions));
  const fitting = explainFilter(sources, rows, present.filter);
  const filter = fitting && vetFilter(fitting, positions, key);
  const learnt = sources.learntFor(
    [...found.values(), ...(filter ? [filter] : [])].flatMap(({ reads }) => reads),
  );
  const fields = new Map([...found].map(([{ leaf }, explanation]) => [leaf.path, explanation]));
  return {
    fields,
    untagged,
    filter,
    sourceFields: learnt,
    overrides: merged(present, found, learnt, filter),
  };
}

/** Whether a field that is left as it is reads this source field. */
function isReadByOthers(
  { mapper, modelFile, to, present, treatmentOf }: PairSearch,
  { bench }: Sources,
  legacy: readonly (Row | undefined)[],
  path: string,
): boolean {
  const left = leavesOf(mapper, to).filter((leaf) => treatmentOf(leaf) === 'leave');
  return left.some((leaf) =>
    new Target(modelFile, to, leaf, legacy).tryAsItIs(bench, present)?.reads().includes(path),
  );
}

/** A list of records is learnt as a pair of its own, from the source list that always has as many items. */
async function explainItems(
  search: PairSearch,
  records: Sample['records'],
  sources: Sources,
  leaf: Leaf,
): Promise<Explanation | undefined> {
  const schemaIn = ({ type }: Leaf) =>
    type.kind === 'list' && type.item.kind === 'record' ? type.item.schema : undefined;
  const itemsIn = (row: Row | undefined, list: Leaf) =>
    [row && valueAt(row, list)].flat().filter((item) => Array.isArray(item));
  const kept = records.filter(({ legacy }) => legacy);
  const isAsLong =
    (list: Leaf) =>
    ({ input, legacy }: (typeof kept)[number]) =>
      itemsIn(input, list).length === itemsIn(legacy, leaf).length;
  const to = schemaIn(leaf);
  const source =
    to &&
    sources.leaves.find((list) => schemaIn(list) && countWhere(kept, isAsLong(list)) >= kept.length * 0.95);
  if (!source || to === search.to) return undefined;

  const from = schemaIn(source)!;
  const items = kept.filter(isAsLong(source)).flatMap(({ input, legacy }) => {
    const theirs = itemsIn(legacy, leaf);
    return itemsIn(input, source).map((item, at) => ({ input: item, legacy: theirs[at] }));
  });
  const { nested, converters } = search.present;
  const listed = nested?.find((each) => isListedAs({ from: from.name, to: to.name }, each));
  const own = listed && without(listed, 'from', 'to');
  const sample = { records: items.slice(-MOST_ITEMS), drawn: MOST_ITEMS };
  const { fields, overrides } = await explainPair(
    {
      ...search,
      from,
      to,
      present: { ...own, converters },
      earlier: undefined,
      treatmentOf: () => 'search',
      pause: () => search.pause(0),
    },
    sample,
  );
  const pair = tidy({ from: from.name, to: to.name, ...overrides, converters: undefined });
  return {
    kind: 'copy',
    override: { from: source.path },
    misses: 0,
    searched: kept.length,
    reads: [source.path],
    doubts: [],
    items: { pair, fields },
  };
}
