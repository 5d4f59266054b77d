import fc from 'fast-check';
import { pick, weighted } from '../values/choices';
import type { GeneratedPair } from './generated-pair';
import { topMembers } from './members';
import { modelOf } from './model';
import { edits, withOverrides, type Edit } from './overrides';
import { linkedRows, recordAt, rowCount } from './rows';
import { RENAME } from './sides';

export type { GeneratedPair };

// Between them: a half-hour change, a skipped day, a skipped midnight and a quarter-hour offset.
const ZONES = [
  'America/New_York',
  'Europe/Berlin',
  'Australia/Lord_Howe',
  'Pacific/Apia',
  'America/Sao_Paulo',
  'Asia/Kathmandu',
];

const unsetOr = <T>(times: number, values: readonly T[]) =>
  weighted<T | undefined>([times - 1, fc.constant(undefined)], [1, pick(values)]);

const plainPairs: fc.Arbitrary<GeneratedPair> = fc
  .record({
    members: topMembers,
    recursion: unsetOr(15, ['T?', 'T[]', 'Record<T>']),
    timeZone: unsetOr(2, ZONES),
    twoDigitYearStart: unsetOr(4, [1900, 1950, 2000]),
    maxDepth: unsetOr(2, [4, 5]),
  })
  .map(({ members, recursion, timeZone, twoDigitYearStart, maxDepth }) => {
    const model = modelOf(members, recursion);
    return {
      model,
      options: {
        ...(timeZone && { timeZone }),
        ...(twoDigitYearStart && { twoDigitYearStart }),
        ...(recursion && maxDepth && { maxDepth }),
        ...(model.enums?.['Shipment'] && { rename: RENAME }),
      },
      records: recursion
        ? linkedRows(members, recursion)
        : Array.from({ length: rowCount(members) }, (_, row) => recordAt(members, row)),
    };
  });

export const generatedPairs: fc.Arbitrary<GeneratedPair> = fc
  .tuple(plainPairs, weighted<Edit[]>([1, fc.constant([])], [1, edits]))
  .map(([pair, chosen]) => (chosen.length > 0 ? withOverrides(pair, chosen) : pair));
