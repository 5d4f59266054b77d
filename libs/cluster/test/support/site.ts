import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fieldcast, until } from './processes';
import { startRedis } from './redis';

const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'fieldcast-cluster-')));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

export const ROWS = 600;
/** In a later part, so that some parts are done and some are not when a worker stops at it. */
const HELD_ID = 300;

const MODEL = {
  types: {
    Old: { id: 'int32', note: 'string', paid_date_yyyy_MM_dd: 'int32' },
    New: { id: 'int32', note: 'string', paid_date_yyyy_MM_dd: 'string' },
  },
};

// A worker with GATE set stops at one record until the gate's file exists. That is how a test acts mid-job.
const GATED_CONFIG = `
const { existsSync, writeFileSync } = require('node:fs');
const { GATE } = process.env;
function filter({ id }) {
  if (!GATE || id !== ${HELD_ID}) return true;
  writeFileSync(GATE + '.reached', '');
  while (!existsSync(GATE)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  return true;
}
module.exports = { model: 'model.json', pairs: [{ from: 'Old', to: 'New', filter }] };
`;

const NOTES = ['plain', 'two\nlines', 'a "quoted", b', 'Müller', '"\r\n7,looks like a row,20240101\r\n'];

/** Every 97th has a date that does not exist. */
export const records = (count = ROWS) =>
  Array.from({ length: count }, (_, n) => ({
    id: n + 1,
    note: NOTES[n % NOTES.length],
    paid_date_yyyy_MM_dd: n % 97 === 96 ? 20230229 : 20240101 + (n % 28),
  }));

export const csv = (count = ROWS) =>
  'id,note,paid_date_yyyy_MM_dd\r\n' +
  records(count)
    .map(({ id, note, paid_date_yyyy_MM_dd: paid }) => `${id},"${note.replaceAll('"', '""')}",${paid}\r\n`)
    .join('');

export const PAIR = ['--from', 'Old', '--to', 'New'];
export const job = (input, output, more = {}) => ({ input, from: 'Old', to: 'New', output, ...more });

/** A shared folder with a model and an input, and a Redis server. */
export async function site({ isGated = false, settings = [] as string[] } = {}) {
  const outside = fs.mkdtempSync(join(root, 'case-'));
  const folder = join(outside, 'shared');
  const path = (name) => join(folder, name);
  function write(name, content) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    fs.writeFileSync(path(name), isText ? content : JSON.stringify(content));
  }
  write('model.json', MODEL);
  write('in.csv', csv());
  write('batch.json', { jobs: [job('in.csv', 'out.ndjson', { rejects: 'rejects.csv' })] });
  if (isGated) write('fieldcast.config.js', GATED_CONFIG);
  else write('fieldcast.config.json', { model: 'model.json' });
  const redis = await startRedis(outside, ...settings);
  const gate = join(outside, 'gate');
  const run = (args, env = {}) => fieldcast(folder, args, env);

  async function inspect(look) {
    const connection = new Redis(redis.url);
    const queue = new Queue('default', { connection, prefix: 'fieldcast' });
    try {
      return await look(queue, connection);
    } finally {
      await queue.close();
      connection.disconnect();
    }
  }
  async function worker(args: string[] = [], env = {}) {
    const started = run(['worker', '--redis', redis.url, '--threads', '1', ...args], env);
    await started.says('Listening');
    return started;
  }
  const read = (name) => fs.readFileSync(path(name), 'latin1');

  return {
    outside,
    redis,
    path,
    write,
    read,
    run,
    inspect,
    worker,
    gatedWorker: (args) => worker(args, { GATE: gate }),
    gateReached: () => until('the gate', () => fs.existsSync(`${gate}.reached`)),
    openGate: () => fs.writeFileSync(gate, ''),
    submit: (args) => run([...args, '--redis', redis.url, '--part-size', '2k']),
    /** Runs a command locally, and takes the files that it wrote away. */
    async locally(args, ...names) {
      const { code, log } = await run(args).ended;
      const files = Object.fromEntries(names.map((name) => [name, read(name)]));
      for (const name of names) fs.rmSync(path(name));
      return { code, log, files };
    },
    expectFiles(files) {
      expect(Object.fromEntries(Object.keys(files).map((name) => [name, read(name)]))).toEqual(files);
    },
    /** No work folder, temporary file or job is left. */
    async expectTidy() {
      const names = fs.readdirSync(folder, { recursive: true }) as string[];
      expect(names.filter((name) => /(^|\/)\./.test(name))).toEqual([]);
      expect(await inspect((_, client) => client.keys('fieldcast:default:????????????????????*'))).toEqual(
        [],
      );
    },
  };
}
