// The main job, which `npm start` runs: legacy orders through a compiled mapper, in memory and as a file.
// Usage: node main-job.mjs [COUNT]
import { createReferenceMapper } from '@fieldcast/harness';
import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import { convertOrders, ordersInDuckDb } from './measure/commands.mjs';
import { withTemporaryFolder } from './measure/files.mjs';
import { digestOfRecords } from './measure/in-memory.mjs';
import { inFreshProcess, runProcess } from './measure/processes.mjs';
import { count, figure } from './report/numbers.mjs';
import { mapperWith, pairOf } from './workload/fieldcast.mjs';
import { csvLine } from './workload/orders.mjs';
import { standard } from './workload/standard.mjs';

const SAMPLE_SIZE = 5000;
const RACE_SIZE = 100_000;
const RACE_TIMING = { warmUp: 0.3, seconds: 0.3 };
const MEMORY_SUITE = new URL('suites/memory.mjs', import.meta.url);
const LINES_PER_WRITE = 10_000;

const total = Number(process.argv[2] ?? 1_000_000);
if (!Number.isSafeInteger(total) || total < 1) {
  console.error(`The count of orders must be a whole number from 1, not "${process.argv[2]}".`);
  process.exit(2);
}

const [LegacyOrder, Order] = pairOf(standard);
const legacyOrders = standard.records(total);
const sampleSize = Math.min(total, SAMPLE_SIZE);
const sample = Array.from({ length: sampleSize }, (_, n) => Math.floor((n * total) / sampleSize));

const expected = await inMemory();
if (!process.exitCode) await withTemporaryFolder((folder) => asFile(folder, expected));

/** Returns the reference mapper's results for the sample. */
async function inMemory() {
  console.log(`In memory: ${count(total)} orders, LegacyOrder -> Order\n`);
  const start = performance.now();
  const compiled = mapperWith().compile(LegacyOrder, Order);
  const compiling = performance.now() - start;
  const orders = compiled.mapAll(legacyOrders);
  showSideBySide(legacyOrders[0], orders[0]);
  console.log(`\n  Compiled from the field names in ${figure(compiling)} ms.`);

  const reference = createReferenceMapper();
  const results = sample.map((n) => reference.map(LegacyOrder, Order, legacyOrders[n]));
  checkSample(orders, results);
  if (!process.exitCode) await raceInMemory(orders.slice(0, RACE_SIZE));
  return results;
}

async function raceInMemory(orders) {
  const settings = { race: 0, records: orders.length, digest: digestOfRecords(orders), timing: RACE_TIMING };
  const seconds = {};
  for (const name of ['Fieldcast', 'By hand', 'zod'])
    seconds[name] = (await inFreshProcess(MEMORY_SUITE, 'timeOne', { ...settings, name })) / 1e9;
  console.log(`\n  Once warm, on ${count(orders.length)} of them, with equal results:`);
  for (const name in seconds) console.log(standing(name, 1, seconds));
}

async function asFile(folder, results) {
  const [input, output, peerOutput] = ['legacy-orders.csv', 'orders.csv', 'peer.csv'];
  writeCsv(join(folder, input), legacyOrders);
  console.log(
    `\nAs a file: the same orders in ${figure(statSync(join(folder, input)).size / 1e6)} MB of CSV\n`,
  );
  console.log(`  fieldcast convert ${input} --model model.json --from LegacyOrder --to Order -o ${output}\n`);
  const runs = {
    Fieldcast: await runProcess(convertOrders(input, '-o', output), { cwd: folder }),
    DuckDB: await runProcess(ordersInDuckDb(input, peerOutput), { cwd: folder }),
  };

  // No order holds a line break, so lines are records.
  const converted = readFileSync(join(folder, output));
  const lines = converted.toString().split('\n').slice(1, -1);
  console.log(`  before  ${csvLine(Object.values(legacyOrders[0]))}\n  after   ${lines[0]}\n`);
  checkSample(
    lines,
    results.map((order) => csvLine(Object.values(order))),
  );
  if (!converted.equals(readFileSync(join(folder, peerOutput)))) return fail('DuckDB wrote other bytes.');
  console.log('\n  Whole process, run once, with equal bytes:');
  const seconds = { Fieldcast: runs.Fieldcast.seconds, DuckDB: runs.DuckDB.seconds };
  for (const name in runs) console.log(`${standing(name, total, seconds)}, ${count(runs[name].peakMiB)} MiB`);
}

/** `seconds` has each contender's time for so many records. */
function standing(name, records, seconds) {
  const ratio =
    name === 'Fieldcast' ? '' : `, ${figure(seconds[name] / seconds.Fieldcast)}× Fieldcast's time`;
  return `  ${name.padEnd(10)}${count(records / seconds[name]).padStart(11)} records/s${ratio}`;
}

function checkSample(all, wanted) {
  if (all.length !== total) return fail(`${count(total)} orders went in, and ${count(all.length)} came out.`);
  const at = sample.findIndex((index, n) => !isDeepStrictEqual(all[index], wanted[n]));
  if (at < 0) return console.log(`  All ${count(sampleSize)} sampled orders equal the reference mapper's.`);
  fail(
    `Order ${sample[at] + 1} differs.\nFieldcast: ${inspect(all[sample[at]])}\nReference: ${inspect(wanted[at])}`,
  );
}

function fail(message) {
  console.error(`\n${message}`);
  process.exitCode = 1;
}

/** The two types list their fields in the same order. */
function showSideBySide(before, after) {
  const cells = (record) =>
    Object.entries(record).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const [left, right] = [
    ['before', ...cells(before)],
    ['after', ...cells(after)],
  ];
  const width = Math.max(...left.map((cell) => cell.length));
  left.forEach((cell, n) => console.log(`  ${cell.padEnd(width)}  ${n ? '->' : '  '}  ${right[n]}`));
}

function writeCsv(path, records) {
  appendFileSync(path, `${csvLine(Object.keys(records[0]))}\n`);
  for (let start = 0; start < records.length; start += LINES_PER_WRITE) {
    const lines = records
      .slice(start, start + LINES_PER_WRITE)
      .map((record) => csvLine(Object.values(record)));
    // Flushed, so that the disk is not still busy with it while the command is timed.
    appendFileSync(path, `${lines.join('\n')}\n`, { flush: start + LINES_PER_WRITE >= records.length });
  }
}
