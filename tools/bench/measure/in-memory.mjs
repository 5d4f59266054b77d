// Timing and heap inside one process, which `inFreshProcess` has started.
import { do_not_optimize, measure } from 'mitata';
import { createHash } from 'node:crypto';

const spellBigint = (_, value) => (typeof value === 'bigint' ? `${value}n` : value);

export function digestOfRecords(records) {
  const hash = createHash('sha256');
  for (const record of records) hash.update(JSON.stringify(record, spellBigint));
  return hash.digest('hex');
}

/**
 * Nanoseconds for one call of `work`, after `warmUp` seconds of calls. It is mitata's trimmed mean: a median
 * would leave out the garbage collections that only some calls meet.
 */
export async function nanosecondsOf(work, { warmUp, seconds }) {
  const warm = performance.now() + warmUp * 1000;
  while (performance.now() < warm) do_not_optimize(work());
  const { avg } = await measure(() => do_not_optimize(work()), {
    min_cpu_time: seconds * 1e9,
    min_samples: 2,
  });
  return avg;
}

export function heapMiB() {
  // What the first collection finalises, the second frees.
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}
