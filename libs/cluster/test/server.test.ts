import * as fs from 'node:fs';
import { join } from 'node:path';
import { until } from './support/processes';
import { describeWithRedis } from './support/redis';
import { csv, job, PAIR, site } from './support/site';

const CONVERT = ['convert', 'in.csv', ...PAIR, '-o', 'out.csv', '--rejects', 'rejects.csv'];
const BATCH = ['batch', 'batch.json'];

const lines = (log) => log.trim().split('\n');
const setMemory = (here, bytes) => here.inspect((_, client) => client.config('SET', 'maxmemory', bytes));

async function addUser(here, rules) {
  await here.inspect((_, client) => client.call('ACL', 'SETUSER', 'app', ...rules));
  return here.redis.url.replace('//', '//app:PASSWORD@');
}

describeWithRedis('the server', () => {
  test('when full, ends each command with one message and leaves nothing behind', async () => {
    const here = await site();
    here.write('batch.json', { jobs: [job('in.csv', 'a.csv'), job('in.csv', 'b.csv')] });
    await setMemory(here, 1);
    for (const args of [CONVERT, BATCH, ['worker']]) {
      const { code, log } = await here.run([...args, '--redis', here.redis.url]).ended;
      expect([code, lines(log)]).toEqual([2, [expect.stringContaining('is out of memory. Raise')]]);
    }
    await setMemory(here, 0);
    await here.expectTidy();
  });

  test('filling up ends a submitter that waits, and the same command goes on later', async () => {
    const here = await site();
    const submitter = here.submit(BATCH);
    await submitter.says('No worker is listening');
    await setMemory(here, 1);
    const { code, log } = await submitter.ended;
    expect([code, lines(log).slice(1)]).toEqual([2, [expect.stringContaining('is out of memory')]]);
    await setMemory(here, 0);
    await here.worker();
    expect((await here.submit(BATCH).ended).log).toContain('594 written');
    await here.expectTidy();
  });

  test('refusing a running worker is told once, asked about slowly, and recovered from', async () => {
    const here = await site();
    const url = await addUser(here, ['on', '>PASSWORD', '~*', '+@all', '-bzpopmin']);
    const worker = await here.worker(['--redis', url]);
    await worker.says('Add +bzpopmin');
    const refusals = async () =>
      Number(/NOPERM:count=(\d+)/.exec(await here.inspect((_, client) => client.info('errorstats')))[1]);
    await until('more tries', async () => (await refusals()) >= 3);
    expect(await refusals()).toBeLessThan(10);
    await addUser(here, ['+bzpopmin']);
    expect((await here.submit(BATCH).ended).log).toContain('594 written');
    expect(worker.log.match(/Add \+bzpopmin/g)).toHaveLength(1);
  });

  test('names the right that a user lacks', async () => {
    const here = await site();
    const cases: [string[], string[], string][] = [
      [['worker'], ['~*', '+@all', '-@dangerous'], 'run INFO. Add +info'],
      [BATCH, ['~*', '+@all', '-info'], 'run INFO. Add +info'],
      [['worker'], ['~other:*', '+@all'], 'Add ~fieldcast:*'],
      [CONVERT, ['~*', '+@all', '-xadd'], 'does not let this user run'],
    ];
    for (const [args, rules, message] of cases) {
      const url = await addUser(here, ['reset', 'on', '>PASSWORD', ...rules]);
      const { code, log } = await here.run([...args, '--redis', url]).ended;
      expect([code, lines(log)]).toEqual([2, [expect.stringContaining(message)]]);
    }
  });

  test("needs no more than the manual's ACL, even for jobs that stall, fail and are withdrawn", async () => {
    const manual = fs.readFileSync(join(__dirname, '../../../docs/cluster.md'), 'utf8');
    const [, rules] = /ACL SETUSER fieldcast ([^`]*)/.exec(manual);
    const here = await site({ isGated: true });
    const redis = ['--redis', `${await addUser(here, rules.match(/[^\s'\\]+/g))}/2`];
    const submit = (args) => here.run([...args, ...redis, '--part-size', '8k']);

    const withdrawn = submit([...CONVERT, '--null', 'NA']);
    await withdrawn.says('No worker is listening');
    await withdrawn.kill();
    const frozen = await here.gatedWorker([...redis, '--stall-timeout', '1']);
    const detached = submit(BATCH);
    await here.gateReached();
    await Promise.all([frozen.kill(), detached.kill()]);
    fs.mkdirSync(here.path('out.ndjson'));
    const worker = await here.worker([...redis, '--stall-timeout', '1']);
    const batch = submit(BATCH);
    await worker.says('it is a folder');
    fs.rmdirSync(here.path('out.ndjson'));
    expect((await batch.ended).log).toContain('594 written');
    expect((await submit(CONVERT).ended).log).toContain('594 written');
    await worker.kill('SIGTERM');

    const refused = await here.inspect((_, client) => client.call('ACL', 'LOG'));
    // The client offers its name and version, and does not mind being refused.
    expect(refused.filter((entry) => !/client\|(setinfo|maint)/.test(JSON.stringify(entry)))).toEqual([]);
  });

  test('a worker on another database does not count, and is pointed out', async () => {
    const here = await site();
    await here.worker();
    const submitter = here.run([...CONVERT, '--redis', `${here.redis.url}/5`]);
    await submitter.says('Its workers use database 0, and this run uses 5');
    expect(lines(submitter.log)).toEqual([expect.stringContaining('No worker is listening')]);
  });
});

describeWithRedis('a worker', () => {
  test('with other time zone data refuses, and names both', async () => {
    const here = await site();
    here.write('older.cjs', `Object.defineProperty(process.versions, 'tz', { value: '2001a' });`);
    await here.worker([], { NODE_OPTIONS: `--require ${here.path('older.cjs')}` });
    const { code, log } = await here.submit(BATCH).ended;
    expect([code, log]).toEqual([2, expect.stringMatching(/zone data differs[^]*worker: .*2001a/)]);
    expect(log).toMatch(new RegExp(`submitter: .*${process.versions.tz}`));
  });

  test('tries a job with a wrong option once', async () => {
    const here = await site();
    here.write('in.csv', csv(3));
    here.write('batch.json', { jobs: [job('in.csv', 'out.csv', { encoding: 'klingon' })] });
    const worker = await here.worker();
    const { code, log } = await here.submit(BATCH).ended;
    expect([code, log]).toEqual([2, expect.stringContaining('Unknown encoding "klingon"')]);
    await until('its warning', () => worker.log.includes('klingon'));
    expect(worker.log.match(/klingon/g)).toHaveLength(1);
    await here.expectTidy();
  });
});
