import fc from 'fast-check';
import { RecentlyUsed } from '../src/support/recently-used';

const step = fc.record({
  action: fc.constantFrom('get', 'get', 'set', 'set', 'set', 'set', 'clear'),
  key: fc.constantFrom(...'abcdef'),
  size: fc.nat(12),
});

test('it keeps what a list in order of use would', () => {
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const cache = new RecentlyUsed(3, 10);
    let [list, evictions] = [[], 0];
    const total = () => list.reduce((sum, { size }) => sum + size, 0);
    steps.forEach(({ action, key, size }, value) => {
      const known = list.find((each) => each.key === key);
      list = action === 'clear' ? [] : list.filter((each) => each !== known);
      if (action === 'clear') cache.clear();
      else if (action === 'get') {
        expect(cache.get(key)).toBe(known?.value);
        if (known) list.push(known);
      } else {
        cache.set(key, value, size);
        if (size <= 10) list.push({ key, value, size });
        for (; list.length > 3 || total() > 10; evictions++) list.shift();
      }
      expect([cache.count, cache.totalSize, cache.evictions]).toEqual([list.length, total(), evictions]);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
