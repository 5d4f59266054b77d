import fc from 'fast-check';
import { NameFinder } from '../src/name-finder';

const word = fc.string({ unit: fc.constantFrom('a', 'b', 'C'), minLength: 1, maxLength: 3 });
const name = fc.array(word, { minLength: 1, maxLength: 2 }).map((parts) => parts.join('.'));
const names = fc.uniqueArray(name, { maxLength: 12 });

// A batch's fingerprints follow from these lists, so their order is part of its stored state.
test('it finds what a pass over all names finds, in their order', () => {
  fc.assert(
    fc.property(names, fc.array(name), fc.array(name), (all, wanted, mentioned) => {
      const finder = new NameFinder(all);
      expect(finder.among(wanted)).toEqual(all.filter((each) => wanted.includes(each)));
      for (const text of [mentioned.join(' '), wanted.join(''), mentioned.join(' ')])
        expect(finder.mentionedIn(text)).toEqual(all.filter((each) => text.includes(each.split('.').at(-1))));
    }),
    { seed: 5, numRuns: 300 },
  );
});
