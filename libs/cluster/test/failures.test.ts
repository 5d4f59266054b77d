import * as fs from 'node:fs';
import { until } from './support/processes';
import { describeWithRedis } from './support/redis';
import { csv, job, PAIR, ROWS, site } from './support/site';

const COMMANDS = {
  batch: ['batch', 'batch.json'],
  convert: ['convert', 'in.csv', ...PAIR, '-o', 'out.ndjson', '--rejects', 'rejects.csv'],
};

const QUICK_STALLS = ['--stall-timeout', '1'];

/** A run whose only worker is held in the middle of a part. */
async function heldRun(command, { settings = [] as string[], flags = QUICK_STALLS } = {}) {
  const here = await site({ isGated: true, settings });
  const args = COMMANDS[command];
  const [local, worker] = await Promise.all([
    here.locally(args, 'out.ndjson', 'rejects.csv'),
    here.gatedWorker(flags),
  ]);
  const submitter = here.submit(args);
  await here.gateReached();

  async function expectSuccess(run = submitter) {
    const { code, log } = await run.ended;
    expect([code, log]).toEqual([1, expect.stringContaining(`${ROWS - 6} written`)]);
    here.expectFiles(local.files);
    const ids = here.read('out.ndjson').match(/(?<=^\{"id":)\d+/gm);
    expect(ids.map(Number)).toEqual(
      Array.from({ length: ROWS }, (_, n) => n + 1).filter((id) => id % 97 !== 0),
    );
    await here.expectTidy();
  }
  const firstPart = () => {
    const [id] = fs.readdirSync(here.path('.out.ndjson.fieldcast'));
    return here.path(`.out.ndjson.fieldcast/${id}/0.part`);
  };
  return { here, args, worker, submitter, expectSuccess, firstPart };
}

describeWithRedis('failures', () => {
  describe.each(['batch', 'convert'])('%s', (command) => {
    test('a worker that is killed mid-job loses nothing', async () => {
      const { here, worker, expectSuccess } = await heldRun(command);
      await worker.kill();
      const second = await here.worker(QUICK_STALLS);
      await expectSuccess();
      expect(second.log).not.toContain('part 1 of');
    });

    test('a submitter that is killed re-attaches, and no part is done twice', async () => {
      const { here, args, worker, submitter, expectSuccess } = await heldRun(command, { flags: [] });
      await submitter.kill();
      const second = here.submit(args);
      here.openGate();
      await expectSuccess(second);
      expect(worker.log.match(/part 1 of/g)).toHaveLength(1);
    });

    test('Redis restarts empty', async () => {
      const { here, submitter, expectSuccess } = await heldRun(command);
      await here.redis.kill();
      await submitter.says(`Cannot reach Redis at ${here.redis.url}`);
      await here.redis.restart();
      await submitter.says('is back');
      here.openGate();
      await expectSuccess();
    });

    test('a part that is refused fails the run, and the next run goes on from the others', async () => {
      const { here, args, worker, submitter, firstPart, expectSuccess } = await heldRun(command);
      await worker.kill();
      const unfit = await here.worker([...QUICK_STALLS, '--no-config']);
      const { code, log } = await submitter.ended;
      expect([code, log]).toEqual([2, expect.stringMatching(/refused part \d+ of in.csv: .* config differ/)]);
      expect(fs.existsSync(firstPart())).toBe(true);
      await unfit.kill('SIGTERM');
      await here.worker();
      await expectSuccess(here.submit(args));
    });

    test('an input that changes during the run is detected', async () => {
      const { here, submitter } = await heldRun(command);
      here.write('in.csv', csv().replace('plain', 'other'));
      here.openGate();
      const { code, log } = await submitter.ended;
      expect([code, log]).toEqual([1, expect.stringContaining('in.csv: the file changed during the run')]);
      expect(fs.existsSync(here.path('out.ndjson'))).toBe(false);
      await here.expectTidy();
    });
  });

  test('Redis restarts from its log, after a job ended without it', async () => {
    const { here, submitter, expectSuccess } = await heldRun('batch', { settings: ['--appendonly', 'yes'] });
    await here.redis.kill();
    here.openGate();
    await submitter.says('Cannot reach Redis');
    await here.redis.restart();
    await expectSuccess();
  });

  test('a worker that wakes after its job was done elsewhere does no harm', async () => {
    const { here, worker, expectSuccess } = await heldRun('batch');
    worker.signal('SIGSTOP');
    await here.worker(QUICK_STALLS);
    await expectSuccess();
    const written = fs.statSync(here.path('out.ndjson')).mtimeMs;
    here.openGate();
    worker.signal('SIGCONT');
    expect((await worker.kill('SIGTERM')).code).toBe(0);
    await expectSuccess();
    expect(fs.statSync(here.path('out.ndjson')).mtimeMs).toBe(written);
  });

  test('a part that was cut short is converted again', async () => {
    const { here, firstPart, expectSuccess } = await heldRun('batch');
    fs.truncateSync(firstPart(), 100);
    here.openGate();
    await expectSuccess();
  });

  test('a batch finishes while its submitter is away', async () => {
    const { here, args, worker, submitter, expectSuccess } = await heldRun('batch');
    expect((await submitter.kill('SIGINT')).log).toContain('The workers go on.');
    here.openGate();
    await worker.says('the merge of in.csv');
    await worker.kill('SIGTERM');
    await expectSuccess(here.submit(args));
  });

  test('a run with other options withdraws the jobs of the one before', async () => {
    const here = await site();
    const withDelimiter = (outputDelimiter) =>
      here.write('batch.json', {
        jobs: [job('in.csv', 'out.csv', { rejects: 'rejects.csv', outputDelimiter })],
      });
    withDelimiter(';');
    const first = here.submit(COMMANDS.batch);
    await first.says(`No worker is listening on queue default at ${here.redis.url}`);
    await first.kill();
    withDelimiter('|');
    const second = here.submit(COMMANDS.batch);
    await second.says('No worker is listening');
    const worker = await here.worker();
    await second.ended;
    await until('the log', () => worker.log.includes('the merge'));
    expect(worker.log.match(/part 1 of|warning/g)).toEqual(['part 1 of']);
    expect(here.read('out.csv')).toMatch(/^id\|note\|/);
    await here.expectTidy();
  });

  test('a job that fails is tried again', async () => {
    const here = await site();
    here.write('in.csv', csv(3));
    here.write('batch.json', { jobs: [job('in.csv', 'out.csv')] });
    fs.mkdirSync(here.path('out.csv'));
    const worker = await here.worker();
    const submitter = here.submit(COMMANDS.batch);
    await worker.says('it is a folder');
    fs.rmdirSync(here.path('out.csv'));
    expect((await submitter.ended).code).toBe(0);
    expect(here.read('out.csv')).toContain('1,plain,2024-01-01');
  });
});
