// `fieldcast convert` as a whole process: speed beside DuckDB, peak memory and start-up.
import { createReadStream, createWriteStream, readFileSync, rmSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { convertOrders } from '../measure/commands.mjs';
import { digestOf, raceToFile, writeOrders } from '../measure/files.mjs';
import { runProcess } from '../measure/processes.mjs';
import { interleave, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { mapOrder } from '../workload/by-hand.mjs';
import { csvLine, orders } from '../workload/orders.mjs';
import { standard } from '../workload/standard.mjs';

// What `fieldcast convert` takes by default.
const THREADS = Math.min(availableParallelism(), 4);
const MEMORY_AIM = 250;
const SLOW_READER_BYTES_PER_SECOND = 25e6;
const BY_HAND = 'JSON.parse, by hand, stringify';

const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const duckdb = (query, input, output, threads) => [
  inBench('peers/duckdb.mjs'),
  inBench(`workload/${query}`),
  input,
  output,
  String(threads),
];
const fieldcast = (input, output, threads) =>
  convertOrders(input, '-o', output, '--threads', String(threads));

export default async function* ({ quick, folder }) {
  const [size, rounds] = quick ? [10_000, 1] : [3_000_000, 3];
  const [csv, ndjson] = await Promise.all(
    ['csv', 'ndjson'].map((format) => writeOrders(folder, size, format)),
  );
  const title = (format) => `${format} to ${format}: ${count(size)} rows, ${THREADS} threads`;
  const timeOf = (race, name) => ({
    name,
    ...race[name].seconds,
    unit: 's',
    perSecond: size / race[name].seconds.value,
  });
  const gain = (race, name, peer) => race[peer].seconds.value / race[name].seconds.value;

  let output = join(folder, 'converted.csv');
  const csvRace = await raceToFile(
    {
      DuckDB: duckdb('duckdb.sql', csv, output, THREADS),
      Fieldcast: fieldcast(csv, output, THREADS),
      'Fieldcast, one thread': fieldcast(csv, output, 1),
    },
    { output, rounds },
  );
  const besideDuckDb = (race, name) => ({
    ...timeOf(race, name),
    ratio: gain(race, name, 'DuckDB'),
    of: "DuckDB's speed",
  });
  yield {
    title: title('CSV'),
    rows: [
      timeOf(csvRace, 'DuckDB'),
      { ...besideDuckDb(csvRace, 'Fieldcast'), atLeast: 2 },
      besideDuckDb(csvRace, 'Fieldcast, one thread'),
    ],
  };

  output = join(folder, 'converted.ndjson');
  const jsonRace = await raceToFile(
    {
      DuckDB: duckdb('duckdb-ndjson.sql', ndjson, output, THREADS),
      Fieldcast: fieldcast(ndjson, output, THREADS),
      [BY_HAND]: [inBench('peers/json-by-hand.mjs'), ndjson, output],
    },
    // The hand-written converter is too slow to run more often.
    { output, rounds: { DuckDB: rounds, Fieldcast: rounds, [BY_HAND]: 1 } },
  );
  rmSync(ndjson);
  yield {
    title: title('NDJSON'),
    rows: [
      timeOf(jsonRace, 'DuckDB'),
      { ...besideDuckDb(jsonRace, 'Fieldcast'), atLeast: 1 },
      {
        ...timeOf(jsonRace, BY_HAND),
        ratio: gain(jsonRace, 'Fieldcast', BY_HAND),
        of: "Fieldcast's time",
        atLeast: 4,
      },
    ],
  };

  yield await memoryTable({ folder, csv, size, csvRace, jsonRace });
  yield await startUpTable(folder, quick ? 2 : 21);
}

async function memoryTable({ folder, csv, size, csvRace, jsonRace }) {
  let outputBytes = 0;
  async function* slowly(chunks) {
    let start;
    for await (const chunk of chunks) {
      start ??= performance.now();
      yield chunk;
      outputBytes += chunk.length;
      const ahead = start + (outputBytes / SLOW_READER_BYTES_PER_SECOND) * 1000 - performance.now();
      if (ahead > 0) await sleep(ahead);
    }
  }
  const slow = await runProcess(convertOrders(csv), { read: (stdout) => digestOf(slowly(stdout)) });
  if (slow.output !== csvRace.DuckDB.digest)
    throw new Error("The slow reader got other bytes than DuckDB's.");

  const [long, output] = [join(folder, 'long.csv'), join(folder, 'long-converted.csv')];
  await pipeline(tenTimes(csv), createWriteStream(long));
  const tenfold = await runProcess(fieldcast(long, output, THREADS));
  const heading = headingOf('Order').length;
  if (statSync(output).size - heading !== 10 * (outputBytes - heading)) {
    throw new Error('Ten times the rows did not give ten times the output.');
  }
  for (const file of [long, output]) rmSync(file);

  const usual = csvRace.Fieldcast.peakMiB;
  const rows = [
    { name: 'DuckDB, CSV', ...csvRace.DuckDB.peakMiB },
    { name: 'DuckDB, NDJSON', ...jsonRace.DuckDB.peakMiB },
    { name: 'Fieldcast, CSV', ...usual, under: MEMORY_AIM },
    { name: 'Fieldcast, NDJSON', ...jsonRace.Fieldcast.peakMiB, under: MEMORY_AIM },
    { name: 'Fieldcast, CSV to a slow reader', value: slow.peakMiB, under: MEMORY_AIM },
    {
      name: `Fieldcast, CSV of ${count(10 * size)} rows`,
      value: tenfold.peakMiB,
      ratio: tenfold.peakMiB / usual.value,
      of: `that at ${count(size)}`,
      atMost: 1.25,
    },
  ];
  return {
    title: `Peak resident memory: ${count(size)} rows`,
    rows: rows.map((row) => ({ ...row, unit: 'MiB' })),
  };
}

const headingOf = (type) => `${csvLine(Object.keys(standard.model.types[type]))}\n`;

async function* tenTimes(csv) {
  for (let copy = 0; copy < 10; copy++) {
    yield* createReadStream(csv, { start: copy && headingOf('LegacyOrder').length, highWaterMark: 1 << 22 });
  }
}

async function startUpTable(folder, rounds) {
  const [input, output] = [await writeOrders(folder, 10, 'csv'), join(folder, 'ten.csv')];
  const convert = convertOrders(input, '-o', output);
  await runProcess(convert);
  const lines = Array.from(orders(10), (order) => `${csvLine(Object.values(mapOrder(order)))}\n`);
  if (readFileSync(output, 'utf8') !== headingOf('Order') + lines.join('')) {
    throw new Error('The ten converted rows differ from those by hand.');
  }

  const timed = (args) => async () => (await runProcess(args, { peak: false })).seconds * 1000;
  const times = await interleave(rounds, { node: timed(['-e', '0']), own: timed(convert) });
  const [node, own] = [summarise(times.node), summarise(times.own)];
  return {
    title: 'Start-up',
    rows: [
      { name: 'node -e 0', ...node, unit: 'ms' },
      {
        name: 'Fieldcast, CSV of 10 rows',
        ...own,
        unit: 'ms',
        ratio: own.value / node.value,
        of: "Node's time",
        under: 3,
      },
    ],
  };
}
