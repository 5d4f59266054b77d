// xlsx beside ExcelJS's streams and Parquet beside DuckDB, as whole processes: speed and peak memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FIELDCAST, THREADS } from '../measure/commands.mjs';
import { digestOfFile } from '../measure/files.mjs';
import { runProcess } from '../measure/processes.mjs';
import { interleave, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { CSV_TO_PARQUET, FIELDS, makeCsv, PARQUET_TO_CSV } from '../workload/sheet-rows.mjs';

const peer = (name) => fileURLToPath(new URL(`../peers/${name}.mjs`, import.meta.url));

export default async function* ({ quick, folder }) {
  const [size, rounds] = quick ? [5000, 1] : [1_000_000, 3];
  const at = (name) => join(folder, name);
  const saved = (name, text) => (writeFileSync(at(name), text), at(name));
  const model = saved('model.json', JSON.stringify({ types: { Sale: FIELDS } }));
  const pair = ['--no-config', '--model', model, '--from', 'Sale', '--to', 'Sale', '-q'];
  const fieldcast = (input, output) => [FIELDCAST, 'convert', at(input), '-o', at(output), ...pair];
  const exceljs = (input, output, ...more) => [peer('exceljs'), at(input), at(output), ...more];
  const duckdb = (query, input, output) => [
    peer('duckdb'),
    saved(`${output}.sql`, query),
    at(input),
    at(output),
    String(THREADS),
  ];

  await runProcess(duckdb(makeCsv(size), '', 'sales.csv'));
  const digest = await digestOfFile(at('sales.csv'));
  async function checkCsv(...names) {
    for (const name of names)
      if ((await digestOfFile(at(name))) !== digest)
        throw new Error(`${name} differs from the table that went in.`);
  }
  async function race(title, name, theirs, ours) {
    // ExcelJS is too slow to run more than once.
    const runs = await interleave(name === 'ExcelJS' ? 1 : rounds, {
      theirs: () => runProcess(theirs),
      ours: () => runProcess(ours),
    });
    const [time, memory] = ['seconds', 'peakMiB'].map(
      (key) => (who) => summarise(runs[who].map((run) => run[key])),
    );
    const ratio = time('theirs').value / time('ours').value;
    return {
      title: `${title}: ${count(size)} rows of ten cells`,
      rows: [
        { name, ...time('theirs'), unit: 's' },
        { name: 'Fieldcast', ...time('ours'), unit: 's', ratio, of: `${name}'s speed` },
        { name: `${name}, peak memory`, ...memory('theirs'), unit: 'MiB' },
        { name: 'Fieldcast, peak memory', ...memory('ours'), unit: 'MiB' },
      ],
    };
  }

  // Shared strings, as spreadsheet programs write them.
  await runProcess(exceljs('sales.csv', 'shared.xlsx', 'shared'));
  const xlsxIn = await race(
    'xlsx to CSV',
    'ExcelJS',
    exceljs('shared.xlsx', 'theirs.csv'),
    fieldcast('shared.xlsx', 'ours.csv'),
  );
  await checkCsv('theirs.csv', 'ours.csv');
  yield xlsxIn;

  const xlsxOut = await race(
    'CSV to xlsx',
    'ExcelJS',
    exceljs('sales.csv', 'theirs.xlsx'),
    fieldcast('sales.csv', 'ours.xlsx'),
  );
  await Promise.all(['theirs', 'ours'].map((who) => runProcess(fieldcast(`${who}.xlsx`, `${who}.csv`))));
  await checkCsv('theirs.csv', 'ours.csv');
  yield xlsxOut;

  const parquetOut = await race(
    'CSV to Parquet',
    'DuckDB',
    duckdb(CSV_TO_PARQUET, 'sales.csv', 'theirs.parquet'),
    fieldcast('sales.csv', 'ours.parquet'),
  );
  await runProcess(duckdb(PARQUET_TO_CSV, 'ours.parquet', 'ours.csv'));
  await checkCsv('ours.csv');
  yield parquetOut;

  const parquetIn = await race(
    'Parquet to CSV',
    'DuckDB',
    duckdb(PARQUET_TO_CSV, 'theirs.parquet', 'theirs.csv'),
    fieldcast('theirs.parquet', 'ours.csv'),
  );
  await checkCsv('theirs.csv', 'ours.csv');
  yield parquetIn;
}
