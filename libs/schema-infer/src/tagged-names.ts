import { type Mapper, schema } from '@fieldcast/core';
import { describeFields, formatTag } from '@fieldcast/core/inspect';
import { type Guess, withNote } from './guess';
import { describeFault, faultsOf } from './trial';

/** A guess, and whether the field's name must be kept from being read as tags. */
export interface NamedGuess extends Guess {
  readonly plain?: boolean;
}

/** What the rules would read as tags at the end of a name. */
interface Tail {
  readonly text: string;
  /** No ordinary column ends so, as `pain_scale_10` and `loan_default_90` might. */
  readonly isDeliberate: boolean;
}

interface Surroundings {
  readonly mapper: Mapper;
  /** Some name beside this one has deliberate tags. */
  readonly othersAreTagged: boolean;
  /** The values are JSON's, or a sheet's typed cells, so a number cannot be taken as text. */
  readonly hasOwnType: boolean;
}

function describe(mapper: Mapper, name: string, type: string) {
  return describeFields(mapper, schema('Sample', { [name]: type }))[0]!;
}

export function tailOf(mapper: Mapper, name: string): Tail | undefined {
  const { id, tags } = describe(mapper, name, 'string');
  if (id === name) return undefined;
  const text = name.slice(id.length + 1);
  const usesVocabulary = text !== tags.map(formatTag).join('_');
  return { text, isDeliberate: usesVocabulary || tags.some(({ word }) => /^date$|[A-Z]/.test(word)) };
}

/** Keeps a name's own tags where they are meant and fit the values, which are undefined if they are not scalars. */
export function withOwnTags(
  guess: Guess,
  name: string,
  values: readonly (string | null)[] | undefined,
  { mapper, othersAreTagged, hasOwnType }: Surroundings,
): NamedGuess {
  const tail = tailOf(mapper, name);
  if (!tail) return guess;
  const asPlain = (why: string) => ({
    ...withNote(guess, `its name ends like the tags ${tail.text}, but ${why}, so it is declared plain.`),
    plain: true,
  });
  if (!values || !(tail.isDeliberate || othersAreTagged)) return asPlain('that may be chance');

  const saysHowItIsHeld = (type: string) => describe(mapper, name, type).traits.representation !== undefined;
  const options: Guess[] = [
    ...(saysHowItIsHeld(guess.type) ? [] : [guess]),
    { type: guess.type },
    ...(hasOwnType ? [] : [{ type: 'string' }]),
  ];
  const tried = options.map((option) => {
    // The spaces around a date or a number are no part of it.
    const [ignoresSpaces, faults] = [
      saysHowItIsHeld(option.type),
      [...faultsOf(mapper, option, values, name)],
    ];
    return {
      option,
      faults: faults.filter(({ value, becomes }) => !(ignoresSpaces && value && becomes === value.trim())),
    };
  });
  const exact = tried.find(({ faults }) => faults.length === 0)?.option;
  if (exact && tail.isDeliberate) return exact;
  if (exact)
    return withNote(exact, `its name is read as the tags ${tail.text}. If it has none, declare it plain.`);

  // Tags that say how values are held also say which stand for null, as 0 does in a packed date.
  const nulling = tried.find(
    ({ option, faults }) => saysHowItIsHeld(option.type) && faults.every(({ becomes }) => becomes === null),
  );
  if (!nulling || !tail.isDeliberate) return asPlain(describeFault(tried.at(-1)!.faults[0]!));
  return withNote(
    { ...nulling.option, nullable: true },
    `under the tags in its name, ${describeFault(nulling.faults[0]!)}.`,
  );
}
