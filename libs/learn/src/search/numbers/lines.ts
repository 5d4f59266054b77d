// Finds the terms of which legacy's numbers are a multiple, give or take a constant and some rounding.
import { seededRandom } from '../counting';
import type { Feature } from '../task';
import { costOf, type Term, valueOf } from './terms';

/** Legacy's numbers. */
export interface Targets {
  readonly rows: readonly number[];
  readonly values: readonly number[];
  /** How far rounding may have moved them. */
  readonly slack: number;
}

/** A field that is added after the term has been scaled and rounded. */
export interface Addend {
  readonly feature: Feature<number>;
  readonly sign: 1 | -1;
}

export interface Line {
  readonly term: Term;
  readonly addend?: Addend;
  readonly slope: number;
  readonly offset: number;
  /** How many of the probes lie on it. */
  readonly hits: number;
}

const PROBES = 32;
/** A formula may hold for only some records, as one branch of a choice does. */
const LEAST_SHARE = 0.2;
const KEPT = 4;

export const addendAt = (addend: Addend | undefined, row: number): number =>
  addend ? addend.sign * (addend.feature.values[row] ?? NaN) : 0;

/** Draws a line through two records, `tries` times for each term, and counts the others that lie on it. */
export function findLines(
  terms: Iterable<Term>,
  addends: readonly (Addend | undefined)[],
  { rows, values, slack }: Targets,
  tries: number,
): Line[] {
  const count = Math.min(PROBES, rows.length);
  const random = seededRandom();
  const anchors = Array.from({ length: tries }, () => {
    const one = random(count);
    const distance = (other: number) => Math.abs(values[other]! - values[one]!);
    const [a, b] = [random(count), random(count)];
    return [one, distance(a) > distance(b) ? a : b === one ? (one + 1) % count : b] as const;
  });
  const rests = addends.map((addend) =>
    Float64Array.from({ length: count }, (_, at) => values[at]! - addendAt(addend, rows[at]!)),
  );
  const leastHits = Math.max(3, Math.ceil(count * (tries > 4 ? LEAST_SHARE : 0.7)));
  const x = new Float64Array(count);
  let best: Line[] = [];
  const rank = ({ hits, term, addend, slope }: Line) =>
    costOf(term) + (slope < 0 ? 0.3 : 0) + (addend ? 2 : 0) - hits * 1.5;

  for (const term of terms) {
    for (let at = 0; at < count; at++) x[at] = valueOf(term, rows[at]!);
    for (let which = 0; which < addends.length; which++) {
      const y = rests[which]!;
      let found: Line | undefined;
      for (const [one, other] of anchors) {
        const [run, rise] = [x[other]! - x[one]!, y[other]! - y[one]!];
        if (!(Math.abs(rise) >= slack / 2 && Math.abs(run) > 0)) continue;
        const slope = rise / run;
        let misses = 0;
        const mostMisses = count - Math.max(leastHits, (found?.hits ?? 0) + 1);
        for (let at = 0; at < count && misses <= mostMisses; at++) {
          const along = (x[at]! - x[one]!) / run;
          const allowed =
            slack * Math.min(4, Math.max(1, Math.abs(along), Math.abs(1 - along))) + Math.abs(y[at]!) * 1e-12;
          if (!(Math.abs(y[one]! + along * rise - y[at]!) <= allowed)) misses++;
        }
        if (misses <= mostMisses)
          found = {
            term,
            addend: addends[which],
            slope,
            offset: y[one]! - slope * x[one]!,
            hits: count - misses,
          };
      }
      if (found && (best.length < KEPT || rank(found) < rank(best.at(-1)!)))
        best = [...best, found].sort((a, b) => rank(a) - rank(b)).slice(0, KEPT);
    }
  }
  return best;
}
