// Finds which records belong together, before anything is known of how fields map.
import { cellEnd, decodeCell } from '@fieldcast/compare/learning';
import { countWhere, least, present } from '../search/counting';
import { cellAt, type Leaf, type Row } from '../trials/leaves';
import type { Draw, NumberedRow } from './row-file';

/** A column, and what is left of its values when their spelling is disregarded. */
export interface KeyPart {
  readonly leaf: Leaf;
  readonly essence: (text: string) => string;
}

/** Columns of the two files that have the same essence in records that belong together. */
export interface Link {
  readonly input: readonly KeyPart[];
  readonly legacy: readonly KeyPart[];
}

export interface Drawn extends Draw {
  readonly leaves: readonly Leaf[];
}

const unpadded = (text: string) => (text.startsWith('0') ? text.replace(/^0+(?=.)/, '') : text);
const word = (text: string) => unpadded(text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''));
const digits = (text: string) => unpadded(text.replace(/\D/g, ''));
const firstNumber = (text: string) => unpadded(/\d+/.exec(text)?.[0] ?? '');
const lastNumber = (text: string) => unpadded(text.match(/\d+/g)?.at(-1) ?? '');
const ESSENCES = [
  [word, word],
  [digits, digits],
  [digits, lastNumber],
  [lastNumber, digits],
  [digits, firstNumber],
  [firstNumber, digits],
] as const;

const [JUDGED, MOST_PARTS, MOST_COPIED, NEARLY_ALL] = [60, 4, 10, 0.98];

export function keyOf(row: Row, parts: readonly KeyPart[]): string {
  return parts.map(({ leaf, essence }) => essence(cellAt(row, leaf) ?? '')).join('\t');
}

/** The same from a canonical row's bytes, of which only the key's cells are decoded. */
export function keyIn(bytes: Buffer, start: number, parts: readonly KeyPart[]): string {
  const row = [];
  for (const { leaf } of parts) {
    let at = start;
    for (let column = 0; column < leaf.positions[0]!; column++) at = cellEnd(bytes, at) + 1;
    row[leaf.positions[0]!] = decodeCell(bytes, at, cellEnd(bytes, at));
  }
  return keyOf(row, parts);
}

/** Undefined if the records go by position. `named` are the legacy columns that the user gave as the key. */
export function findLink(input: Drawn, legacy: Drawn, named: readonly Leaf[]): Link | undefined {
  const isWhole = input.rows.length === input.count && legacy.rows.length === legacy.count;
  const expected =
    (Math.min(input.count, legacy.count) / legacy.count) *
    legacy.rows.length *
    (input.rows.length / input.count);
  const rate = (link: Link) => {
    const isUnique = (rows: Drawn['rows']) =>
      new Set(rows.map(({ row }) => keyOf(row, link.input))).size >= rows.length * 0.9;
    if (!isUnique(input.rows.slice(0, 500))) return [];
    const byKey = new Map(input.rows.map((each) => [keyOf(each.row, link.input), each]));
    const keys = legacy.rows.map(({ row }) => keyOf(row, link.legacy));
    const pairs = legacy.rows.flatMap((theirs, at) =>
      byKey.has(keys[at]!) ? [[byKey.get(keys[at]!)!, theirs] as const] : [],
    );
    const uniqueness = Math.min(byKey.size / input.rows.length, new Set(keys).size / keys.length);
    const coverage = Math.min(1, pairs.length / expected);
    const others = legacy.leaves.filter((leaf) => !link.legacy.some((part) => part.leaf === leaf));
    const isKey = uniqueness >= (named.length > 0 ? 0.9 : NEARLY_ALL) && coverage >= 0.5;
    return isKey
      ? { link, uniqueness, coverage, others, agreement: agreementOf(pairs, input.leaves, others) }
      : [];
  };
  const byPosition = new Map(input.rows.map((each) => [each.at, each]));
  const inStep = legacy.rows.flatMap((theirs) =>
    byPosition.has(theirs.at) ? [[byPosition.get(theirs.at)!, theirs] as const] : [],
  );

  for (const links of linksToTry(input, legacy, named)) {
    const best = least(
      links.flatMap(rate),
      ({ link, agreement, uniqueness, coverage }) =>
        -Math.round(agreement + copiesIn(link)) - 1000 * uniqueness - (isWhole ? 5 * coverage : 0),
    );
    if (!best) continue;
    if (input.count !== legacy.count) return best.link;
    // A column of row numbers looks like a key too, but then the other columns do not agree.
    const lead = best.agreement - agreementOf(inStep, input.leaves, best.others);
    if (
      lead > 0.3 ||
      (lead > -0.3 && (named.length > 0 || (best.uniqueness === 1 && (best.coverage === 1 || !isWhole))))
    )
      return best.link;
  }
  return undefined;
}

/** A key's own columns are left out of its agreement, which must not count against a key that is a plain copy. */
const copiesIn = ({ input, legacy }: Link) =>
  countWhere(legacy, ({ essence }, at) => essence === word && input[at]!.essence === word);

function* linksToTry(input: Drawn, legacy: Drawn, named: readonly Leaf[]): Iterable<Link[]> {
  const known = new Map<Leaf, Map<unknown, Set<string>>>();
  const valuesOf = ({ rows }: Drawn, { leaf, essence }: KeyPart) => {
    const own = known.get(leaf) ?? known.set(leaf, new Map()).get(leaf)!;
    if (!own.has(essence))
      own.set(
        essence,
        new Set(
          present(rows.map(({ row }) => cellAt(row, leaf)))
            .map(essence)
            .filter(Boolean),
        ),
      );
    return own.get(essence)!;
  };
  /** For each legacy column, the input columns that share most values with it. */
  const partners = (
    ours: readonly Leaf[],
    theirs: readonly Leaf[],
    essences: readonly (typeof ESSENCES)[number][],
  ) =>
    theirs.map((leaf) =>
      essences
        .flatMap(([our, their]) =>
          ours.map((source) => ({
            input: [{ leaf: source, essence: our }],
            legacy: [{ leaf, essence: their }],
          })),
        )
        .map((link) => {
          const [one, other] = [valuesOf(input, link.input[0]!), valuesOf(legacy, link.legacy[0]!)];
          const shared = countWhere([...other], (value) => one.has(value));
          return { link, size: other.size, likeness: shared / (one.size + other.size - shared) };
        })
        .filter(({ likeness }) => likeness > 0)
        .sort((a, b) => b.likeness - a.likeness)
        .slice(0, 2),
    );
  const joined = (links: readonly Link[]) => ({
    input: links.flatMap((link) => link.input),
    legacy: links.flatMap((link) => link.legacy),
  });
  const unique = ({ leaves, rows }: Drawn) =>
    leaves.filter(
      (leaf) => new Set(rows.map(({ row }) => cellAt(row, leaf))).size >= rows.length * NEARLY_ALL,
    );

  if (named.length > 0) {
    const choices = partners(named.length === 1 ? unique(input) : input.leaves, named, ESSENCES);
    yield choices.reduce(
      (starts: Link[], found) => starts.flatMap((start) => found.map(({ link }) => joined([start, link]))),
      [joined([])],
    );
  }
  yield partners(unique(input), unique(legacy), ESSENCES).flatMap((found) => found.map(({ link }) => link));
  const copied = partners(input.leaves, legacy.leaves, ESSENCES.slice(0, 1))
    .flatMap(([best]) => (best && best.size > 1 && best.likeness > 0.3 ? best : []))
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, MOST_COPIED)
    .sort((a, b) => b.size - a.size)
    .map(({ link }) => link);
  yield copied.flatMap((one, at) => copied.slice(at + 1).map((other) => joined([one, other])));
  for (let count = 3; count <= Math.min(MOST_PARTS, copied.length); count++)
    yield [joined(copied.slice(0, count))];
}

/** Roughly how many of legacy's columns are copies of an input column, if the records are paired so. */
function agreementOf(
  pairs: readonly (readonly [NumberedRow, NumberedRow])[],
  ours: readonly Leaf[],
  theirs: readonly Leaf[],
): number {
  const judged = pairs.slice(0, JUDGED);
  const columnsOf = (leaves: readonly Leaf[], side: 0 | 1) =>
    leaves.map((leaf) => judged.map((pair) => word(cellAt(pair[side].row, leaf) ?? '')));
  const sources = columnsOf(ours, 0);
  const lift = (column: string[]) => (source: string[]) =>
    countWhere(column, (value, at) => value === source[at]) -
    countWhere(column, (value, at) => value === source[(at + 1) % source.length]);
  const shares = columnsOf(theirs, 1).map(
    (column) => Math.max(0, ...sources.map(lift(column))) / judged.length,
  );
  return shares.reduce((sum, share) => sum + (share > 0.3 ? share : 0), 0);
}
