// A pair with renames and formulas beside its hand-written twin, in memory and on a file.
import { createMapper, loadModel } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FIELDCAST } from '../measure/commands.mjs';
import { raceToFile } from '../measure/files.mjs';
import { digestOfRecords, nanosecondsOf } from '../measure/in-memory.mjs';
import { inFreshProcess } from '../measure/processes.mjs';
import { interleave, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { mapSales } from '../workload/sales-by-hand.mjs';
import { fields, model, sales } from '../workload/sales.mjs';

const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function compiled() {
  const types = loadModel(model);
  return createMapper({ rules: [formulas()] }).compile(types.type('Sale'), types.type('Receipt'), { fields })
    .mapAll;
}

const CONTENDERS = { 'By hand': () => mapSales, Fieldcast: compiled };

export default async function* ({ quick, folder }) {
  checkTwin();
  yield await inMemory(quick);
  yield await onFile(quick, folder);
}

/** The twin must be as exact and as strict, also on values that the timed records do not have. */
function checkTwin() {
  const [sale] = sales(1);
  const values = [
    '0',
    '-0.005',
    '7',
    '007.5',
    '12345678901234567890.125',
    '0.1234567890123456789',
    '1.',
    '',
    '1e3',
    5,
    null,
  ];
  const outcomeOf = (mapAll, record) => {
    try {
      return JSON.stringify(mapAll([record]));
    } catch {
      return 'an error';
    }
  };
  const mapAll = compiled();
  for (const record of values.flatMap((net) => values.map((rate) => ({ ...sale, net, rate })))) {
    if (outcomeOf(mapAll, record) !== outcomeOf(mapSales, record))
      throw new Error(`Fieldcast and its twin differ on ${JSON.stringify(record)}.`);
  }
}

async function inMemory(quick) {
  const records = quick ? 1000 : 100_000;
  const timing = quick ? { warmUp: 0, seconds: 0.01 } : { warmUp: 0.3, seconds: 0.5 };
  const digest = digestOfRecords(mapSales([...sales(records)]));
  const entrants = Object.keys(CONTENDERS).map((name) => [
    name,
    () => inFreshProcess(import.meta.url, 'timeOne', { name, records, digest, timing }),
  ]);
  const times = await interleave(quick ? 1 : 5, Object.fromEntries(entrants));
  const [byHand, fieldcast] = Object.keys(CONTENDERS).map((name) => {
    const time = summarise(times[name]);
    return { name, ...time, unit: 'ns/record', perSecond: 1e9 / time.value };
  });
  return {
    title: `Four renames and four formulas: ${count(records)} records in memory`,
    rows: [byHand, { ...fieldcast, ratio: fieldcast.value / byHand.value, of: 'the time by hand' }],
  };
}

/** Nanoseconds a record, for one contender whose results have the expected digest. */
export async function timeOne({ name, records, digest, timing }) {
  const [mapAll, input] = [CONTENDERS[name](), [...sales(records)]];
  if (digestOfRecords(mapAll(input)) !== digest)
    throw new Error(`The results of ${name} differ from those by hand.`);
  return (await nanosecondsOf(() => mapAll(input), timing)) / records;
}

async function onFile(quick, folder) {
  const [size, rounds] = quick ? [10_000, 1] : [600_000, 3];
  const [input, output, config] = ['sales.csv', 'receipts.csv', 'config.json'].map((name) =>
    join(folder, name),
  );
  writeSales(input, size);
  writeFileSync(join(folder, 'model.json'), JSON.stringify(model));
  writeFileSync(
    config,
    JSON.stringify({ model: 'model.json', pairs: [{ from: 'Sale', to: 'Receipt', fields }] }),
  );

  const pair = ['--config', config, '--from', 'Sale', '--to', 'Receipt'];
  const race = await raceToFile(
    {
      'By hand': [inBench('peers/sales-csv-by-hand.mjs'), input, output],
      DuckDB: [inBench('peers/duckdb.mjs'), inBench('workload/sales.sql'), input, output, '1'],
      Fieldcast: [FIELDCAST, 'convert', input, ...pair, '-q', '-o', output, '--threads', '1'],
    },
    { output, rounds },
  );
  const rows = Object.entries(race).map(([name, { seconds }]) => ({
    name,
    ...seconds,
    unit: 's',
    perSecond: size / seconds.value,
    ...(name !== 'By hand' && {
      ratio: seconds.value / race['By hand'].seconds.value,
      of: 'the time by hand',
    }),
  }));
  return { title: `The same pair, CSV to CSV: ${count(size)} rows, one thread`, rows };
}

function writeSales(path, size) {
  const file = openSync(path, 'w');
  let text = `${Object.keys(model.types.Sale)}\n`;
  for (const sale of sales(size)) {
    text += `${Object.values(sale)}\n`;
    if (text.length < 1 << 20) continue;
    writeFileSync(file, text);
    text = '';
  }
  writeFileSync(file, text);
  fsyncSync(file);
  closeSync(file);
}
