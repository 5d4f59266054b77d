import fc from 'fast-check';
import type { Subject } from '../back-ends/subject';
import { recordsFor } from '../values/variants';
import { search, type SearchOptions, type SearchResult } from './search';

const RECORDS_A_RUN = 20;

/** Compares the back ends on generated records of one pair. */
export function checkGivenPair(
  subject: Subject,
  options: SearchOptions & { readonly samples?: readonly object[]; readonly heading?: readonly string[] },
): Promise<SearchResult> {
  const { from, to, overrides, reference } = subject;
  const { samples, heading = [] } = options;
  const record = recordsFor({ ...overrides, from, to }, { ...reference, samples, invalid: true });
  const batches = fc.array(record, { minLength: 1, maxLength: RECORDS_A_RUN, size: 'max' });
  return search(
    batches.map((records) => ({ subject, records, heading })),
    options,
  );
}
