export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Calls each of `{ name: async function }` once a round, and returns `{ name: results }`. Every other round
 * runs backwards, so that a machine that drifts favours nobody. `rounds` is a count, or one for each name.
 */
export async function interleave(rounds, contenders) {
  const names = Object.keys(contenders);
  const results = Object.fromEntries(names.map((name) => [name, []]));
  const roundsOf = (name) => (typeof rounds === 'number' ? rounds : rounds[name]);
  for (let round = 0; round < Math.max(...names.map(roundsOf)); round++) {
    const running = names.filter((name) => round < roundsOf(name));
    for (const name of round % 2 ? running.toReversed() : running)
      results[name].push(await contenders[name]());
  }
  return results;
}

/** The `value` and `range` of a table's row. */
export const summarise = (samples) => ({
  value: median(samples),
  range: samples.length > 1 ? [Math.min(...samples), Math.max(...samples)] : undefined,
});
