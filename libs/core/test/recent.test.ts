import { Recent } from '../src/support/recent';

test('the least recently used entries go, by count and by weight', () => {
  const recent = new Recent(3, 10);
  const kept = () => [...'abcde'].filter((key) => recent.get(key) !== undefined).join('');
  for (const key of 'abc') recent.set(key, key, 2);
  recent.get('a');
  recent.set('d', 'd', 2);
  expect(kept()).toBe('acd');
  recent.set('c', 'c', 7);
  expect([kept(), recent.weight, recent.evictions]).toEqual(['cd', 9, 2]);
  recent.set('e', 'e', 11);
  expect(kept()).toBe('cd');
  recent.clear();
  expect([kept(), recent.weight]).toEqual(['', 0]);
});
