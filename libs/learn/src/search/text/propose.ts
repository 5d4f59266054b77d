// Text that is joined from constants and pieces of fields.
import { countWhere, least, range } from '../counting';
import { patternLiteral } from '../dates/patterns';
import { formatDate, tagsOfPattern } from '../dates/readings';
import { joined, joinTags, quoted } from '../syntax';
import { type Feature, type Proposal, retellingsOf, type Task } from '../task';
import { datePieces } from './date-pieces';
import type { Piece } from './pieces';
import { UsefulPieces } from './useful-pieces';

type Part = Piece | string;

const [CHECKED, FIRST_PROBES, MOST_PROBES] = [300, 4, 24];
const [MOST_COLUMNS, MOST_STATES, LONGEST] = [6, 3000, 400];
const COST_OF_JOIN = 0.3;

/** Digits and letters that are the same in a few records more likely come from a field than punctuation does. */
const costOfConstant = (text: string) =>
  0.3 +
  [...text].reduce(
    (sum, character, at) =>
      sum + (/\d/.test(character) ? 0.8 : /\p{L}/u.test(character) ? 0.5 : 0.1) / (1 + at / 2),
    0,
  );
const costOf = (part: Part) => COST_OF_JOIN + (typeof part === 'string' ? costOfConstant(part) : part.cost);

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
        if (hits > probes.length || misses.length === 0 || rows.length < 20) yield proposalOf(current);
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

/** Dijkstra's search. A state is how much of each wanted text has been written. */
function cheapestJoin(pieces: readonly Piece[], wanted: readonly string[]): Part[] | undefined {
  interface State {
    readonly done: readonly number[];
    readonly cost: number;
    readonly parts: Part[];
  }
  const open = new Map<string, State>([['', { done: wanted.map(() => 0), cost: 0, parts: [] }]]);
  const closed = new Set<string>();
  while (open.size > 0 && closed.size < MOST_STATES) {
    const [key, { done, cost, parts }] = least(open, ([, state]) => state.cost)!;
    if (done.every((count, at) => count === wanted[at]!.length)) return parts;
    open.delete(key);
    closed.add(key);
    const step = (part: Part, lengthAt: (at: number) => number) => {
      const next = {
        done: done.map((count, at) => count + lengthAt(at)),
        cost: cost + costOf(part),
        parts: [...parts, part],
      };
      const name = next.done.join();
      if (!closed.has(name) && next.cost < (open.get(name)?.cost ?? Infinity)) open.set(name, next);
    };
    for (const piece of pieces)
      if (piece.values.every((value, at) => wanted[at]!.startsWith(value, done[at])))
        step(piece, (at) => piece.values[at]!.length);
    let constant = '';
    for (const character of wanted[0]!.slice(done[0])) {
      const longer = (constant += character);
      if (!wanted.every((text, at) => text.startsWith(longer, done[at]))) break;
      step(longer, () => longer.length);
    }
  }
  return undefined;
}

function proposalOf(parts: readonly Part[]): Proposal {
  const cost = parts.reduce((sum, part) => sum + costOf(part), -COST_OF_JOIN);
  const groups: Pick<Piece, 'formula' | 'date'>[] = [];
  for (let start = 0; start < parts.length;) {
    // The longest run of one date's parts, and the constants between them, that makes a pattern.
    const runs = range(start + 2, parts.length).map((end) => ({
      end,
      date: datePattern(parts.slice(start, end)),
    }));
    const { end = start + 1, date } = runs.findLast((run) => run.date) ?? {};
    const part = parts[start]!;
    groups.push(
      date
        ? { date, formula: formatDate(date.feature.formula, date.pattern) }
        : typeof part === 'string'
          ? { formula: quoted(part) }
          : part,
    );
    start = end;
  }
  const [only] = parts.length === 1 ? (parts as Piece[]) : [];
  const { date } = groups.length === 1 ? groups[0]! : {};
  const dateTags = date && tagsOfPattern(date.pattern);
  const retellings = dateTags
    ? retellingsOf(date.feature, dateTags)
    : only?.told && retellingsOf(only.told, joinTags(...only.told.tags));
  return { formula: joined(groups.map(({ formula }) => formula)), cost, retellings };
}

function datePattern(parts: readonly Part[]): Piece['date'] {
  const [first, last] = [parts[0], parts.at(-1)];
  const feature = typeof first === 'string' || typeof last === 'string' ? undefined : first?.date?.feature;
  if (
    !feature ||
    parts.some((part) => typeof part !== 'string' && part.date?.feature.formula !== feature.formula)
  )
    return undefined;
  const tokens = parts.map((part) => (typeof part === 'string' ? patternLiteral(part) : part.date!.pattern));
  const runsTogether = tokens.some((token, at) => token[0] === tokens[at - 1]?.at(-1));
  return !runsTogether && tagsOfPattern(tokens.join('')) ? { feature, pattern: tokens.join('') } : undefined;
}
