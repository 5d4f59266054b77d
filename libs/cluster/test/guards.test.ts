import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Address } from '../src/redis/address';
import { fieldcast } from './support/processes';
import { describeWithRedis, freePort } from './support/redis';
import { csv, job, PAIR, site } from './support/site';

const CONVERT = ['convert', 'in.csv', ...PAIR, '-o', 'out.csv', '--rejects', 'rejects.csv'];

describe('addresses', () => {
  test('are taken apart, and shown without credentials', () => {
    const address = new Address('rediss://ada:s%2Fcret@[::1]:7000/3');
    expect(address.options).toMatchObject({
      host: '::1',
      port: 7000,
      db: 3,
      username: 'ada',
      password: 's/cret',
      tls: {},
    });
    expect(String(address)).toBe('rediss://[::1]:7000/3');
    expect(address.explain(new Error('unknown command AUTH s/cret'))).toBe('unknown command AUTH ***');
  });

  test.each([
    'secret',
    'http://:secret@h',
    'redis://u:1/secret@h',
    'redis://:secret%@h',
    'redis://h?password=secret',
  ])('%s is refused without being quoted', (url) => {
    expect(() => new Address(url)).toThrow(/^The option "redis" must be (?!.*secret)/);
  });

  test('a misspelt flag does not print its password', async () => {
    const { code, log } = await fieldcast(tmpdir(), ['batch', 'b.json', '--reddis=redis://:secret@127.0.0.1'])
      .ended;
    expect([code, log]).toEqual([2, expect.stringContaining("'--reddis=redis://***@127.0.0.1'")]);
  });
});

describeWithRedis('guards', () => {
  test('a server that cannot be reached is named, and its password is not', async () => {
    const here = await site();
    const place = `127.0.0.1:${await freePort()}`;
    for (const args of [['worker'], ['batch', 'batch.json'], CONVERT]) {
      const { code, log } = await here.run([...args, '--redis', `redis://:secret@${place}`]).ended;
      expect([code, log]).toEqual([2, expect.stringContaining(`Cannot reach Redis at redis://${place}`)]);
      expect(log).not.toContain('secret');
    }
  });

  test('the model is not written over', async () => {
    const here = await site();
    const args = ['convert', 'in.csv', ...PAIR, '-o', 'model.json', '--redis', here.redis.url];
    expect(await here.run(args).ended).toMatchObject({
      code: 2,
      log: expect.stringContaining('it is the model'),
    });
  });

  test('a password works from the URL or the environment, and reaches no log', async () => {
    const here = await site({ settings: ['--requirepass', 'right/secret'] });
    const url = (password) => here.redis.url.replace('//', `//:${encodeURIComponent(password)}@`);
    const worker = await here.worker([], { FIELDCAST_REDIS_PASSWORD: 'right/secret' });
    const wrong = await here.run([...CONVERT, '--redis', url('wrong-secret')]).ended;
    const right = await here.run([...CONVERT, '--redis', url('right/secret')]).ended;
    expect([wrong.code, wrong.log]).toEqual([2, expect.stringContaining('WRONGPASS')]);
    expect(right.log).toContain('594 written');
    expect(wrong.log + right.log + worker.log).not.toContain('secret');
  });

  test('Redis holds byte ranges, and no records, model or code', async () => {
    const here = await site({ isGated: true });
    await here.submit(CONVERT).says('No worker is listening');
    const data = await here.inspect(async (queue) => (await queue.getJobs()).map((one) => one.data));
    const parts = data.filter(({ kind }) => kind === 'part').sort((a, b) => a.index - b.index);
    expect(parts.map(({ start }) => start).slice(1)).toEqual(parts.map(({ end }) => end).slice(0, -1));
    expect(parts.at(-1).end).toBe(Buffer.byteLength(csv()));
    expect(JSON.stringify(data)).not.toMatch(/Müller|int32|existsSync/);
  });

  test("a worker refuses another config, another rule's version, and its own once edited", async () => {
    const here = await site();
    for (const [folder, version] of [
      ['.', '1.0.0'],
      ['other', '1.1.0'],
    ]) {
      const rule = `module.exports = () => ({ name: 'own', apiVersion: 1, tags: {}, describe() {} });`;
      here.write(`${folder}/rule/index.js`, rule);
      here.write(`${folder}/rule/package.json`, { version });
      here.write(`${folder}/fieldcast.config.json`, { model: 'model.json', rules: { './rule': true } });
    }
    here.write('zone.json', { rules: { './rule': true, dates: { timeZone: 'Asia/Tokyo' } } });
    const cases = {
      'zone.json': /refused .* config differ[^]*zone\.json/,
      'other/fieldcast.config.json': /refused [^]*worker: .*own 1\.1\.0\n.*submitter: .*own 1\.0\.0/,
      'fieldcast.config.json': /refused .*index\.js has changed since the worker started/,
    };
    for (const [config, message] of Object.entries(cases)) {
      const worker = await here.worker(['--config', config]);
      if (config === 'fieldcast.config.json') fs.appendFileSync(here.path('rule/index.js'), '// edited');
      const { code, log } = await here.submit(['batch', 'batch.json']).ended;
      expect([code, log]).toEqual([2, expect.stringMatching(message)]);
      await worker.kill();
    }
    expect(fs.existsSync(here.path('out.ndjson'))).toBe(false);
    await here.expectTidy();
  });

  test('a worker stays under its roots, also through links', async () => {
    const here = await site();
    const [extra, sibling] = [join(here.outside, 'extra'), join(here.outside, 'shared-not')];
    for (const folder of [extra, sibling]) fs.mkdirSync(folder);
    here.write('in.csv', csv(3));
    here.write('../shared-not/in.csv', csv(3));
    fs.symlinkSync(sibling, here.path('link'));
    fs.symlinkSync(join(sibling, 'new.csv'), here.path('dangling.csv'));
    const jobs = [
      job('../shared-not/in.csv', '1.csv'),
      job('link/in.csv', '2.csv'),
      job('in.csv', '../shared-not/3.csv'),
      job('in.csv', 'dangling.csv'),
      job('in.csv', '5.csv', { rejects: 'link/5.csv' }),
      job('in.csv', '../extra/6.csv'),
    ];
    here.write('batch.json', { jobs });
    await here.worker(['--root', '.', '--root', extra]);
    const { code, log } = await here.submit(['batch', 'batch.json']).ended;
    expect(log.match(/(?<=job )\d(?=: .* is outside its folders)/g).sort()).toEqual([
      '1',
      '2',
      '3',
      '4',
      '5',
    ]);
    expect([code, fs.readdirSync(sibling), fs.readdirSync(extra)]).toEqual([2, ['in.csv'], ['6.csv']]);
  });

  test('what cannot go to workers is refused before it is sent', async () => {
    const here = await site();
    for (const [args, message] of [
      [['convert', 'in.csv', ...PAIR], 'must be files on storage that the workers share'],
      [['convert', 'in.csv', ...PAIR, '-o', 'in.csv'], 'is the input itself'],
      [['batch', 'batch.json', '--threads', '2'], 'Give --threads to `fieldcast worker`'],
    ] as const) {
      const { code, log } = await here.submit(args).ended;
      expect([code, log]).toEqual([2, expect.stringContaining(message)]);
    }
  });
});
