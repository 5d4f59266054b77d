// Text that is joined from constants and pieces of fields.
import { countWhere } from '../counting';
import type { Feature, Proposal, Task } from '../task';
import { datePieces } from './date-pieces';
import { cheapestJoin, type Part } from './join';
import { proposalOf, withPadding, withSharedDates } from './print-join';
import { UsefulPieces } from './useful-pieces';

const [CHECKED, FIRST_PROBES, MOST_PROBES] = [300, 4, 24];
const [MOST_COLUMNS, LONGEST] = [6, 400];

/** Finds the cheapest join for a few records, and takes in a record that it gets wrong, until none is left. */
export function* proposeText(task: Task, depth: number): Iterable<Proposal> {
  const { goal, features } = task;
  const rows = task.rows
    .filter((row) => goal.values[row] != null && goal.values[row].length <= LONGEST)
    .slice(0, CHECKED);
  const wantedAt = (row: number) => goal.values[row]!;
  const columns = related(features.texts, rows, wantedAt);
  if (new Set(rows.map(wantedAt)).size < 2 || columns.length + features.dates.length === 0) return;

  const joinFor = (probes: readonly number[]) => {
    const pieces = new UsefulPieces(probes, probes.map(wantedAt));
    for (const date of features.dates) for (const piece of datePieces(date, probes)) pieces.add(piece);
    for (const column of columns) pieces.addCutsOf(column, depth);
    return cheapestJoin(pieces.all, probes.map(wantedAt));
  };
  const differing = (from: readonly number[], count: number) =>
    [...new Map(from.map((row) => [wantedAt(row), row])).values()].slice(0, count);
  // If one join cannot serve all records, it may serve those whose results look alike.
  const shapeOf = (row: number) =>
    wantedAt(row)
      .replace(/\p{L}+/gu, 'a')
      .replace(/\d+/g, '9');
  const shapes = [...new Set(rows.slice(0, 20).map(shapeOf))].slice(0, 3);
  const starts = [
    differing(rows, FIRST_PROBES),
    ...shapes.map((shape) =>
      differing(
        rows.filter((row) => shapeOf(row) === shape),
        3,
      ),
    ),
    ...[1, 3, 5].map((skipped) => differing(rows.slice(skipped), 2)),
  ];
  const explained = new Set<number>();
  let setbacks = 0;
  for (let probes of starts) {
    let parts = probes.length > 1 && probes.some((row) => !explained.has(row)) ? joinFor(probes) : undefined;
    const hopeless = new Set<number>();
    while (parts) {
      const current: Part[] = parts;
      const misses = rows.filter((row) => valueOf(current, row) !== wantedAt(row));
      const next = misses.find((row) => !hopeless.has(row));
      const isOver = next === undefined || hopeless.size >= 2 || probes.length >= MOST_PROBES || setbacks > 8;
      const better = isOver ? undefined : joinFor([...probes, next]);
      if (better) [parts, probes] = [better, [...probes, next!]];
      else if (!isOver) [setbacks] = [setbacks + 1, hopeless.add(next)];
      else {
        const hits = rows.length - misses.length;
        if (hits > probes.length || misses.length === 0 || rows.length < 20)
          yield proposalOf(withPadding(withSharedDates(current, rows), rows));
        if (misses.length <= rows.length / 50) return;
        for (const row of rows) if (!misses.includes(row)) explained.add(row);
        break;
      }
    }
  }
}

/** The columns that share more with their own record's result than with another record's. */
function related(
  columns: readonly Feature<string>[],
  rows: readonly number[],
  wantedAt: (row: number) => string,
) {
  if (columns.length <= 2) return columns;
  const grams = rows.slice(0, 120).map((row) => {
    const text = wantedAt(row).toLowerCase().slice(0, 30);
    return [
      ...new Set(
        [1, 2, 3].flatMap((size) =>
          Array.from({ length: text.length - size + 1 }, (_, at) => text.slice(at, at + size)),
        ),
      ),
    ];
  });
  const scored = columns.map((column) => {
    const lifts = grams.map((own, at) => {
      const shared = (row: number) => {
        const text = column.values[row]?.toLowerCase() ?? '';
        return countWhere(own, (gram) => text.includes(gram));
      };
      return shared(rows[at]!) - shared(rows[(at + 1) % grams.length]!);
    });
    const sum = lifts.reduce((total, lift) => total + lift, 0);
    return {
      column,
      significance: sum / Math.sqrt(lifts.reduce((total, lift) => total + lift * lift, 1e-9)),
    };
  });
  return scored
    .filter(({ significance }) => significance > (grams.length < 50 ? -1 : 2))
    .sort((a, b) => b.significance - a.significance)
    .slice(0, MOST_COLUMNS)
    .map(({ column }) => column);
}

function valueOf(parts: readonly Part[], row: number): string | undefined {
  const values = parts.map((part) => (typeof part === 'string' ? part : part.at(row)));
  return values.every((value) => value != null) ? values.join('') : undefined;
}
