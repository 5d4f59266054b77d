import { type Mapper, type ModelFile, schema } from '@fieldcast/core';
import { describeFields, formatTag } from '@fieldcast/core/inspect';
import { type Guess, type Inference, withNote } from './guess';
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

const BY_CHANCE = 'that may be chance';

const declaredPlain = ({ text }: Tail, why: string) =>
  `its name ends like the tags ${text}, but ${why}, so it is declared plain.`;

function describe(mapper: Mapper, name: string, type: string) {
  return describeFields(mapper, schema('Sample', { [name]: type }))[0]!;
}

export function tailOf(mapper: Mapper, name: string): Tail | undefined {
  const { id, tags } = describe(mapper, name, 'string');
  if (id === name) return undefined;
  const text = name.slice(id.length + 1);
  const usesVocabulary = text !== tags.map(formatTag).join('_');
  return {
    text,
    isDeliberate: usesVocabulary || tags.length > 1 || tags.some(({ word }) => /^date$|[A-Z]/.test(word)),
  };
}

/**
 * Keeps a name's own tags, in place of guessed ones, where they are meant and fit the values. `values` are
 * undefined where they are not scalars. `othersAreTagged`: some name beside it has deliberate tags.
 */
export function withOwnTags(
  guess: Guess,
  name: string,
  values: readonly (string | null)[] | undefined,
  { mapper, othersAreTagged, hasOwnType }: { mapper: Mapper; othersAreTagged: boolean; hasOwnType: boolean },
): NamedGuess {
  const tail = tailOf(mapper, name);
  if (!tail) return guess;
  const asPlain = (why: string) => ({
    ...withNote(guess, declaredPlain(tail, why)),
    plain: true,
  });
  if (!values || !(tail.isDeliberate || othersAreTagged)) return asPlain(BY_CHANCE);

  const says = (type: string) => describe(mapper, name, type).traits.representation !== undefined;
  const types = hasOwnType ? [guess.type] : [...new Set([guess.type, 'string'])];
  const options = types.flatMap((type): Guess[] =>
    type === guess.type && !says(type) ? [guess, { type }] : [{ type }],
  );
  const tried = options.map((option) => ({ option, faults: [...faultsOf(mapper, option, values, name)] }));
  const exact = tried.find(({ faults }) => faults.length === 0)?.option;
  if (exact)
    return tail.isDeliberate
      ? exact
      : withNote(exact, `its name is read as the tags ${tail.text}. If it has none, declare it plain.`);

  // Tags that say how values are held also say which are the same, as 0 and null are in a packed date.
  const reading = tried.find(
    ({ option, faults }) => says(option.type) && faults.every(({ becomes }) => becomes !== undefined),
  );
  if (!reading || !tail.isDeliberate) return asPlain(describeFault(tried.at(-1)!.faults[0]!));
  const nullable = reading.faults.some(({ becomes }) => becomes === null);
  return withNote(
    { ...reading.option, nullable },
    `under the tags in its name, ${describeFault(reading.faults[0]!)}.`,
  );
}

/** A file's own schema says what its columns hold, so their names are tags only where that is surely meant. */
export function withPlainNames(model: ModelFile, name: string, mapper: Mapper): Inference {
  const warnings: string[] = [];
  const types = Object.entries(model.types).map(([type, fields]) => {
    const definitions = Object.entries(fields).map(([key, given]) => {
      const [field, tail] = [typeof given === 'string' ? { type: given } : given, tailOf(mapper, key)];
      if (!tail || !('type' in field) || field.plain || model.plain?.includes(type))
        return [key, given] as const;
      const isScalar = /^(?:string|int32|int64|float64|decimal|boolean|Date)\b/.test(field.type);
      if (tail.isDeliberate && isScalar && !describe(mapper, key, field.type).problem)
        return [key, given] as const;
      warnings.push(`${JSON.stringify(`${type}.${key}`)}: ${declaredPlain(tail, BY_CHANCE)}`);
      return [key, { ...field, plain: true }] as const;
    });
    return [type, Object.fromEntries(definitions)] as const;
  });
  return { model: { ...model, types: Object.fromEntries(types) }, name, warnings };
}
