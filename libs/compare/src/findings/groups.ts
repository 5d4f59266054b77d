import type { FieldNode } from '../fields/field-tree';
import type { Cause } from '../result';
import type { AcceptedEntry } from './accepted-file';
import type { Difference } from './difference';
import type { Example } from './examples';

export interface Group {
  readonly field: string | undefined;
  readonly node: FieldNode | undefined;
  readonly cause: Cause;
  /** While records are read, every offset has a group of its own, under the cause that it has otherwise. */
  readonly offset: string | undefined;
  /** Whether an accepted entry names the offset, which then need not prove itself again. */
  readonly isKnownOffset: boolean;
  readonly accepted: boolean;
  /** Whether this run has accepted any of its differences. */
  isRecorded: boolean;
  count: number;
  examples: Example[];
  entries: AcceptedEntry[];
}

/** The first offsets of a field all get a group. Later ones need to come several times in a row. */
const [FREE_GROUPS, MOST_GROUPS, LEAST_STREAK] = [48, 96, 3];
/** Daylight saving makes two offsets of one fault, so one need not explain everything. */
const LEAST_SHARE = 0.25;
export const SURELY_CONSTANT = 10_000;

/** The groups of one field. */
export class FieldGroups {
  readonly #groups = new Map<string, Group>();
  #lastOffset: string | undefined;
  #streak = 0;

  get all(): Group[] {
    return [...this.#groups.values()];
  }

  groupOf(
    { field, node, cause, offset: seen }: Difference,
    accepted: boolean,
    isKnownOffset: boolean,
  ): Group {
    const base = accepted ? `accepted ${cause}` : cause;
    const known = this.#groups.get(seen === undefined ? base : `${base} ${seen}`);
    if (known) return known;
    const offset = isKnownOffset || this.#admits(seen) ? seen : undefined;
    const name = offset === undefined ? base : `${base} ${offset}`;
    const tally = { isRecorded: false, count: 0, examples: [], entries: [] };
    const group = this.#groups.get(name) ?? { field, node, cause, offset, accepted, isKnownOffset, ...tally };
    this.#groups.set(name, group);
    return group;
  }

  #admits(offset: string | undefined): boolean {
    this.#streak = offset === this.#lastOffset ? this.#streak + 1 : 1;
    this.#lastOffset = offset;
    return this.#groups.size < (this.#streak < LEAST_STREAK ? FREE_GROUPS : MOST_GROUPS);
  }
}

/** Gives one field's recurring offsets their cause, and folds the others into the cause that they had. */
export function settleOffsets(groups: readonly Group[], mostExamples: number): Group[] {
  const unexplained = groups.filter(({ cause, offset }) => cause === 'other' || offset !== undefined);
  const least = Math.max(2, unexplained.reduce((sum, { count }) => sum + count, 0) * LEAST_SHARE);
  const settled = new Map<string, Group>();
  for (const group of groups) {
    const recurs = group.isKnownOffset || group.count >= least || group.count > SURELY_CONSTANT;
    const offset = recurs ? group.offset : undefined;
    const cause = offset === undefined ? group.cause : 'constant-offset';
    const name = `${group.accepted} ${cause} ${offset}`;
    const known = settled.get(name);
    if (!known) settled.set(name, { ...group, cause, offset });
    else {
      known.count += group.count;
      known.isRecorded ||= group.isRecorded;
      known.entries = known.entries.concat(group.entries);
      known.examples = known.examples
        .concat(group.examples)
        .sort((a, b) => a.order - b.order)
        .slice(0, mostExamples);
    }
  }
  return [...settled.values()];
}
