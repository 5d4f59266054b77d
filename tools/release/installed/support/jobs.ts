import { spawn } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run, runScript, staged } from './stage';

const workload = (name: string) => staged('source/tools/bench/workload', name);

export const bin = (folder: string, name = 'fieldcast') => join(folder, 'node_modules/.bin', name);

/** Needs `createMapper`, `schema` and `dates` in scope, and prints MAR. */
export const DATE_TO_MONTH = `
  const A = schema('A', { paid_date_yyyy_MM_dd: 'int32' });
  const B = schema('B', { paid_date_MonthNameALLCAPS: 'string' });
  const paid = createMapper({ rules: [dates()] }).compile(A, B).map({ paid_date_yyyy_MM_dd: 20240315 });
  console.log(paid.paid_date_MonthNameALLCAPS);`;

export const ORDER_PAIR = ['--model', 'model.json', '--from', 'LegacyOrder', '--to', 'Order'];

/** Writes model.json, orders.csv and, with the benchmark's hand-written mapper, expected.csv. */
export function writeOrders(folder: string, count: number) {
  cpSync(workload('model.json'), join(folder, 'model.json'));
  runScript(
    folder,
    'write-orders.mjs',
    `import { writeFileSync } from 'node:fs';
     import { mapOrder } from '${pathToFileURL(workload('by-hand.mjs'))}';
     import { csvLine, orders } from '${pathToFileURL(workload('orders.mjs'))}';
     const csv = (all) => [Object.keys(all[0]), ...all.map(Object.values)].map((row) => csvLine(row) + '\\n').join('');
     const all = [...orders(${count})];
     writeFileSync('orders.csv', csv(all));
     writeFileSync('expected.csv', csv(all.map(mapOrder)));`,
  );
}

/** Runs `fieldcast` as npm installed it. */
const commandIn = (folder: string) => (args: string[]) => run(folder, bin(folder), args);

/** Writes the orders again and again: until a second thread has started, or for minutes, and then some more. */
const FEED = `
  rows() { tail -n +2 orders.csv; echo >>rounds.log; }
  exec >orders.pipe
  head -n 1 orders.csv
  for n in $(seq 1000); do rows; grep -qv '^0$' threads.log && break; sleep 0.05; done
  for n in $(seq 20); do rows; done`;

/** The main job by way of a file of this extension. */
export function expectJobThrough(extension: string, folder: string, fieldcast = commandIn(folder)) {
  writeOrders(folder, 100);
  fieldcast(['convert', 'orders.csv', ...ORDER_PAIR, '-o', `between.${extension}`]);
  const unchanged = ['--model', 'model.json', '--from', 'Order', '--to', 'Order', '--output-format', 'csv'];
  expect(fieldcast(['convert', `between.${extension}`, ...unchanged])).toBe(
    readFileSync(join(folder, 'expected.csv'), 'utf8').trim(),
  );
}

/** The main job, on threads. It reads a pipe, since a file may be finished before a thread is ready. */
export function expectMainJobOnThreads(folder: string, fieldcast = commandIn(folder)) {
  writeOrders(folder, 5_000);
  // Every thread that loads the project runs the config.
  writeFileSync(
    join(folder, 'threads.cjs'),
    `require('node:fs').appendFileSync(__dirname + '/threads.log', require('node:worker_threads').threadId + '\\n');`,
  );
  run(folder, 'sh', ['-c', 'rm -f orders.pipe *.log && mkfifo orders.pipe']);
  const feeder = spawn('sh', ['-c', FEED], { cwd: folder, stdio: 'ignore' });
  const flags = ['--config', 'threads.cjs', '--threads', '2', '--input-format', 'csv', '-o', 'out.csv'];
  try {
    fieldcast(['convert', 'orders.pipe', ...ORDER_PAIR, ...flags]);
  } finally {
    feeder.kill();
  }

  const [actual, once, log, rounds] = ['out.csv', 'expected.csv', 'threads.log', 'rounds.log'].map((name) =>
    readFileSync(join(folder, name), 'utf8'),
  );
  rmSync(join(folder, 'out.csv'));
  expect(actual === once + once.slice(once.indexOf('\n') + 1).repeat(rounds.length - 1)).toBe(true);
  expect(new Set(log.trim().split('\n')).size).toBeGreaterThan(1);
}

/** Compiles TypeScript files, and the declarations that they import, with the strictest settings. */
export function compileTypeScript(folder: string, ...files: string[]) {
  const modules = staged('source/node_modules');
  const flags = [
    '--strict',
    '--declaration',
    '--module',
    'node20',
    '--types',
    'node',
    '--typeRoots',
    join(modules, '@types'),
  ];
  run(folder, join(modules, '.bin/tsc'), [...flags, ...files]);
}

/** Generates the order pair ahead of time, then compiles and runs the module. */
export function expectGeneratedModuleToRun(folder: string) {
  writeOrders(folder, 1);
  run(folder, bin(folder), ['generate', ...ORDER_PAIR, '-o', 'generated.mts']);
  compileTypeScript(folder, 'generated.mts');
  runScript(
    folder,
    'use-generated.mjs',
    `import assert from 'node:assert/strict';
     import { mapOrder } from '${pathToFileURL(workload('by-hand.mjs'))}';
     import { orders } from '${pathToFileURL(workload('orders.mjs'))}';
     import { mapAll } from './generated.mjs';
     assert.deepEqual(mapAll([...orders(100)]), [...orders(100)].map(mapOrder));`,
  );
}

export const copiesOfCore = (folder: string): string[] =>
  run(folder, 'find', ['node_modules', '-path', '*/@fieldcast/core/package.json']).split('\n');
