import { type Override, type Overrides, type Retagging, tidy } from '../overrides';
import { commonest, countWhere, least } from '../search/counting';
import { centuryDoubts } from '../search/dates/centuries';
import { type Judge, Solver } from '../search/solve';
import { scoreOf } from '../search/task';
import { findTable, type Table } from '../search/tables';
import { reference } from '../search/syntax';
import { isScalar, type Sources } from '../trials/sources';
import type { Aim, Target } from '../trials/target';
import { type Explanation, foldsOf, isBelievable, openDoubts, type Rows, SMALL_SAMPLE } from './explanation';
import { retell } from './retell';

export interface FieldSearch {
  readonly sources: Sources;
  readonly target: Target;
  readonly rows: Rows;
  readonly present: Overrides;
  readonly timeZone: string;
}

/** An explanation before the records that were held out have been asked. */
interface Candidate extends Partial<Pick<Explanation, 'notes' | 'retellings'>> {
  readonly kind: Explanation['kind'];
  readonly override: Override;
  readonly cost: number;
  readonly misses: number;
  doubts?(): Explanation['doubts'];
}

/** A table knows only the values that it has seen, so it may miss this share of the records that were held out. */
const MOST_UNSEEN = 0.2;
/** A rule also holds for values that were not seen, so it may cost this much more than a table. */
const RULE_BONUS = 3;

/** The simplest way to fill a field that the records bear out. */
export function explainField(search: FieldSearch): Explanation {
  const { sources, target, rows, present } = search;
  const { kept } = rows;
  const drawn = kept.filter((row) => row < rows.drawn);
  const rate = (
    outcome: ReturnType<Target['try']>,
    found: Omit<Explanation, 'misses' | 'reads'>,
  ): Explanation | undefined =>
    outcome && isBelievable(drawn, target.wanted, (row) => outcome.values[row] === target.wanted[row])
      ? { ...found, misses: target.missesIn(kept, outcome), reads: outcome.reads() }
      : undefined;

  let best = rate(target.tryAsItIs(sources.bench, present), { kind: 'names', searched: 0, doubts: [] });
  for (const fold of foldsOf(kept, rows.drawn)) {
    if (best?.misses === 0) break;
    let { searched } = fold;
    let candidate = bestCandidate(search, searched);
    // Holding other records out would not make up for so much.
    if (searched.length > 10 && (candidate?.misses ?? Infinity) > searched.length / 4) break;
    let outcome = candidate && target.try(sources.bench, candidate.override);
    const missed = fold.heldOut.filter((row) => outcome?.values[row] !== target.wanted[row]);
    if (
      kept.length > SMALL_SAMPLE &&
      missed.length > 0 &&
      missed.length <= fold.heldOut.length * MOST_UNSEEN
    ) {
      // It has shown that it foretells. The few that it missed may be a case of their own.
      searched = [...searched, ...missed];
      candidate = bestCandidate(search, searched);
      outcome = candidate && target.try(sources.bench, candidate.override);
    } else if (missed.length > 1 || missed.length === fold.heldOut.length) continue;
    if (!candidate) continue;
    const { kind, override, notes, retellings } = candidate;
    const found = rate(outcome, {
      kind,
      override,
      notes,
      retellings,
      searched: searched.length,
      doubts: candidate.doubts?.() ?? [],
    });
    if (found && found.misses < (best?.misses ?? Infinity)) best = found;
  }
  return best ? (retell(sources, target, kept, best) ?? best) : unexplained(search);
}

/** An earlier explanation, unless the records that have been added since speak against it. */
export function stillHolding(
  earlier: Explanation | undefined,
  { sources, target, rows, present }: FieldSearch,
): Explanation | undefined {
  if (!earlier || earlier.kind === 'unexplained') return earlier;
  const outcome = earlier.override
    ? target.try(sources.bench, earlier.override)
    : target.tryAsItIs(sources.bench, present);
  return target.missesIn(rows.kept, outcome) <= earlier.misses ? earlier : undefined;
}

export function unexplained({
  target,
  rows,
  sources,
}: Pick<FieldSearch, 'target' | 'rows' | 'sources'>): Explanation {
  const givesNull = (override: Override) => target.try(sources.bench, override)?.values[0] === null;
  const nulls = [{}, target.withTags({}, 'nullable'), { plain: true, tags: 'nullable' }].map((settings) => ({
    constant: null,
    ...settings,
  }));
  return {
    kind: 'unexplained',
    override: nulls.find(givesNull) ?? nulls[2],
    misses: Infinity,
    searched: rows.kept.length,
    reads: [],
    doubts: [],
  };
}

function bestCandidate(search: FieldSearch, rows: readonly number[]): Candidate | undefined {
  const { sources, target } = search;
  const { kind } = target.leaf.type;
  const copiesOf = (leaves: Sources['leaves']) =>
    [...leaves.map(({ path }) => ({ from: path })), { constant: null }].map((override) =>
      tried(search, rows, { kind: 'copy', override, cost: 1 }),
    );
  if (!isScalar(target.leaf.type))
    return least(copiesOf(sources.leaves.filter(({ type }) => type.kind === kind)), scoreOf);
  // A formula gives only scalars, but a field of any type can fill a `json` field.
  const found: Candidate[] = kind === 'json' ? copiesOf(sources.leaves) : [];
  for (const aim of target.aims(sources.bench)) {
    found.push(
      ...candidatesFor(search, aim, rows).map((each) => ({
        ...each,
        cost: each.cost + (aim.settings.plain ? 2 : 0),
      })),
    );
    if (found.some(({ misses }) => misses === 0)) break;
  }
  return least(found, scoreOf);
}

function tried(
  { sources, target }: FieldSearch,
  rows: readonly number[],
  candidate: Omit<Candidate, 'misses'>,
): Candidate {
  return { ...candidate, misses: target.missesIn(rows, target.try(sources.bench, candidate.override)) };
}

function candidatesFor(search: FieldSearch, { goal, settings }: Aim, rows: readonly number[]): Candidate[] {
  const { sources, target, timeZone } = search;
  const { wanted } = target;
  // In a table, legacy has one spelling for null and for empty text.
  const blankIsNull =
    goal.kind === 'text' && wanted.includes(null) && !wanted.some((value) => value?.trim() === '');
  const overrideOf = (formula: string, mindsBlanks = blankIsNull) => ({
    formula,
    ...target.withTags(settings, mindsBlanks ? 'blankAsNull' : undefined),
  });
  const judged = new Map<string, ReturnType<Judge>>();
  const judge: Judge = (formula) => {
    if (!judged.has(formula)) {
      const outcome = target.try(sources.bench, overrideOf(formula));
      judged.set(formula, outcome && ((row) => outcome.values[row] === wanted[row]));
    }
    return judged.get(formula);
  };
  const solver = new Solver(judge, sources.bench.evaluate);
  const task = { features: sources.features(), goal, rows, timeZone };
  const simple = solver.simple(task);
  const table = findTable(
    sources.held.filter((_, at) => isScalar(sources.leaves[at]!.type)),
    wanted,
    rows,
  );
  const isRuleEnough =
    simple[0] && simple[0].misses <= (table?.misses ?? -1) && simple[0].cost <= table!.cost + RULE_BONUS;
  const tables = table && !isRuleEnough ? [tried(search, rows, tableCandidate(table, settings))] : [];

  const best = solver.best(task, simple);
  if (!best) return tables;
  // A chain of choices among one field's values is a table, but for saying nothing of a value that it does not know.
  const keyed = table && reference(sources.leaves.find(({ path }) => path === table.from)!.steps);
  const isChain =
    best.formula.includes(`oneOf(${keyed},`) ||
    (new Set(rows.map((row) => wanted[row])).size > 2 && best.formula.includes(`${keyed} == `));
  if (best.listsConstants && isChain && tables[0] && tables[0].misses <= best.misses) return tables;
  if (best.constant !== undefined) {
    const value = commonest(rows.map((row) => wanted[row])) ?? null;
    const isBare =
      ['int32', 'float64', 'boolean'].includes(target.leaf.type.kind) &&
      /^(true|false|-?\d[\d.e+-]*)$/.test(value ?? '');
    const constant = isBare ? (JSON.parse(value!) as number | boolean) : value;
    return [
      ...tables,
      tried(search, rows, { kind: 'constant', override: { constant, ...settings }, cost: best.cost }),
    ];
  }
  const plainer = overrideOf(best.formula, false);
  const needsBlanks =
    blankIsNull &&
    target.missesIn(rows, target.try(sources.bench, plainer)) > countWhere(rows, (row) => !best.isRight(row));
  const retellings = best.retellings?.map((each) => ({ ...each, settings }));
  const doubts = () =>
    openDoubts(
      sources.bench,
      best.formula,
      [...(best.doubts ?? []), ...centuryDoubts(best.formula, task.features.dates, sources.bench.evaluate)],
      search.rows.kept,
    );
  return [
    ...tables,
    {
      kind: 'formula',
      override: overrideOf(best.formula, needsBlanks),
      cost: best.cost,
      misses: best.misses,
      retellings,
      doubts,
    },
  ];
}

function tableCandidate(
  { from, entries, fallback, cost }: Table,
  settings: Retagging,
): Omit<Candidate, 'misses'> {
  const table = entries.some(([key]) => key === null)
    ? entries
    : (Object.fromEntries(entries) as Record<string, string | null>);
  const note = `a value of ${from} that was not seen ${fallback === undefined ? 'is an error' : `is taken to give ${JSON.stringify(fallback)}, as others do`}`;
  return { kind: 'table', override: tidy({ from, table, fallback, ...settings }), cost, notes: [note] };
}
