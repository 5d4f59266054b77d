// `mapAll` on records in memory, beside hand-written code and other mappers.
import { digestOfRecords, nanosecondsOf } from '../measure/in-memory.mjs';
import { inFreshProcess } from '../measure/processes.mjs';
import { interleave, median, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { mapperWith, pairOf } from '../workload/fieldcast.mjs';
import { flat } from '../workload/flat.mjs';
import { nested } from '../workload/nested.mjs';
import { people } from '../workload/people.mjs';
import { standard } from '../workload/standard.mjs';
import { trips } from '../workload/trips.mjs';

const fieldcast = (options) => (workload) => mapperWith(options).compile(...pairOf(workload)).mapAll;
const peer = (file) => async () => (await import(`../peers/${file}.mjs`)).mapOrders;

// `load` gives a function from records to records. The closer the race, the more `rounds`. A slow contender
// maps only a `share` of the records, which spares it garbage collection too.
const BESIDE_HAND = {
  'By hand': { load: (workload) => workload.byHand, rounds: 11 },
  Fieldcast: { load: fieldcast({}), rounds: 11 },
};
const CONTENDERS = {
  ...BESIDE_HAND,
  'Fieldcast, inlined': { load: fieldcast({ conversions: 'inline' }), rounds: 3 },
  'Fieldcast, interpreted': { load: fieldcast({ backend: 'interpreted' }), share: 0.1 },
};
const PEERS = {
  zod: { load: peer('zod'), rounds: 3 },
  Deepkit: { load: peer('deepkit') },
  AutoMapper: { load: peer('automapper') },
  'class-transformer': { load: peer('class-transformer'), share: 0.1 },
};

// V8 takes longer to optimise the mapper of a wide type.
const RACES = [
  {
    title: 'Standard orders, 12 fields',
    workload: standard,
    size: 100_000,
    field: { ...CONTENDERS, ...PEERS },
  },
  { title: 'Wide records, 200 fields', workload: flat(200), size: 10_000, warmUp: 1, field: CONTENDERS },
  { title: 'Nested invoices', workload: nested, size: 50_000, field: CONTENDERS },
  { title: 'Trips', workload: trips, size: 100_000, field: BESIDE_HAND },
  { title: 'People', workload: people, size: 100_000, field: BESIDE_HAND },
];

export default async function* ({ quick }) {
  for (const [race, { title, workload, size: fullSize, warmUp = 0.3, field }] of RACES.entries()) {
    const timing = quick ? { warmUp: 0, seconds: 0.01 } : { warmUp, seconds: 0.4 };
    const size = quick ? fullSize / 100 : fullSize;
    const expected = workload.byHand(workload.records(size));
    const entrants = Object.entries(field).map(([name, { share = 1 }]) => {
      const records = size * share;
      const digest = digestOfRecords(expected.slice(0, records));
      return [
        name,
        () => inFreshProcess(import.meta.url, 'timeOne', { race, name, records, digest, timing }),
      ];
    });

    const rounds = Object.fromEntries(Object.entries(field).map(([name, { rounds = 1 }]) => [name, rounds]));
    const times = await interleave(quick ? 1 : rounds, Object.fromEntries(entrants));
    yield {
      title: `${title}: ${count(size)} records`,
      rows: Object.keys(field).map((name) => rowOf(name, times)),
    };
  }
}

function rowOf(name, times) {
  const time = median(times[name]);
  const row = { name, ...summarise(times[name]), unit: 'ns/record', perSecond: 1e9 / time };
  if (name === 'By hand') return row;
  if (name === 'Fieldcast') return { ...row, ratio: time / median(times['By hand']), of: 'the time by hand' };
  return { ...row, ratio: time / median(times.Fieldcast), of: "Fieldcast's time" };
}

/** Nanoseconds a record, for one contender whose results have the expected digest. */
export async function timeOne({ race, name, records, digest, timing }) {
  const { title, workload, field } = RACES[race];
  const mapAll = await field[name].load(workload);
  const input = workload.records(records);
  if (digestOfRecords(mapAll(input)) !== digest) {
    throw new Error(`${title}: the results of ${name} differ from those by hand.`);
  }
  return (await nanosecondsOf(() => mapAll(input), timing)) / records;
}
