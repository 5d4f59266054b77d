// Workers beside a local run, and what one job costs each party. All on one machine, with a real Redis.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { convertOrders, FIELDCAST } from '../measure/commands.mjs';
import { digestOfFile, raceToFile, writeOrders } from '../measure/files.mjs';
import { runProcess } from '../measure/processes.mjs';
import { count } from '../report/numbers.mjs';
import { MODEL_PATH, standard } from '../workload/standard.mjs';

const PART_BYTES = 32 * 2 ** 20;
const REPORT_CPU = [
  '--import',
  'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.cpuUsage())))',
];

export default async function* ({ quick, folder }) {
  if (spawnSync('redis-server', ['--version']).status !== 0)
    throw new Error('This suite needs redis-server.');
  const children = [];
  const stopAll = () => children.forEach((child) => child.kill('SIGKILL'));
  const start = (command, args, sign) =>
    new Promise((resolve, reject) => {
      const child = spawn(command, args, { cwd: folder });
      children.push(child);
      let log = '';
      const listen = (text) => log.includes(sign) || ((log += text).includes(sign) && resolve());
      for (const stream of [child.stdout, child.stderr]) stream.on('data', listen);
      child.on('close', () => reject(new Error(`${command} ended:\n${log}`)));
    });
  process.once('exit', stopAll);
  try {
    const port = String(await freePort());
    await start('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], 'Ready to accept');
    const on = (queue) => ['--redis', `redis://127.0.0.1:${port}`, '--queue', queue];
    const worker = (queue) =>
      start(process.execPath, [FIELDCAST, 'worker', ...on(queue), '--threads', '1'], 'Listening');
    await Promise.all(['one', 'two', 'two'].map(worker));
    const site = { quick, folder, port, on };
    const race = await measureRace(site);
    yield race.table;
    const costs = await measureCosts(site);
    yield costs.table;
    if (!quick) yield limitsTable(race, costs);
  } finally {
    stopAll();
  }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Milliseconds that a submitter takes: on the clock, of its own CPU, and of the server's. */
async function costOf(args, port) {
  const serverCpu = () =>
    [
      ...String(execFileSync('redis-cli', ['-p', port, 'info', 'cpu'])).matchAll(
        /used_cpu_(?:sys|user):(\S+)/g,
      ),
    ]
      .map(([, seconds]) => seconds * 1000)
      .reduce((a, b) => a + b);
  const before = serverCpu();
  const { seconds, output } = await runProcess([...REPORT_CPU, ...args], { peak: false });
  const { user, system } = JSON.parse(output);
  return { clock: seconds * 1000, submitter: (user + system) / 1000, server: serverCpu() - before };
}

async function measureRace({ quick, folder, port, on }) {
  const size = quick ? 10_000 : 6_000_000;
  const [input, output] = [await writeOrders(folder, size, 'csv'), join(folder, 'converted.csv')];
  const convert = (...flags) => convertOrders(input, '-o', output, ...flags);
  const onWorkers = (queue) => convert(...on(queue), ...(quick ? ['--part-size', '128k'] : []));
  const race = await raceToFile(
    { local: convert('--threads', '1'), one: onWorkers('one'), two: onWorkers('two') },
    { output, rounds: quick ? 1 : 2 },
  );
  const { submitter } = await costOf(onWorkers('one'), port);
  const parts = Math.ceil(statSync(input).size / PART_BYTES);
  for (const file of [input, output]) rmSync(file);

  const time = (name) => race[name].seconds.value;
  const row = (name, key) => ({ name, ...race[key].seconds, unit: 's', perSecond: size / time(key) });
  const [converting, merging] = [(time('local') * 1000) / parts, submitter / parts];
  const table = {
    title: `CSV to CSV: ${count(size)} rows, with workers of one thread that are already listening`,
    rows: [
      row('Local, one thread', 'local'),
      { ...row('One worker', 'one'), ratio: time('one') / time('local'), of: 'the local time' },
      { ...row('Two workers', 'two'), ratio: time('two') / time('one'), of: "one worker's time" },
      { name: 'T: converting a part of 32 MiB, by the local run', value: converting, unit: 'ms' },
      { name: "M: splitting and merging it, by the submitter's CPU", value: merging, unit: 'ms' },
    ],
  };
  return { table, converting, merging };
}

/** The same records as few jobs and as many: the difference is what the jobs themselves cost. */
async function measureCosts({ quick, folder, port, on }) {
  const jobs = quick ? 20 : 1000;
  const input = await writeOrders(folder, jobs * 14, 'ndjson');
  const { from, to } = standard;
  const run = (name, files, ...flags) => {
    const manifest = join(folder, `${name}.json`);
    const list = files.map((input, n) => ({ input, from, to, output: `${name}/${n}.ndjson` }));
    writeFileSync(manifest, JSON.stringify({ model: MODEL_PATH, jobs: list }));
    return costOf([FIELDCAST, 'batch', manifest, '-q', ...on('one'), ...flags], port);
  };
  const lines = readFileSync(input, 'utf8').split(/(?<=\n)/);
  const files = Array.from({ length: jobs }, (_, n) => join(folder, `small-${n}.ndjson`));
  files.forEach((file, n) => writeFileSync(file, lines.slice(n * 14, (n + 1) * 14).join('')));

  const whole = await run('whole', [input]);
  const partBytes = 4096;
  const inParts = await run('parts', [input], '--part-size', `${partBytes / 1024}k`);
  const inFiles = await run('files', files);
  const [expected, actual] = await Promise.all(
    ['whole', 'parts'].map((name) => digestOfFile(join(folder, name, '0.ndjson'))),
  );
  if (actual !== expected) throw new Error('A file converted in parts differs from one converted whole.');

  // A part runs to the end of the line on which it reaches its size.
  let [parts, bytes] = [1, 0];
  for (const line of lines)
    if ((bytes += Buffer.byteLength(line)) > partBytes) [parts, bytes] = [parts + 1, 0];
  const each = (cost, number) =>
    Object.fromEntries(Object.keys(cost).map((key) => [key, (cost[key] - whole[key]) / number]));
  const [part, file] = [each(inParts, parts), each(inFiles, jobs)];
  const rowsOf = (kind, cost) =>
    Object.entries({
      clock: 'j: on the clock',
      submitter: "s: the submitter's CPU",
      server: "r: Redis's CPU",
    }).map(([key, party]) => ({ name: `${kind}, ${party}`, value: cost[key], unit: 'ms' }));
  const table = {
    title: `What a job costs beyond its records, over about ${count(jobs)} jobs on one worker`,
    rows: [...rowsOf('A part', part), ...rowsOf('A whole file', file)],
  };
  return { table, part, file };
}

function limitsTable({ converting, merging }, { part, file }) {
  const threads = (name, serial) => ({ name, value: (converting + part.clock) / serial, unit: 'threads' });
  return {
    title: 'Worked out from these costs: the most that one process keeps up with',
    rows: [
      threads('Redis, with parts of 32 MiB: (T + j) / r', part.server),
      threads("A batch's submitter, with parts of 32 MiB: (T + j) / s", part.submitter),
      threads('The submitter of one convert: (T + j) / M', merging),
      { name: 'Redis, with small files: 1 / r', value: 1000 / file.server, unit: 'files/s' },
      { name: "A batch's submitter, with small files: 1 / s", value: 1000 / file.submitter, unit: 'files/s' },
    ],
  };
}
