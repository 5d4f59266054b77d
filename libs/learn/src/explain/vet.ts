// Withdraws or qualifies an explanation that may be a coincidence of one night's files.
import type { Leaf } from '../trials/leaves';
import { comesInRuns, countsRecords, notesOnConstants, type Positions } from './coincidences';
import { type FieldSearch, unexplained } from './explain-field';
import type { Explanation } from './explanation';

interface Places {
  readonly input: Positions;
  readonly legacy: Positions;
}

const noted = (explanation: Explanation, ...notes: string[]): Explanation => ({
  ...explanation,
  notes: [...(explanation.notes ?? []), ...notes],
});

/** A test for a code says nothing of order, and a limit or a rounded quotient may. */
const goesBySize = ({ override }: Explanation) => / [<>]=? |round\(/.test(override?.formula ?? '');

export function vetField(found: Explanation, search: FieldSearch, places: Places): Explanation {
  if (found.kind === 'ignored' || found.kind === 'names') return found;
  const { sources, target } = search;
  // If legacy has reordered or dropped records, what still gives its numbers is no coincidence.
  const isInStep = places.legacy.every((at, row) => at === undefined || at === places.input[row]);
  if ((isInStep || found.kind === 'unexplained') && countsRecords(target.wanted, places.legacy)) {
    const isInInput = sources.held.some(
      ({ path, values }) => found.reads.includes(path) && countsRecords(values, places.input),
    );
    // Arithmetic on a run of ids gives the same numbers, until the next night's ids start elsewhere.
    return isInInput
      ? noted(found, 'it is also the number of the record, which legacy may count by itself')
      : noted(unexplained(search), 'it is the number of the record, and a config cannot count records');
  }
  if (found.kind === 'unexplained') return found;
  const isByPosition = goesBySize(found) && comesInRuns(target.wanted, places.legacy);
  return noted(
    found,
    ...notesOnConstants(found, sources),
    ...(isByPosition
      ? ['the records of each value stand together, so legacy may go by position instead']
      : []),
  );
}

export function vetFilter(found: Explanation, places: Places, key: readonly Leaf[]): Explanation {
  const isKept = places.legacy.map((at) => at !== undefined);
  if (!goesBySize(found) || !comesInRuns(isKept, places.input)) return found;
  const note = `${found.override!.formula} fits, but so does a legacy file that has only a part of the run`;
  // A limit on ids would drop all the records of a later night, or none.
  const isOnKey = found.reads.every((path) => key.some((leaf) => leaf.path === path));
  return isOnKey
    ? {
        kind: 'unexplained',
        misses: Infinity,
        searched: found.searched,
        reads: [],
        doubts: [],
        notes: [note],
      }
    : noted(found, note);
}
