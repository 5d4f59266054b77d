import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { runBatch } from '../src/run-batch';
import { runLocally } from '../src/run-locally';
import { folder, job } from './folder';

// For runs that crash or use threads.
const DIST = join(__dirname, '../dist/index.js');

const model = (target = 'int32') => ({
  types: { A: { id: 'string' }, B: { id: target }, C: { id: 'string' } },
});
const JOBS = [job('a.csv', 'out/a.ndjson'), job('b.csv', 'out/b.csv', { to: 'C', rejects: 'bad/b.ndjson' })];

function batch(files = {}) {
  const manifest = { model: 'model.json', jobs: JOBS };
  const here = folder({
    'model.json': model(),
    'a.csv': 'id\n1\n2\n',
    'b.csv': 'id\nx\n',
    'batch.json': manifest,
    ...files,
  });
  const run = (options = {}) => runBatch(here.path('batch.json'), { run: runLocally(1), ...options });
  const statuses = async (options = {}) => (await run(options)).map(({ status }) => status).join(' ');
  function inProcess(threads, env = {}) {
    const script = `const io = require(${JSON.stringify(DIST)});
      io.runBatch('batch.json', { run: io.runLocally(${threads}) }).then((all) => console.log(JSON.stringify(all)))`;
    const options = { cwd: here.path('.'), env: { ...process.env, ...env }, encoding: 'utf8' } as const;
    return spawnSync(process.execPath, ['-e', script], options);
  }
  return { ...here, run, statuses, inProcess };
}

test('converts every job, makes its folders, and then has nothing to do', async () => {
  const { run, read } = batch();
  const progress = [];
  const first = await run({ onProgress: (step) => progress.push(step) });
  expect([read('out/a.ndjson'), read('out/b.csv')]).toEqual(['{"id":1}\n{"id":2}\n', 'id\nx\n']);
  expect(first[0]).toMatchObject({ number: 1, input: 'a.csv', status: 'converted', read: 2, written: 2 });
  expect(progress.at(-1)).toEqual({ read: 3, bytesRead: 12, totalBytes: 12 });
  expect(await run()).toEqual(first.map((result) => ({ ...result, status: 'up-to-date' })));
});

const withJobs = (jobs) => ({ model: 'model.json', jobs });

test.each([
  ['its input', ({ write }) => write('a.csv', 'id\n1\n23\n')],
  ['its types', ({ write }) => write('model.json', model('int64'))],
  ['its options', ({ write }) => write('batch.json', withJobs([{ ...JOBS[0], null: 'NA' }, JOBS[1]]))],
  [
    'its overrides',
    ({ write }) =>
      write('fieldcast.config.json', { pairs: [{ from: 'A', to: 'B', preserveReferences: true }] }),
  ],
  ['its output', ({ write }) => write('out/a.ndjson', 'edited')],
  ['its output, which is gone', ({ path }) => fs.rmSync(path('out/a.ndjson'))],
])('a job alone is done again after a change to %s', async (_, change) => {
  const here = batch();
  await here.run();
  change(here);
  expect(await here.statuses()).toBe('converted up-to-date');
});

test('an input is redone even if it keeps its size and time', async () => {
  const { path, write, statuses, read } = batch();
  fs.utimesSync(path('a.csv'), 1000, 1000);
  await statuses();
  await new Promise((resolve) => setTimeout(resolve, 20));
  write('a.csv', 'id\n3\n4\n');
  fs.utimesSync(path('a.csv'), 1000, 1000);
  expect([await statuses(), read('out/a.ndjson')]).toEqual(['converted up-to-date', '{"id":3}\n{"id":4}\n']);
  expect(await statuses({ force: true })).toBe('converted converted');
});

test('failed jobs do not stop the others, and are tried again', async () => {
  const jobs = [
    ...JOBS,
    job('missing.csv', 'c.csv'),
    job('b.csv', 'd.csv'),
    job('a.csv', 'e.csv', { to: 'Z' }),
  ];
  const { run, statuses, write } = batch({ 'batch.json': withJobs(jobs) });
  const errors = (await run()).map(({ error }) => error && `${error.name}: ${error.message}`);
  expect(errors).toEqual([
    undefined,
    undefined,
    expect.stringMatching(/^UsageError: Cannot read .*missing.csv/),
    expect.stringMatching(/^DataError: b.csv, line 2 \(record 1\), field id, value "x"/),
    expect.stringMatching(/^ModelError: .*Z/),
  ]);
  write('missing.csv', 'id\n5\n');
  expect(await statuses()).toBe('up-to-date up-to-date converted failed failed');
});

test('an input that changes while it is read leaves no output', async () => {
  const { run, path } = batch();
  let changes = 1;
  const [first] = await run({ onProgress: () => changes-- > 0 && fs.appendFileSync(path('a.csv'), '3\n') });
  expect(first.error.message).toMatch(/^a.csv: the file changed during the run/);
  expect(fs.readdirSync(path('out'))).toEqual(['b.csv']);
});

test('after a crash only the unfinished job is done, and its temporary files go', () => {
  const filter = `() => !process.env.CRASH || process.kill(process.pid, 'SIGKILL')`;
  const { inProcess, path, read } = batch({
    'fieldcast.config.js': `module.exports = { pairs: [{ from: 'A', to: 'C', filter: ${filter} }] };`,
  });
  expect(inProcess(1, { CRASH: '1' }).signal).toBe('SIGKILL');
  expect(fs.readdirSync(path('out'))).toEqual([expect.stringMatching(/\.tmp$/), 'a.ndjson']);
  fs.appendFileSync(path('batch.state.ndjson'), '{"output":"cut sh');
  expect(JSON.parse(inProcess(1).stdout).map(({ status }) => status)).toEqual(['up-to-date', 'converted']);
  expect([fs.readdirSync(path('out')), read('out/b.csv')]).toEqual([['a.ndjson', 'b.csv'], 'id\nx\n']);
  expect(inProcess(1).stdout).not.toContain('converted');
});

test('threads share small and large files, and give the same results', () => {
  const ids = Array.from({ length: 150 }, (_, n) => n);
  const large = `id\n${`${' '.repeat(999)}7\n`.repeat(9000)}`;
  const filter = `() => (require('fs').writeFileSync(__dirname + '/thread-' + require('worker_threads').threadId, ''), true)`;
  const { inProcess, read, path } = batch({
    ...Object.fromEntries(ids.map((n) => [`${n}.csv`, `id\n${n === 2 ? 'x' : n}\n`])),
    'large.csv': large,
    'fieldcast.config.js': `module.exports = { pairs: [{ from: 'A', to: 'C', filter: ${filter} }] };`,
    'batch.json': withJobs([
      ...ids.map((n) => job(`${n}.csv`, `out/${n}.csv`, { to: n % 2 ? 'C' : 'B' })),
      job('large.csv', 'out/large.csv'),
    ]),
  });
  const failed = JSON.parse(inProcess(2).stdout).filter(({ status }) => status !== 'converted');
  expect(failed).toMatchObject([{ input: '2.csv', error: { name: 'DataError' } }]);
  for (const n of ids.filter((n) => n !== 2)) expect(read(`out/${n}.csv`)).toBe(`id\n${n}\n`);
  expect(read('out/large.csv')).toBe(`id\n${'7\n'.repeat(9000)}`);
  expect(fs.readdirSync(path('.')).filter((name) => name.startsWith('thread-'))).toHaveLength(2);
});

test.each([
  ['{"kind":"fieldcast batch state","version":2}', 'has version 2'],
  ['{"kind":"fieldcast batch state"}\n{"other":1}', 'line 2: unknown or missing keys'],
  ['precious data', "is not a batch's state"],
])('the state %j is refused and left alone', async (state, message) => {
  const { run, read } = batch({ 'batch.state.ndjson': state });
  await expect(run()).rejects.toThrow(message);
  expect(read('batch.state.ndjson')).toBe(state);
});

test('a job without an output is refused before any work', async () => {
  const { run } = batch({ 'batch.json': withJobs([JOBS[0], job('b.csv', undefined)]) });
  await expect(run()).rejects.toThrow('job 2: "output" is missing');
});
