// The main job, which `npm start` runs: legacy orders through a compiled mapper, in memory and as a file.
// Usage: node main-job.mjs [COUNT]
import { createReferenceMapper } from '@fieldcast/harness';
import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import { convertOrders } from './measure/commands.mjs';
import { withTemporaryFolder } from './measure/files.mjs';
import { runProcess } from './measure/processes.mjs';
import { count, figure } from './report/numbers.mjs';
import { mapperWith, pairOf } from './workload/fieldcast.mjs';
import { csvLine } from './workload/orders.mjs';
import { standard } from './workload/standard.mjs';

const SAMPLE_SIZE = 5000;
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

const expected = inMemory();
if (!process.exitCode) await withTemporaryFolder((folder) => asFile(folder, expected));

/** Returns the reference mapper's results for the sample. */
function inMemory() {
  console.log(`In memory: ${count(total)} orders, LegacyOrder -> Order\n`);
  const [compiled, compiling] = timed(() => mapperWith().compile(LegacyOrder, Order));
  const [orders, mapping] = timed(() => compiled.mapAll(legacyOrders));
  showSideBySide(legacyOrders[0], orders[0]);

  const reference = createReferenceMapper();
  const [results, reflecting] = timed(() =>
    sample.map((n) => reference.map(LegacyOrder, Order, legacyOrders[n])),
  );
  const gain = reflecting / sampleSize / (mapping / total);
  console.log(`\n  Compiled from the field names in ${figure(compiling * 1000)} ms.`);
  console.log(`  Compiled mapper   ${speed(total, mapping)}, ${figure(gain)}× as fast`);
  console.log(`  Reference mapper  ${speed(sampleSize, reflecting)}`);
  checkSample(orders, results);
  return results;
}

async function asFile(folder, results) {
  const [input, output] = ['legacy-orders.csv', 'orders.csv'];
  writeCsv(join(folder, input), legacyOrders);
  console.log(
    `\nAs a file: the same orders in ${figure(statSync(join(folder, input)).size / 1e6)} MB of CSV\n`,
  );
  console.log(`  fieldcast convert ${input} --model model.json --from LegacyOrder --to Order -o ${output}\n`);
  const { seconds, peakMiB } = await runProcess(convertOrders(input, '-o', output), { cwd: folder });

  // No order holds a line break, so lines are records.
  const lines = readFileSync(join(folder, output), 'utf8').split('\n').slice(1, -1);
  console.log(`  before  ${csvLine(Object.values(legacyOrders[0]))}\n  after   ${lines[0]}\n`);
  console.log(`  Whole process     ${speed(total, seconds)}, in ${count(peakMiB)} MiB`);
  checkSample(
    lines,
    results.map((order) => csvLine(Object.values(order))),
  );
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

function timed(work) {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

function speed(records, seconds) {
  return `${count(records / seconds).padStart(10)} records/s (${count(records)} in ${figure(seconds)} s)`;
}
