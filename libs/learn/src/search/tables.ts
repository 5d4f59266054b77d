// Look-up tables: the last resort, since a table fits anything that it is allowed to list.
import { least, tally } from './counting';
import { type Cell, COST_OF_MISS } from './task';

/** A source field as it is held. */
export interface HeldField {
  readonly path: string;
  readonly values: readonly Cell[];
}

export interface Table {
  readonly from: string;
  readonly entries: readonly (readonly [string | null, string | null])[];
  /** Absent if nothing says what an unknown value becomes. */
  readonly fallback?: string | null;
  /** How many different values the field was seen to have. */
  readonly keys: number;
  readonly cost: number;
  readonly misses: number;
}

const MOST_ENTRIES = 1000;
/** What a team calls the rest. */
const REST = /^(|other|others|unknown|unk|misc|none|default|n\/?a|\?+|-+|x+|z+|9{2,})$/i;

export function findTable(
  fields: readonly HeldField[],
  wanted: readonly Cell[],
  rows: readonly number[],
): Table | undefined {
  const bitsPerRow =
    tally(rows.map((row) => wanted[row])).reduce(
      (sum, [, count]) => sum + count * Math.log2(rows.length / count),
      0,
    ) / rows.length;
  // Among many fields and few records, one field fits by chance.
  const isTelling = ({ keys }: Table) =>
    (rows.length - keys) * bitsPerRow >= Math.log2(fields.length) * 1.5 + 2;
  return least(
    fields.flatMap((field) => tableFor(field, wanted, rows) ?? []).filter(isTelling),
    ({ cost, misses }) => cost + misses * COST_OF_MISS,
  );
}

function tableFor(
  { path, values }: HeldField,
  wanted: readonly Cell[],
  rows: readonly number[],
): Table | undefined {
  const results = new Map<string | null, Cell[]>();
  for (const row of rows) {
    const key = values[row];
    if (key === undefined) continue;
    if (!results.has(key)) results.set(key, []);
    results.get(key)!.push(wanted[row]);
    if (results.size > MOST_ENTRIES) return undefined;
  }
  const found = [...results].map(([key, all]) => {
    const [value = null, count] = tally(all)[0]!;
    return { key, value, count };
  });
  // A record counts only if other records foretell its value. So a column that never repeats is never listed.
  const foretold = found.reduce((sum, { count }) => sum + (count > 1 ? count : 0), 0);
  const hits = found.reduce((sum, { count }) => sum + count, 0);
  if (
    found.length < 2 ||
    hits < rows.length * 0.95 ||
    foretold < rows.length * (rows.length < 30 ? 0.5 : 0.85)
  )
    return undefined;

  const [[rest, keys], [, nextKeys] = [undefined, 0]] = tally(
    found.filter(({ key }) => key !== null).map(({ value }) => value),
  ) as [[string | null, number], [unknown, number]?];
  const isRest = (value: string | null) => value === null || REST.test(value);
  const named = found.filter(({ key, value }) => key !== null && isRest(value) && !isRest(key));
  const fallback =
    keys >= 4 && keys > 2 * nextKeys
      ? rest
      : new Set(named.map(({ value }) => value)).size === 1
        ? named[0]!.value
        : undefined;
  const entries = found
    .filter(({ key, value }) => (key === null ? value !== null : value !== fallback))
    .sort((a, b) => (a.key ?? '').localeCompare(b.key ?? '', 'en', { numeric: true }))
    .map(({ key, value }) => [key, value] as const);
  return {
    from: path,
    entries,
    fallback,
    keys: found.length,
    cost: 2 + 1.2 * found.length,
    misses: rows.length - hits,
  };
}
