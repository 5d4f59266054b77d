import { HABITS } from '../causes/labels';
import { type AcceptedEntry, isSingle } from './accepted-file';
import type { Difference, Place } from './difference';

const pairName = (from: string, to: string) => JSON.stringify([from, to]);
const groupName = (field: string | undefined, cause: string, offset?: string) =>
  `${cause}\n${offset}\n${field}`;

/** Two values stay the same difference, even if more records or a later release name another cause. */
function identityOf({ field, cause, position, key, source, ours, legacy }: AcceptedEntry): string {
  const kind = HABITS.includes(cause) || cause === 'other' ? '' : cause;
  return JSON.stringify([field, kind, position, key, source, ours, legacy]);
}

/** The accepted differences of all pairs of types. */
export class AcceptedDifferences {
  readonly entries: AcceptedEntry[] = [];
  readonly #byPair = new Map<
    string,
    { singles: Map<string, number>; groups: Set<string>; fields: Set<unknown> }
  >();

  add(entries: readonly AcceptedEntry[]): void {
    for (const entry of entries) {
      const { singles, groups, fields } = this.#of(entry.from, entry.to);
      this.entries.push(entry);
      if (isSingle(entry)) {
        const identity = identityOf(entry);
        singles.set(identity, (singles.get(identity) ?? 0) + 1);
        fields.add(entry.field);
      } else groups.add(groupName(entry.field, entry.cause, entry.offset));
    }
  }

  /** For one comparison. An entry for a single difference is used up by it, so a third duplicate is new. */
  judgeFor(from: string, to: string): Judge {
    const { singles, groups, fields } = this.#of(from, to);
    const used = new Map<string, number>();
    const entryOf: Judge['entryOf'] = ({ field, cause, source, ours, legacy }, place) => {
      if (!place) return { from, to, field, cause };
      const key = place.key();
      const position = key ? undefined : (place.ourRow ?? place.legacyRow ?? 0) + 1;
      return { from, to, field, cause, position, key, source: source?.[0]?.value, ours, legacy };
    };
    const useUp = (entry: AcceptedEntry) => {
      const identity = identityOf(entry);
      const times = (used.get(identity) ?? 0) + 1;
      used.set(identity, times);
      return times <= (singles.get(identity) ?? 0);
    };
    return {
      entryOf,
      groupEntry: (field, cause, offset) => ({ from, to, field, cause, offset }),
      acceptance(difference, place) {
        const { field, cause, offset } = difference;
        if (groups.size > 0) {
          if (offset && groups.has(groupName(field, 'constant-offset', offset))) return 'offset';
          if (groups.has(groupName(field, cause))) return 'cause';
        }
        if (fields.has(field) && useUp(entryOf(difference, place))) return 'single';
        if (cause !== 'unconvertible-record') return undefined;
        // Release 1.0 recorded these without their field, their key or legacy's value.
        if (groups.has(groupName(undefined, cause))) return 'cause';
        const entry =
          fields.has(undefined) && entryOf({ ...difference, field: undefined, legacy: undefined }, place);
        return entry && useUp({ ...entry, key: entry.key && [] }) ? 'single' : undefined;
      },
    };
  }

  #of(from: string, to: string) {
    const known = this.#byPair.get(pairName(from, to)) ?? {
      singles: new Map<string, number>(),
      groups: new Set<string>(),
      fields: new Set(),
    };
    this.#byPair.set(pairName(from, to), known);
    return known;
  }
}

export interface Judge {
  /** What kind of entry accepts the difference, if any. A difference in columns has no place. */
  acceptance(difference: Difference, place: Place | undefined): 'single' | 'cause' | 'offset' | undefined;
  entryOf(difference: Difference, place: Place | undefined): AcceptedEntry;
  groupEntry(
    field: string | undefined,
    cause: Difference['cause'],
    offset: string | undefined,
  ): AcceptedEntry;
}
