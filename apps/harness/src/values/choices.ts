import fc from 'fast-check';

/** One of the arbitraries, by weight. It shrinks toward the first. */
export const weighted = <T>(...choices: readonly (readonly [number, fc.Arbitrary<T>])[]): fc.Arbitrary<T> =>
  fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** True once in so many times. */
export const oneIn = (times: number): fc.Arbitrary<boolean> =>
  weighted([times - 1, fc.constant(false)], [1, fc.constant(true)]);

/** A choice from a list, without fast-check's leaning toward the ends. */
export const pick = <const T>(values: readonly T[]): fc.Arbitrary<T> => fc.noBias(fc.constantFrom(...values));

export const pickWord = (words: string): fc.Arbitrary<string> => pick(words.split(' '));

const STRAY = [...'0019 -/.,:+TZeEx_"\\\t\n', '\u00a0', '\u0663', 'é', '年', '\u2013'];

/** Text with one character dropped, added, replaced or doubled: the near misses that trip up a parser. */
export const mutated = (text: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(text, fc.noBias(fc.nat(999)), fc.nat(3), pick(STRAY)).map(([original, place, edit, stray]) => {
    const characters = [...original];
    const at = place % (characters.length + 1);
    const added = [[], [stray], [stray], characters.slice(at, at + 1)][edit]!;
    characters.splice(at, edit % 2 === 0 ? 1 : 0, ...added);
    return characters.join('');
  });

export const spaced = (text: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(pick([' ', '', '  ', '\t']), text, pick([' ', '', '\r\n', '\u00a0'])).map((all) => all.join(''));

export const recased = (text: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(text, fc.boolean()).map(([word, upper]) => (upper ? word.toUpperCase() : word.toLowerCase()));

/** Mostly the text as it is; sometimes with spaces around it, or slightly damaged. */
export const roughened = (text: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  weighted([6, text], [1, spaced(text)], [2, mutated(text)]);
