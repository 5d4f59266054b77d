// What `fieldcast convert` needs whatever the input's size: peak memory, and the time to start.
import { createReadStream, createWriteStream, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { convertOrders } from '../measure/commands.mjs';
import { digestOf, digestOfFile, writeOrders } from '../measure/files.mjs';
import { runProcess } from '../measure/processes.mjs';
import { interleave, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { mapOrder } from '../workload/by-hand.mjs';
import { csvLine, orders } from '../workload/orders.mjs';
import { standard } from '../workload/standard.mjs';

const SLOW_READER_BYTES_PER_SECOND = 25e6;

export default async function* ({ quick, folder }) {
  yield await startUpTable(folder, quick ? 2 : 21);
  yield await memoryTable(folder, quick ? 10_000 : 3_000_000);
}

async function* slowly(chunks) {
  let [start, bytes] = [undefined, 0];
  for await (const chunk of chunks) {
    start ??= performance.now();
    yield chunk;
    bytes += chunk.length;
    const ahead = start + (bytes / SLOW_READER_BYTES_PER_SECOND) * 1000 - performance.now();
    if (ahead > 0) await sleep(ahead);
  }
}

async function memoryTable(folder, size) {
  const [csv, long, output] = [
    await writeOrders(folder, size, 'csv'),
    join(folder, 'long.csv'),
    join(folder, 'converted.csv'),
  ];
  const rowBytes = () => statSync(output).size - headingOf('Order').length;
  const usual = await runProcess(convertOrders(csv, '-o', output));
  const usualBytes = rowBytes();

  const slow = await runProcess(convertOrders(csv), { read: (stdout) => digestOf(slowly(stdout)) });
  if (slow.output !== (await digestOfFile(output)))
    throw new Error('The slow reader got other bytes than the file.');

  await pipeline(tenTimes(csv), createWriteStream(long));
  const tenfold = await runProcess(convertOrders(long, '-o', output));
  if (rowBytes() !== 10 * usualBytes)
    throw new Error('Ten times the rows did not give ten times the output.');

  const beside = ({ peakMiB }) => ({ value: peakMiB, ratio: peakMiB / usual.peakMiB, of: 'the first' });
  const rows = [
    { name: `${count(size)} rows`, value: usual.peakMiB },
    { name: 'The same, to a slow reader', ...beside(slow) },
    { name: `${count(10 * size)} rows`, ...beside(tenfold) },
  ];
  return {
    title: 'Peak resident memory: standard orders',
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
      },
    ],
  };
}
