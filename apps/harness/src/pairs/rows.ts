import { recordOf } from '../values/records';
import type { Member, Shape } from './members';
import { isFlat, lacksSource, nameOf, prefixOf, tagsOf } from './model';

const inTurn = <T>(values: readonly T[], row: number) => values[row % values.length];

function valueOf(shape: Shape, row: number): unknown {
  if (shape.kind === 'scalar') return inTurn(shape.values, row);
  const filling = inTurn(shape.fillings, row);
  if (filling === 'null') return null;
  if (filling === 'missing') return undefined;
  if (filling === 'wrong') return inTurn(['text', 7, shape.kind === 'list' ? {} : []], row);
  if (shape.kind === 'record') return recordAt(shape.members, row);
  const keys = row % 5 === 4 ? [] : shape.keys;
  const entries = keys.map((key, at) => [key, valueOf(shape.item, row + at)] as const);
  return shape.kind === 'list' ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function entriesOf(members: readonly Member[], row: number, prefix: string): [string, unknown][] {
  return members.flatMap((member): [string, unknown][] => {
    const { shape } = member;
    if (lacksSource(member)) return [];
    if (shape.kind !== 'record' || !isFlat(member, 0)) {
      return [[nameOf(member, 0, prefix, tagsOf(shape, 0)), valueOf(shape, row)]];
    }
    const present = inTurn(shape.fillings, row) === 'content';
    return present ? entriesOf(shape.members, row, prefixOf(member, 0, prefix)) : [];
  });
}

export const recordAt = (members: readonly Member[], row: number): Record<string, unknown> =>
  recordOf(entriesOf(members, row, ''));

function rowsIn(shape: Shape): number {
  if (shape.kind === 'scalar') return shape.values.length;
  return Math.max(
    shape.fillings.length,
    shape.kind === 'record' ? rowCount(shape.members) : rowsIn(shape.item),
  );
}

/** How many records it takes to use every value. */
export const rowCount = (members: readonly Member[]): number =>
  Math.max(...members.map(({ shape }) => rowsIn(shape)));

/** Records of a recursive type: chains of growing length, an object met twice, and a cycle. */
export function linkedRows(members: readonly Member[], recursion: string): Record<string, unknown>[] {
  const hold = (records: readonly object[]) =>
    recursion === 'T?' ? (records[0] ?? null) : recursion === 'T[]' ? records : { ...records };
  const link = (row: number, ...next: object[]) => ({ ...recordAt(members, row), next: hold(next) });
  const chain = (row: number, length: number): Record<string, unknown> =>
    length > 1 ? link(row, chain(row, length - 1)) : link(row);
  const [shared, loop] = [link(0), link(0)];
  loop.next = hold([link(0, loop)]);
  const chains = Array.from({ length: rowCount(members) }, (_, row) => chain(row, 1 + (row % 7)));
  return [...chains, link(0, shared, shared), loop];
}
