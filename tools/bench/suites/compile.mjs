// What compiling and caching cost, and what many pairs do to speed and to the heap.
import { do_not_optimize, measure } from 'mitata';
import { digestOfRecords, heapMiB, nanosecondsOf } from '../measure/in-memory.mjs';
import { inFreshProcess } from '../measure/processes.mjs';
import { interleave, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { mapperWith, pairOf } from '../workload/fieldcast.mjs';
import { flat } from '../workload/flat.mjs';
import { orders } from '../workload/orders.mjs';

const WIDTH = 20;
const BATCH = 100;
// A leak shows at any width, and narrow pairs keep the suite short.
const HEAP_WIDTH = 4;
const CACHE_SIZE = 100;
const ORDER_VALUES = Object.values(orders(1).next().value);

const fresh = (name, settings) => inFreshProcess(import.meta.url, name, settings);

export default async function* ({ quick }) {
  yield await compileTable(quick);
  yield await rotationTable(quick);
  yield await heapTable(quick ? 1000 : 50_000);
}

async function compileTable(quick) {
  const { runs } = await interleave(quick ? 1 : 3, { runs: () => fresh('timeCompiling', quick ? 20 : 300) });
  const of = (key) => summarise(runs.map((run) => run[key]));
  return {
    title: `Compiling a pair of ${WIDTH} fields`,
    rows: [
      { name: 'The first in a process', ...of('first'), unit: 'ms' },
      { name: 'Once warm', ...of('warm'), unit: 'ms' },
      { name: 'Once warm, and mapping one record', ...of('used'), unit: 'ms' },
      { name: 'A cache hit', ...of('hit'), unit: 'µs' },
    ],
  };
}

/** Every pair is new, to Fieldcast and to V8, which remembers the source that it has compiled. */
export async function timeCompiling(samples) {
  const mapper = mapperWith();
  let variant = 0;
  const newPair = () => {
    const workload = flat(WIDTH, variant++);
    return { pair: pairOf(workload), record: workload.records(1)[0] };
  };
  const milliseconds = async (bench) => {
    const cases = function* () {
      yield { 0: newPair, bench };
    };
    return (await measure(cases, { min_samples: samples, min_cpu_time: 0, warmup_threshold: 0 })).avg / 1e6;
  };

  const { pair: firstPair } = newPair();
  const start = performance.now();
  mapper.compile(...firstPair);
  const first = performance.now() - start;

  for (let n = 0; n < 2 * samples; n++) mapper.compile(...newPair().pair);
  const warm = await milliseconds(({ pair }) => do_not_optimize(mapper.compile(...pair)));
  const used = await milliseconds(({ pair, record }) => do_not_optimize(mapper.compile(...pair).map(record)));
  if (mapper.cache.statistics().hits > 0) throw new Error('A pair that should be new came from the cache.');

  // Hits on different pairs, since the cache has less to do for the one that it gave last.
  const cached = Array.from({ length: 64 }, () => newPair().pair);
  for (const pair of cached) mapper.compile(...pair);
  let turn = 0;
  const hitNext = () => {
    const pair = cached[turn++ & 63];
    return mapper.compile(pair[0], pair[1]);
  };
  const hit = await nanosecondsOf(hitNext, { warmUp: samples / 5000, seconds: samples / 2500 });
  return { first, warm, used, hit: hit / 1000 };
}

// V8 optimises a mapper only after thousands of records, and takes a minute over a thousand mappers.
const ROTATIONS = [
  { label: 'one pair, optimised', pairs: 1, batches: 100, passes: 200 },
  { label: '100 pairs, optimised', pairs: 100, batches: 100, passes: 300 },
  { label: '1,000 pairs, not yet optimised', pairs: 1000, batches: 1000, passes: 3 },
];
const QUICK_ROTATIONS = [{ label: '20 pairs', pairs: 20, batches: 20, passes: 1 }];

async function rotationTable(quick) {
  const rows = [];
  for (const { label, ...rotation } of quick ? QUICK_ROTATIONS : ROTATIONS) {
    const byHand = await fresh('timeRotation', { ...rotation, byHand: true });
    const own = await fresh('timeRotation', rotation);
    rows.push(
      { name: `By hand, ${label}`, value: byHand, unit: 'ns/record' },
      {
        name: `Fieldcast, ${label}`,
        value: own,
        unit: 'ns/record',
        ratio: own / byHand,
        of: 'the time by hand',
      },
    );
  }
  return { title: `Pairs of ${WIDTH} fields in rotation, ${BATCH} records a turn`, rows };
}

/** Nanoseconds a record after `passes` over all batches. Fieldcast looks its mapper up for every batch. */
export async function timeRotation({ pairs, batches, passes, byHand: isByHand }) {
  const mapper = mapperWith({ cache: { max: pairs } });
  const turns = Array.from({ length: pairs }, (_, variant) => flat(WIDTH, variant)).flatMap((workload) => {
    const [from, to] = pairOf(workload);
    const { byHand } = workload;
    const all = workload.records((batches / pairs) * BATCH);
    return Array.from({ length: batches / pairs }, (_, n) => ({
      from,
      to,
      byHand,
      records: all.slice(n * BATCH, (n + 1) * BATCH),
    }));
  });
  const compiled = ({ from, to, records }) => mapper.compile(from, to).mapAll(records);
  const written = ({ byHand, records }) => byHand(records);
  const map = isByHand ? written : compiled;
  if (!isByHand && turns.some((turn) => digestOfRecords(compiled(turn)) !== digestOfRecords(written(turn)))) {
    throw new Error("In rotation, Fieldcast's results differ from those by hand.");
  }

  const pass = () => turns.forEach((turn) => do_not_optimize(map(turn)));
  for (let n = 0; n < passes; n++) pass();
  return (await nanosecondsOf(pass, { warmUp: 0, seconds: passes > 1 ? 0.5 : 0 })) / (batches * BATCH);
}

async function heapTable(pairs) {
  const { early, late } = await fresh('measureHeap', pairs);
  return {
    title: `Heap, with distinct pairs of ${HEAP_WIDTH} fields going through a cache of ${CACHE_SIZE}`,
    rows: [
      { name: `After ${count(pairs / 10)} pairs`, value: early, unit: 'MiB' },
      {
        name: `After ${count(pairs)} pairs`,
        value: late,
        unit: 'MiB',
        ratio: late / early,
        of: 'the heap before',
      },
    ],
  };
}

// Not `workload.records`, whose generated code would count as a leak.
const sampleOf = ({ model }) =>
  Object.fromEntries(Object.keys(model.types.Source).map((name, n) => [name, ORDER_VALUES[n]]));

export function measureHeap(pairs) {
  const mapper = mapperWith({ cache: { max: CACHE_SIZE } });
  let early;
  for (let variant = 1; variant <= pairs; variant++) {
    const workload = flat(HEAP_WIDTH, variant);
    mapper.compile(...pairOf(workload)).map(sampleOf(workload));
    if (variant === pairs / 10) early = heapMiB();
  }
  const late = heapMiB();
  const { misses } = mapper.cache.statistics();
  if (misses !== pairs) throw new Error(`Only ${misses} of ${pairs} pairs were distinct.`);
  return { early, late };
}
