/** A value of one record, as canonical text. Undefined where there is none: it failed, or legacy dropped the record. */
export type Cell = string | null | undefined;

export type Kind = 'text' | 'number' | 'date' | 'boolean';

/** Runs a formula with the real mapper. A date comes as its wall-clock time. Undefined if it does not compile. */
export type Evaluate = (formula: string, kind: Kind) => readonly Cell[] | undefined;

/** Something that a formula can read or compute, with its value in every record of the sample. */
export interface Feature<Value> {
  readonly formula: string;
  readonly cost: number;
  readonly values: readonly (Value | null | undefined)[];
  /** If it is just a source field read in some way: the field, and each set of tags that may read it so. */
  readonly source?: { readonly path: string; readonly tags: readonly string[] };
}

/** Its values are wall-clock milliseconds. */
export interface DateFeature extends Feature<number> {
  /** Whether it has a day, and whether it has a time of day. */
  readonly has: { readonly day: boolean; readonly time: boolean };
  /** Whether it is a count that merely could be a date. */
  readonly isGuess?: boolean;
}

/** All that a formula can start from. */
export interface Features {
  readonly texts: readonly Feature<string>[];
  readonly numbers: readonly Feature<number>[];
  readonly dates: readonly DateFeature[];
  readonly booleans: readonly Feature<string>[];
}

/** What a formula should give. */
export interface Goal {
  readonly kind: Kind;
  readonly values: readonly Cell[];
  /** The ways in which its values are dates. */
  dates(): readonly WrittenDates[];
}

export interface WrittenDates {
  readonly values: readonly (number | null | undefined)[];
  /** The formula that writes a date so, on the clocks of `zone` if there is one. */
  write(date: string, zone?: string): string;
  readonly tags?: string;
}

/** Explain these rows of the goal. They are in random order. */
export interface Task {
  readonly features: Features;
  readonly goal: Goal;
  readonly rows: readonly number[];
  /** The date rule's. */
  readonly timeZone: string;
}

/** Tags that may say what a formula says. */
export interface Retelling {
  readonly from: string;
  readonly sourceTags: string;
  readonly tags: string;
}

/** A choice that the rows did not decide. It is decided as soon as one record tells `chosen` from `rival`. */
export interface Doubt {
  readonly note: string;
  /** A part of the formula, and what could stand in its place. */
  readonly chosen: string;
  /** Absent if the doubt is about values that were not seen, which stays whatever other records show. */
  readonly rival?: string;
}

/** A formula that explains some of the rows. Only the real mapper says which. */
export interface Proposal {
  readonly formula: string;
  /** Of two formulas that fit, the cheaper is the likelier. A plain field costs 1. */
  readonly cost: number;
  readonly retellings?: readonly Retelling[];
  readonly doubts?: readonly Doubt[];
  /** Whether it only chooses among constants. */
  readonly listsConstants?: boolean;
  /** The value, if it is the same for every record. */
  readonly constant?: string | null;
}

/** What a record that a formula gets wrong costs: a part of a formula must mend more than it costs. */
export const COST_OF_MISS = 6;

export interface Solution extends Proposal {
  readonly isRight: (row: number) => boolean;
  readonly misses: number;
}

export const scoreOf = ({ cost, misses }: { cost: number; misses: number }): number =>
  cost + misses * COST_OF_MISS;

export function retellingsOf(
  { source }: Pick<Feature<unknown>, 'source'>,
  ...targetTags: string[]
): Retelling[] {
  return (source?.tags ?? []).flatMap((sourceTags) =>
    targetTags.map((tags) => ({ from: source!.path, sourceTags, tags })),
  );
}
