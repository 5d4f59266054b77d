import { CompileError, type Mapper, MappingError, schema } from '@fieldcast/core';
import { parseScalar } from '@fieldcast/core/internal';
import { quote } from '@fieldcast/project';
import { type Guess, plainText } from './guess';

// No tag is proposed on looks alone: the installed rules must copy the sample through it.

/** A value that a copy refuses, or that it turns into another. */
export interface Fault {
  readonly value: string | null;
  readonly becomes?: string | null;
}

/** Failing values cost far more than others, so the nearest miss is chosen by these first ones. */
const VALUES_TO_RANK_BY = 40;

/** The faults of a copy to the same field, one at a time. */
export function* faultsOf(
  mapper: Mapper,
  { type, tags }: Guess,
  values: readonly (string | null)[],
  name = 'x',
): Generator<Fault, undefined> {
  const sample = schema('Sample', { [name]: { type: `${type}?`, tags } });
  const copy = unless(CompileError, () => mapper.compile(sample, sample));
  for (const value of values) {
    const given = value === null ? null : parseScalar(type as 'string', value);
    const result = unless(
      MappingError,
      () => (copy?.map({ [name]: given }) as Record<string, typeof given>)?.[name],
    );
    if (given === undefined || result === undefined) yield { value };
    else if (result !== given) yield { value, becomes: result === null ? null : String(result) };
  }
}

function unless<T>(expected: new (...args: never[]) => Error, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof expected) return undefined;
    throw error;
  }
}

export function copiesExactly(mapper: Mapper, guess: Guess, values: readonly string[]): boolean {
  return faultsOf(mapper, guess, values).next().done === true;
}

export function describeFault({ value, becomes }: Fault): string {
  const show = (text: string | null) => (text === null ? 'null' : quote(text));
  return becomes === undefined
    ? `${show(value)} does not fit`
    : `a copy would turn ${show(value)} into ${show(becomes)}`;
}

/** Text that says which of the guesses most of the values fit, if any does. */
export function nearestMiss(
  mapper: Mapper,
  guesses: readonly Guess[],
  values: readonly string[],
): Guess | undefined {
  const some = values.slice(0, VALUES_TO_RANK_BY);
  const ranked = guesses.map((guess) => {
    const faults = [...faultsOf(mapper, guess, some)];
    return {
      guess,
      faults: faults.length,
      refused: faults.filter(({ becomes }) => becomes === undefined).length,
    };
  });
  const [best] = ranked.sort((a, b) => a.refused - b.refused || a.faults - b.faults);
  const fault = best && best.refused * 2 <= some.length && faultsOf(mapper, best.guess, values).next().value;
  return fault
    ? plainText(`it looks like ${best.guess.tags}, but ${describeFault(fault)}, so it is left as text.`)
    : undefined;
}
