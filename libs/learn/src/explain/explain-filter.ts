import { findCondition } from '../search/conditions/find-condition';
import { countWhere } from '../search/counting';
import type { Sources } from '../trials/sources';
import { type Explanation, foldsOf, isBelievable, openDoubts, type Rows } from './explanation';

/** Why legacy has only some of the records. Undefined if it has them all and there is no filter. */
export function explainFilter(
  sources: Sources,
  { kept, drawn }: Rows,
  present: string | undefined,
): Explanation | undefined {
  const { bench } = sources;
  const all = [...bench.records.keys()];
  const keptRows = new Set(kept);
  if (present === undefined && kept.length === all.length) return undefined;
  const wanted = all.map((row) => String(keptRows.has(row)));
  const rate = (
    filter: string | undefined,
    found: Omit<Explanation, 'misses' | 'reads'>,
  ): Explanation | undefined => {
    const outcome = bench.keeps(filter);
    const isRight = (row: number) => outcome?.values[row] === keptRows.has(row);
    if (!outcome || !isBelievable(all.slice(0, drawn), wanted, isRight)) return undefined;
    return { ...found, misses: countWhere(all, (row) => !isRight(row)), reads: outcome.reads() };
  };

  let best = present === undefined ? undefined : rate(present, { kind: 'names', searched: 0, doubts: [] });
  if (best?.misses !== 0 && kept.length === all.length)
    return rate('true', { kind: 'formula', override: { formula: 'true' }, searched: 0, doubts: [] });
  for (const fold of foldsOf(all, drawn)) {
    if (best?.misses === 0) break;
    const search = (rows: readonly number[]) =>
      findCondition(sources.features(), rows, (row) => keptRows.has(row), 'joined');
    const first = search(fold.searched);
    const missed = fold.heldOut.filter((row) => (first?.holds(row) ?? true) !== keptRows.has(row));
    if (missed.length > fold.heldOut.length / 20) continue;
    const searched = [...fold.searched, ...missed];
    const condition = missed.length > 0 ? search(searched) : first;
    if (!condition) continue;
    const { formula } = condition;
    const doubts = openDoubts(bench, formula, condition.doubts, all);
    const found = rate(formula, {
      kind: 'formula',
      override: { formula },
      searched: searched.length,
      doubts,
    });
    if (found && found.misses < (best?.misses ?? Infinity)) best = found;
  }
  return best ?? { kind: 'unexplained', misses: Infinity, searched: all.length, reads: [], doubts: [] };
}
