// `fieldcast-harness compare` as a whole process: time beside `fieldcast convert`, and peak memory.
import { closeSync, fsyncSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertOrders, HARNESS, ORDER_PAIR } from '../measure/commands.mjs';
import { writeOrders } from '../measure/files.mjs';
import { runProcess } from '../measure/processes.mjs';
import { interleave, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { mapOrder } from '../workload/by-hand.mjs';
import { csvLine, orders } from '../workload/orders.mjs';
import { standard } from '../workload/standard.mjs';

const ROWS_PER_BLOCK = 10_000;
const PLANTED_EVERY = 1000;

const quoteAll = (values) =>
  values.map((value) => (value === null ? '' : `"${String(value).replaceAll('"', '""')}"`)).join(',');

const SPELLINGS = {
  same: (values) => `${csvLine(values)}\n`,
  other: (values) => `${quoteAll(values.toReversed())}\r\n`,
};

export default async function* ({ quick, folder }) {
  const [size, rounds] = quick ? [20_000, 1] : [3_000_000, 3];
  const input = await writeOrders(folder, size, 'csv');
  const files = writeLegacyFiles(folder, size);
  const output = join(folder, 'converted.csv');
  const compare =
    (legacy, differences, ...flags) =>
    () =>
      runCompare([input, '--legacy', legacy, ...flags], size, differences);

  const byPosition = {
    'By position, equal': compare(files.same, 0),
    'By position, CRLF, all quoted, columns reversed': compare(files.respelled, 0),
    'By position, 1 record in 1,000 differs': compare(files.planted, size / PLANTED_EVERY),
  };
  const byKey = {
    'By key, in reverse order, 1 record in 1,000 differs': compare(
      files.reversed,
      size / PLANTED_EVERY,
      '--key',
      'orderId',
    ),
  };
  const convert = () =>
    runProcess(convertOrders(input, '-o', output)).finally(() => rmSync(output, { force: true }));
  const runs = await interleave(rounds, { convert, ...byPosition, ...byKey });
  const names = Object.keys({ ...byPosition, ...byKey });

  const timeOf = (name) => {
    const seconds = summarise(runs[name].map((run) => run.seconds));
    return { name, ...seconds, unit: 's', perSecond: size / seconds.value };
  };
  const besideConvert = (name) => ({
    ...timeOf(name),
    ratio: timeOf(name).value / timeOf('convert').value,
    of: 'the time of convert',
  });
  yield { title: `Time: ${count(size)} CSV records`, rows: [timeOf('convert'), ...names.map(besideConvert)] };
  yield {
    title: `Peak resident memory: ${count(size)} CSV records`,
    rows: names.map((name) => ({
      name,
      ...summarise(runs[name].map((run) => run.peakMiB)),
      unit: 'MiB',
    })),
  };
}

/** A run only counts if it compared every record and found just what was planted. */
async function runCompare(args, size, planted) {
  const run = await runProcess([HARNESS, 'compare', ...args, ...ORDER_PAIR, '--no-fixes', '--json', '-q'], {
    exitCode: planted ? 1 : 0,
  });
  const [{ records, differences }] = JSON.parse(run.output).comparisons;
  if (records.compared !== size || differences.new !== planted) {
    throw new Error(
      `compare ${args.join(' ')} found ${differences.new} differences in ${records.compared} records.`,
    );
  }
  return run;
}

/** The hand-written mapper plays the legacy system. */
function writeLegacyFiles(folder, size) {
  const names = ['same', 'respelled', 'planted', 'reversed'];
  const paths = Object.fromEntries(names.map((name) => [name, join(folder, `legacy-${name}.csv`)]));
  const files = Object.fromEntries(names.map((name) => [name, openSync(paths[name], 'w')]));
  const header = Object.keys(standard.model.types[standard.to]);
  for (const name of names)
    writeFileSync(files[name], SPELLINGS[name === 'respelled' ? 'other' : 'same'](header));

  const source = orders(size);
  const held = [];
  for (let done = 0; done < size; done += ROWS_PER_BLOCK) {
    const block = Array.from({ length: ROWS_PER_BLOCK }, () => mapOrder(source.next().value));
    const same = block.map((order) => SPELLINGS.same(Object.values(order)));
    const planted = block.map((order, at) =>
      at % PLANTED_EVERY
        ? same[at]
        : SPELLINGS.same(Object.values({ ...order, quantity: order.quantity + 1 })),
    );
    writeFileSync(files.same, same.join(''));
    writeFileSync(files.respelled, block.map((order) => SPELLINGS.other(Object.values(order))).join(''));
    writeFileSync(files.planted, planted.join(''));
    held.push(Buffer.from(planted.reverse().join('')));
  }
  // Last record first, so that few records are near their partners.
  for (const bytes of held.reverse()) writeFileSync(files.reversed, bytes);
  for (const file of Object.values(files)) {
    fsyncSync(file);
    closeSync(file);
  }
  return paths;
}
