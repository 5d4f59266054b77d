import { UsageError } from '@fieldcast/project';
import { HABITS } from '../causes/labels';
import { describeRule } from '../fields/provenance';
import type { DifferenceGroup } from '../result';
import type { Judge } from './acceptance';
import type { AcceptedEntry } from './accepted-file';
import type { Difference, Place } from './difference';
import { Example, type Locator } from './examples';
import { FieldGroups, type Group, settleOffsets, SURELY_CONSTANT } from './groups';

export interface FindingsOptions {
  readonly examples: number;
  readonly judge: Judge;
  readonly accept: 'each' | 'causes' | undefined;
}

const MOST_RECORDED = 100_000;

/** Counts differences by field and cause, in memory that does not grow with their number. */
export class Findings {
  /** How many differences there have been. */
  total = 0;
  readonly #byField = new Map<string | undefined, FieldGroups>();
  #hasNewExamples = false;
  #recorded = 0;

  constructor(private readonly options: FindingsOptions) {}

  add(difference: Difference, place?: Place): void {
    const { judge, accept, examples: most } = this.options;
    const acceptance = judge.acceptance(difference, place);
    let groups = this.#byField.get(difference.field);
    if (!groups) this.#byField.set(difference.field, (groups = new FieldGroups()));
    const isAccepted = acceptance !== undefined || accept !== undefined;
    const group = groups.groupOf(difference, isAccepted, acceptance === 'offset');
    this.total++;
    group.count++;
    if (accept && !acceptance) this.#record(group, difference, place);

    // By key, rows come in no order, and the earliest are kept.
    const { examples } = group;
    const order = place?.ourRow ?? place?.legacyRow;
    if (!place || order === undefined || (examples.length >= most && order >= (examples.at(-1)?.order ?? 0)))
      return;
    examples.splice(
      examples.findLastIndex((kept) => kept.order <= order) + 1,
      0,
      new Example(difference, place),
    );
    if (examples.length > most) examples.pop();
    this.#hasNewExamples = true;
  }

  /** Must be called while the locator still knows the rows of the differences since the last call. */
  locateExamples(locator: Locator): void {
    if (!this.#hasNewExamples) return;
    this.#hasNewExamples = false;
    const examples = [...this.#byField.values()].flatMap((groups) =>
      groups.all.flatMap((group) => group.examples),
    );
    const open = examples.filter(({ isLocated }) => !isLocated).sort((a, b) => a.order - b.order);
    for (const example of open) example.locate(locator);
  }

  /** The groups for the report, and the entries that would accept them. */
  finish(): { groups: DifferenceGroup[]; entries: AcceptedEntry[] } {
    const { judge, accept, examples: most } = this.options;
    const groups = [...this.#byField.values()].flatMap((found) => settleOffsets(found.all, most));
    groups.sort((a, b) => Number(a.accepted) - Number(b.accepted) || b.count - a.count);
    const entries = groups.flatMap(({ field, cause, offset, isRecorded, entries: singles }) =>
      isRecorded && accept === 'causes' && HABITS.includes(cause)
        ? judge.groupEntry(field, cause, offset)
        : singles.map((entry) => ({ ...entry, cause })),
    );
    const shown = ({ field, cause, offset, node, count, accepted, examples }: Group): DifferenceGroup => {
      const rule = node && describeRule(node);
      return {
        field,
        cause,
        offset,
        rule,
        count,
        accepted,
        examples: examples.map((example) => example.shown),
      };
    };
    return { groups: groups.map(shown), entries };
  }

  #record(group: Group, difference: Difference, place: Place | undefined): void {
    const { judge, accept } = this.options;
    group.isRecorded = true;
    const isHabit =
      HABITS.includes(group.cause) || (group.offset !== undefined && group.count > SURELY_CONSTANT);
    if (accept === 'causes' && isHabit) return;
    group.entries.push(judge.entryOf(difference, place));
    if (++this.#recorded <= MOST_RECORDED) return;
    const advice = accept === 'each' ? 'Accept their causes' : 'Mend the pair';
    const fault = `More than 100,000 differences cannot be accepted one by one. ${advice}, or use `;
    throw new UsageError([fault, { option: 'ignore' }, ' or ', { option: 'tolerance' }, '.']);
  }
}
