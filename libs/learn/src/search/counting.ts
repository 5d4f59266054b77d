/** Each value with how often it occurs, the most frequent first. */
export function tally<Value>(values: Iterable<Value>): [Value, number][] {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

export const commonest = <Value>(values: Iterable<Value>): Value | undefined => tally(values)[0]?.[0];

export function countWhere<Item>(items: readonly Item[], test: (item: Item, at: number) => unknown): number {
  let count = 0;
  for (let at = 0; at < items.length; at++) if (test(items[at] as Item, at)) count++;
  return count;
}

/** The first of the items that have the lowest score. */
export function least<Item>(items: Iterable<Item>, scoreOf: (item: Item) => number): Item | undefined {
  let [best, lowest] = [undefined as Item | undefined, Infinity];
  for (const item of items) {
    const score = scoreOf(item);
    if (score < lowest) [best, lowest] = [item, score];
  }
  return best;
}

export const present = <Value>(values: readonly (Value | null | undefined)[]): Value[] =>
  values.filter((value) => value != null);

export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from + 1) }, (_, at) => from + at);

export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** The same numbers in every run, so that the same files give the same config. */
export function seededRandom(): (below: number) => number {
  let state = 0x2545f491;
  return (below) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * below);
  };
}
