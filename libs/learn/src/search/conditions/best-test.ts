import { countWhere, least, range } from '../counting';
import { equalsAny, negate, type Test, threshold } from './test';
import type { Category, Scale, Testables } from './testables';

/** Rows for which a test should hold, and rows for which it should not. */
interface Split {
  readonly wanted: readonly number[];
  readonly unwanted: readonly number[];
}

const [MOST_LISTED, SCREENED, FINALISTS] = [12, 70, 10];

const information = (some: number, others: number) =>
  some === 0 || others === 0
    ? 0
    : some * Math.log2(1 + others / some) + others * Math.log2(1 + some / others);

/** Keeps the test that tells most about a split, less its own bits. */
class Contest {
  gain = -Infinity;
  make: (() => Test) | undefined;
  readonly #before: number;

  constructor(private readonly split: Split) {
    this.#before = information(split.wanted.length, split.unwanted.length);
  }

  /** Whether a test that passes so many wanted and unwanted rows takes the lead. */
  leads(hits: number, misses: number, bits: number): boolean {
    const [wanted, unwanted] = [this.split.wanted.length, this.split.unwanted.length];
    if (hits * unwanted <= misses * wanted) return false;
    const gain =
      this.#before - information(hits, misses) - information(wanted - hits, unwanted - misses) - bits;
    if (gain <= this.gain) return false;
    this.gain = gain;
    return true;
  }
}

/** The test that tells most about which rows are wanted, if it tells more than its own bits and the `doubt`. */
export function bestTest({ scales, categories }: Testables, split: Split, doubt: number): Test | undefined {
  const { wanted, unwanted } = split;
  if (wanted.length === 0 || unwanted.length === 0) return undefined;
  const some = { wanted: wanted.slice(0, SCREENED), unwanted: unwanted.slice(0, SCREENED) };
  const rows = [...wanted, ...unwanted];
  const contests = <Subject extends Scale | Category>(
    subjects: readonly Subject[],
    run: (subject: Subject, of: Split) => Contest,
  ) =>
    subjects
      .map((subject) => ({ subject, gain: run(subject, some).gain }))
      .sort((a, b) => b.gain - a.gain || 0)
      .filter(
        ({ subject }, at) =>
          at < 3 * FINALISTS &&
          countWhere(rows, (row) => subject.values[row] === undefined) <= rows.length / 100,
      )
      .slice(0, FINALISTS)
      .map(({ subject }) => run(subject, split));
  const best = least(
    [...contests(categories, amongValues), ...contests(scales, amongLimits)],
    ({ gain }) => -gain,
  );
  return best && best.gain > doubt ? best.make?.() : undefined;
}

function amongValues(category: Category, split: Split): Contest {
  const contest = new Contest(split);
  const counts = new Map<string | null, [hits: number, misses: number]>();
  for (const [side, rows] of [
    [0, split.wanted],
    [1, split.unwanted],
  ] as const) {
    for (const row of rows) {
      const value = category.values[row] ?? null;
      if (!counts.has(value)) counts.set(value, [0, 0]);
      counts.get(value)![side]++;
    }
  }
  const total = split.wanted.length + split.unwanted.length;
  const consider = (values: (string | null)[], hits: number, misses: number) => {
    const isFree = category.isTest || (values.length === 1 && values[0] === null);
    const bits =
      category.bits +
      1 +
      (isFree
        ? 0
        : values.length * Math.max(1, Math.log2(total / (hits + misses))) + 2 * Number(values.length > 1));
    const make = () => equalsAny(category, values, counts.has(null), bits);
    if (contest.leads(hits, misses, bits)) contest.make = make;
    else if (contest.leads(split.wanted.length - hits, split.unwanted.length - misses, bits))
      contest.make = () => negate(make());
  };
  for (const [value, [hits, misses]] of counts)
    if (value === null || (!category.isDate && (hits + misses > 1 || category.isTest)))
      consider([value], hits, misses);
  if (category.isDate || counts.size > total / 2) return contest;
  for (const side of [0, 1] as const) {
    const leaning = [...counts]
      .filter(([, count]) => count[side] > 0)
      .sort(([, a], [, b]) => a[1 - side]! / a[side] - b[1 - side]! / b[side] || b[side] - a[side]);
    for (const size of range(2, Math.min(MOST_LISTED, leaning.length, counts.size - 1))) {
      const listed = leaning.slice(0, size);
      const sum = (at: 0 | 1) => listed.reduce((all, [, count]) => all + count[at], 0);
      consider(
        listed.map(([value]) => value),
        sum(0),
        sum(1),
      );
    }
  }
  return contest;
}

function amongLimits(scale: Scale, split: Split): Contest {
  const contest = new Contest(split);
  const sorted = (rows: readonly number[]) =>
    new Float64Array(rows.map((row) => scale.values[row]).filter((value) => value != null)).sort();
  const [wanted, unwanted] = [sorted(split.wanted), sorted(split.unwanted)];
  const known = wanted.length + unwanted.length;
  const hasNulls = known < split.wanted.length + split.unwanted.length;
  const cuts: [low: number, high: number, hits: number, misses: number][] = [];
  let [hits, misses, distinct] = [0, 0, 0];
  const next = () => Math.min(wanted[hits] ?? Infinity, unwanted[misses] ?? Infinity);
  for (let low = next(); low < Infinity; low = next(), distinct++) {
    const [hadWanted, hadUnwanted] = [wanted[hits] === low, unwanted[misses] === low];
    while (wanted[hits] === low) hits++;
    while (unwanted[misses] === low) misses++;
    const high = next();
    // Within a run of one kind, a cut is never better than at its ends.
    if (
      high < Infinity &&
      ((hadWanted && unwanted[misses] === high) || (hadUnwanted && wanted[hits] === high))
    )
      cuts.push([low, high, hits, misses]);
  }
  const bits = scale.bits + 1 + Math.log2(distinct) * 0.7;
  for (const [low, high, below, strays] of cuts) {
    if (contest.leads(below, strays, bits))
      contest.make = () => threshold(scale, low, high, false, hasNulls, bits);
    else if (contest.leads(wanted.length - below, unwanted.length - strays, bits))
      contest.make = () => threshold(scale, low, high, true, hasNulls, bits);
  }
  return contest;
}
