import { keyOf, type NamedField } from './fields';
import type { Path } from './sources';

export const lettersOf = (text: string): string =>
  [...text.normalize('NFC').toLowerCase()].filter((each) => /[\p{L}\p{M}\p{N}]/u.test(each)).join('');

const signsOf = ({ id }: NamedField) => id.match(/[\p{S}%#]/gu)?.join('');

/** The letters and digits before each such sign. */
const startsBefore = (sign: string, { id }: NamedField) =>
  [...id].flatMap((each, at, all) => (each === sign ? lettersOf(all.slice(0, at).join('')) : []));

const hasPlusForMinus = (one: NamedField, other: NamedField) =>
  startsBefore('+', one).some((start) =>
    startsBefore('-', other).some(({ length }) => length === start.length),
  );

const SPELLINGS: readonly ((named: NamedField) => string[])[] = [
  ({ key, field }) => [key, ...(field.aliases ?? []).map(keyOf)],
  ({ key, longKey }) => [key, longKey].map(lettersOf),
];

const hasPartner = (named: NamedField, others: readonly NamedField[]) =>
  others.some(({ key, longKey }) =>
    [key, longKey].some((each) => each === named.key || each === named.longKey),
  );

/** The source by an alias, or else without punctuation: only among fields that have no partner by name, and only one. */
export function guessedSource(
  target: NamedField,
  prefix: string,
  entries: readonly Path[],
  targets: readonly NamedField[],
): Path | undefined {
  const sources = entries.map((path) => path.at(-1)!);
  const isFree = (named: NamedField, others: readonly NamedField[]) =>
    !named.field.extraKeys && !hasPartner(named, others);
  for (const [rank, spell] of SPELLINGS.entries()) {
    const wanted = spell(target)
      .filter((spelling) => spelling !== '')
      .map((spelling) => (rank === 0 ? prefix : lettersOf(prefix)) + spelling)
      .filter(
        (spelling) =>
          targets.filter((other) => isFree(other, sources) && spell(other).includes(spelling)).length < 2,
      );
    const found = entries.filter((path) => {
      const source = path.at(-1)!;
      const [given, needed] = [signsOf(source), signsOf(target)];
      const signsAgree =
        (given === undefined || needed === undefined || given === needed) &&
        !hasPlusForMinus(source, target) &&
        !hasPlusForMinus(target, source);
      return (
        signsAgree && isFree(source, targets) && spell(source).some((spelling) => wanted.includes(spelling))
      );
    });
    if (found.length === 1) return found[0];
  }
  return undefined;
}
